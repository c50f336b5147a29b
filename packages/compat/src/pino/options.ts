import { suggestion } from "@hushlog/logger/internal/runtime";
import type { LoggerOptions } from "./option-types.js";

/** Ends each refusal: whoever needs what is refused can have masking all the same. */
export const STAY_WITH_PINO =
  "To keep it, stay with pino and mask its lines: hooks: { streamWrite: createMasker().maskLine }.";

/** What `typeof` may say of each option. */
const OPTION_TYPES: Record<keyof LoggerOptions, string> = {
  level: "string or number",
  enabled: "boolean",
  customLevels: "object",
  useOnlyCustomLevels: "boolean",
  levelComparison: "string or function",
  name: "string",
  base: "object",
  timestamp: "boolean or function",
  messageKey: "string",
  errorKey: "string",
  nestedKey: "string",
  msgPrefix: "string",
  formatters: "object",
  serializers: "object",
  mixin: "function",
  mixinMergeStrategy: "function",
  redact: "object",
  transport: "object",
  masking: "object or boolean",
};

export function checkOptions(options: LoggerOptions): void {
  if (typeof options !== "object" || options === null)
    throw new TypeError('pino() takes named options, such as { level: "debug" }, or a destination.');
  refuseOthers(options, Object.keys(OPTION_TYPES), "option");
  for (const [name, value] of Object.entries(options)) {
    // As in `transport: isLocal && { … }`, a false value stands for none.
    const types = OPTION_TYPES[name as keyof LoggerOptions];
    if (value && !types.includes(typeof value))
      throw new TypeError(`The option "${name}" must be of type ${types}, not ${typeof value}.`);
  }
  refuseOthers(options.formatters ?? {}, ["level", "bindings", "log"], "formatter");
}

/** An option that is passed over may be the one that hides data. */
export function refuseOthers(options: object, known: readonly string[], kind: string): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue;
    throw new TypeError(
      `hushlog/pino does not take the ${kind} "${name}".${suggestion(name, known)} ${STAY_WITH_PINO}`,
    );
  }
}
