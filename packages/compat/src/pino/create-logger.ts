import { processIdentity } from "@hushlog/formatters/internal";
import type { FullLogger, Logger as HushlogLogger } from "@hushlog/logger";
import { destination } from "./destination.js";
import { Dialect } from "./dialect.js";
import { comparisonOf, levelValue, mappingOf, STANDARD_LEVELS } from "./levels.js";
import { LineLayout } from "./line-event.js";
import { lineOutlet } from "./line-outlet.js";
import { LoggerOutlet } from "./logger-outlet.js";
import type { Bindings, LevelMapping } from "./logger-types.js";
import type { DestinationStream, LoggerOptions } from "./option-types.js";
import { checkOptions } from "./options.js";
import type { Outlet } from "./outlet.js";
import { PinoLogger } from "./pino-logger.js";
import { Redaction } from "./redaction.js";
import { stdSerializers } from "./serializers.js";
import { sinkFor } from "./stream-sinks.js";
import { transport } from "./transport.js";

/** Where a logger writes: a stream, the path of a file, or a hushlog logger. */
export type Target = DestinationStream | string | HushlogLogger;

const isTarget = (value: unknown): value is Target =>
  typeof value === "string" || typeof (value as Bindings | undefined)?.write === "function";

const isLogger = (target: Target | undefined): target is HushlogLogger =>
  typeof (target as Bindings | undefined)?.forContext === "function";

export function createPinoLogger(first: LoggerOptions | Target = {}, second?: Target): PinoLogger {
  const [options, target]: [LoggerOptions, Target | undefined] = isTarget(first)
    ? [{}, first]
    : [first, second ?? undefined];
  checkOptions(options);
  if (target !== undefined && !isTarget(target))
    throw new TypeError("The destination must be a stream, the path of a file, or a hushlog logger.");
  if (options.transport && target !== undefined)
    throw new TypeError("Give either transport or a destination, not both.");
  const {
    customLevels,
    useOnlyCustomLevels,
    enabled,
    redact,
    messageKey = "msg",
    errorKey = "err",
  } = options;
  if (useOnlyCustomLevels && !customLevels) throw new TypeError("useOnlyCustomLevels needs customLevels.");
  const levels = mappingOf(useOnlyCustomLevels ? undefined : STANDARD_LEVELS, customLevels);
  // A hushlog logger has a minimum level of its own, and its own way to show an error.
  const usualLevel = isLogger(target) ? Math.min(...Object.values(levels.values)) : "info";
  const level = levelValue(levels, enabled === false ? "silent" : options.level || usualLevel);
  const passes = comparisonOf(options.levelComparison);
  const dialect = new Dialect({
    messageKey,
    errorKey,
    msgPrefix: options.msgPrefix ?? undefined,
    mixin: options.mixin,
    mixinMergeStrategy: options.mixinMergeStrategy,
    serializers: { ...(isLogger(target) ? {} : { err: stdSerializers.err }), ...options.serializers },
    formatters: options.formatters ?? {},
    redaction: redact ? new Redaction(redact) : undefined,
  });
  const outlet = isLogger(target)
    ? toLogger(target as FullLogger, options, dialect)
    : toStream(target, options, dialect, levels);
  return new PinoLogger({ outlet, dialect, levels, passes, level });
}

function toLogger(logger: FullLogger, options: LoggerOptions, dialect: Dialect): Outlet {
  if (options.masking !== undefined)
    throw new TypeError(
      "A hushlog logger masks as its own configuration says. Move the masking option there.",
    );
  const outlet = new LoggerOutlet(logger, {
    errorKey: dialect.settings.errorKey,
    nestedKey: options.nestedKey,
  });
  const base = baseOf({ base: {}, ...options }, dialect);
  return Object.keys(base).length === 0 ? outlet : outlet.bind(base);
}

function toStream(
  target: DestinationStream | string | undefined,
  options: LoggerOptions,
  dialect: Dialect,
  levels: LevelMapping,
): Outlet {
  const { messageKey, errorKey } = dialect.settings;
  const own = processIdentity() as Bindings;
  const base = { ...baseOf({ base: own, ...options }, dialect) };
  // While they lead the base, the process's id and host are written once and for all, and need no masking.
  let identity = "";
  for (const key of Object.keys(base)) {
    if (!Object.hasOwn(own, key) || base[key] !== own[key] || own[key] === undefined) break;
    if (typeof options.masking === "object" && key === "hostname") break;
    identity += `,"${key}":${JSON.stringify(own[key])}`;
    delete base[key];
  }
  const stream: DestinationStream & Bindings = options.transport
    ? transport({ levels: levels.values, ...options.transport })
    : typeof target === "object"
      ? target
      : destination(target);
  // pino's own transports wait for this.
  stream.emit?.("message", { code: "PINO_CONFIG", config: { levels, messageKey, errorKey } });
  return lineOutlet(sinkFor(stream), new LineLayout(messageKey, errorKey, identity), options).bind(base);
}

function baseOf({ base, name, formatters }: LoggerOptions, dialect: Dialect): Bindings {
  if (base === null) return {};
  return dialect.readBindings(name === undefined ? { ...base } : { ...base, name }, formatters?.bindings);
}
