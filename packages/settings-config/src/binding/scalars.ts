import type { ArgumentSchema } from "@hushlog/logger";
import { findRank, LEVELS } from "@hushlog/logger/internal/events";
import { compilePattern } from "@hushlog/logger/internal/plugins";
import { parseTimeSpan, suggestion } from "@hushlog/logger/internal/runtime";
import { nounFor } from "../catalog/kinds.js";
import { HIDDEN, quoteValue, withoutUrlSecrets } from "../problems/secrets.js";
import { sameName } from "../problems/unknown-key.js";
import { isBlank, isIndex, isLive, type Scalar, type Setting } from "../settings/setting.js";
import { expandVariables, isUnsetVariable } from "../settings/variables.js";
import type { Bound } from "./bound.js";
import { settlePath } from "./paths.js";
import { isSecret, refuse, type Scope } from "./scope.js";

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

const parseNumber = (text: string): number | undefined =>
  NUMBER.test(text.trim()) ? Number(text) : undefined;

/** Any value may come as text, from a variable or in quotes. Each parser gives undefined if it does not fit. */
const PARSERS: Readonly<Record<string, (text: string) => unknown>> = {
  boolean: (text) => [false, true].find((value) => sameName(String(value), text.trim())),
  integer: (text) => (Number.isInteger(parseNumber(text)) ? Number(text) : undefined),
  number: parseNumber,
  string: (text) => text,
};

const EXPECTED: Readonly<Record<string, string>> = {
  boolean: "true or false",
  integer: "a whole number",
  number: "a number",
  string: "text",
  array: "a list",
  object: "an object",
  null: "null",
};

export const typesOf = (schema: ArgumentSchema): readonly string[] => [schema.type ?? []].flat();

export function describeTypes(types: readonly string[]): string {
  return types.map((type) => EXPECTED[type]).join(" or ");
}

export function boundValue(setting: Setting, value: unknown, scope: Scope, shown = String(value)): Bound {
  scope.reading.nameless.add(setting);
  const show = (): string =>
    isSecret(shown, scope) ? HIDDEN : scope.reading.problems.masker.maskText(withoutUrlSecrets(shown));
  return { type: "value", setting, value, show };
}

/** Undefined when the value is unset. */
export function bindScalar(
  setting: Setting,
  scalar: Scalar,
  schema: ArgumentSchema,
  scope: Scope,
): Bound | undefined {
  const types = typesOf(schema);
  if (isLive(scalar)) return boundValue(setting, scalar.value, scope, "(from code)");
  if (isBlank(scalar)) {
    const isText = types.includes("string") && schema.enum === undefined && schema.format === undefined;
    if (scalar.value === "" && isText) return boundValue(setting, "", scope);
    if (types.includes("null")) return boundValue(setting, null, scope);
    if (scalar.value === null || !scope.isStrict) return undefined;
  }
  if (schema.format === "path") return boundValue(setting, settlePath(scalar.text, setting, scope), scope);

  const text = expandVariables(scalar.text);
  const mismatch = (expected: string): Bound => {
    const subject = isSecret(scalar.text, scope) ? "The value" : quoteValue(scalar.text);
    return refuse(setting, scope, `${subject} is not ${expected}`);
  };
  if (schema.enum !== undefined) {
    const isLevel = schema.enum[0] === LEVELS[0];
    if (isLevel && isUnsetVariable(scalar.text)) return undefined;
    const rank = isLevel ? findRank(text) : undefined;
    const member = memberOf(schema.enum, rank === undefined ? text.trim() : LEVELS[rank]);
    return member === undefined
      ? mismatch(describeEnum(setting, schema.enum, text))
      : boundValue(setting, member, scope);
  }
  if (schema.format === "time-span") {
    const milliseconds = parseTimeSpan(text);
    if (milliseconds === undefined) return mismatch('a time span, such as "00:00:30" or "7.00:00:00".');
    return boundValue(setting, milliseconds, scope, text);
  }
  if (schema.format === "uri" && !isUri(text)) return mismatch('a URL, such as "https://logs.example.com".');
  const fault = schema.format === "regex" ? patternFault(text) : undefined;
  if (fault !== undefined) return mismatch(`a regular expression. ${fault.replace(/^.*?: it/, "It")}`);

  const asWritten = types.filter((type) => (type === "integer" ? "number" : type) === typeof scalar.value);
  const value = [...asWritten, ...Object.keys(PARSERS).filter((type) => types.includes(type))]
    .map((type) => PARSERS[type](text))
    .find((parsed) => parsed !== undefined);
  // A variable may hold a secret, so text is shown as it was written.
  if (value !== undefined)
    return boundValue(setting, value, scope, typeof value === "string" ? scalar.text : undefined);
  return mismatch(`${describeTypes(types)}.`);
}

function memberOf(members: readonly unknown[], text: string): unknown {
  const named = members.find((member) => sameName(String(member), text));
  const numbered = isIndex(text) ? members[Number(text)] : undefined;
  return named ?? (typeof numbered === "string" ? numbered : undefined);
}

function describeEnum(setting: Setting, members: readonly unknown[], text: string): string {
  const names = members.map(String);
  const subject = names[0] === LEVELS[0] ? "level" : isIndex(setting.key) ? "validValue" : setting.key;
  return `${nounFor(subject)}.${suggestion(text, names)} Expected one of: ${names.join(", ")}.`;
}

/** `localhost:5341` parses as a URL too, with the scheme `localhost`. */
function isUri(text: string): boolean {
  return URL.canParse(text) && !/^[\w.-]+:\d+(?:\/|$)/.test(text);
}

function patternFault(text: string): string | undefined {
  try {
    compilePattern(text, "");
    return undefined;
  } catch (fault) {
    return (fault as Error).message;
  }
}
