import type { Origin, Setting } from "../settings/setting.js";

/** Lays an object from code over `section`. Instances and functions in it stay what they are. */
export function layObject(
  section: Setting,
  members: object,
  origin: Origin,
  holders: readonly object[] = [],
): void {
  if (holders.includes(members)) throw new TypeError("The configuration object contains itself.");
  for (const [key, value] of Object.entries(members)) {
    // In a list, it is more likely a failed import than a choice.
    if (value === undefined && !Array.isArray(members)) continue;
    const setting = section.define(key, origin);
    if (Array.isArray(value)) setting.isList = true;
    if (Array.isArray(value) || isData(value)) layObject(setting, value, origin, [...holders, members]);
    else setting.assign(isUrl(value) ? value.href : (value ?? null), origin);
  }
}

export function isUrl(value: unknown): value is URL {
  return Object.prototype.toString.call(value) === "[object URL]";
}

/** The methods that make an object literal a sink, an enricher or another extension. */
const EXTENSION_METHODS = ["emit", "enrich", "isEnabled", "format", "tryDestructure", "mask"];

function isData(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  return !EXTENSION_METHODS.some((method) => typeof Reflect.get(value, method) === "function");
}
