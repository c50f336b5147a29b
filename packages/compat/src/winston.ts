import { createMasker, type FullMasker, type MaskingOptions } from "@hushlog/masking";
import { isJson } from "@hushlog/masking/internal";
import { withMaskedMarks } from "./winston-marks.js";

/** Fits winston's `Format`. */
export interface MaskFormat {
  /** Returns a masked copy of winston's `info`. */
  transform<Info extends object>(info: Info): Info;
}

type Fields = Record<string | symbol, unknown>;

/** Where winston keeps the finished line, and a call's further arguments. */
const LINE = Symbol.for("message");
const SPLAT = Symbol.for("splat");

/** An error has these, though they are not enumerable. */
const ERROR_MEMBERS = ["name", "message", "stack", "cause", "errors"];

/**
 * A winston format that masks the message, the metadata, errors and, after a format that makes it, the finished
 * line. It takes the options of `withSensitiveDataMasking`, and throws when they are not valid.
 */
export function maskFormat(options?: MaskingOptions): MaskFormat {
  const masker = createMasker(options);
  return { transform: (info) => maskInfo(info as Fields, masker) as typeof info };
}

/** winston's `info` may be the caller's own object, so it is never changed. */
function maskInfo(info: Fields, masker: FullMasker): Fields {
  const line = typeof info[LINE] === "string" ? masker.maskLine(info[LINE]) : undefined;
  const splat = Array.isArray(info[SPLAT]) ? info[SPLAT] : [];
  const text = line === undefined || isJson(line) ? undefined : line;
  // In one call, so that what a key gives away in one part is hidden in the others too.
  const [fields, ...others] = masker.maskObject([
    fieldsOf(info),
    ...[text, ...splat].map((value) => ({ "": value })),
  ]) as Fields[];
  const [maskedText, ...maskedSplat] = others.map((other) => other[""]);
  const masked = shapedLike(info, fields) as Fields;
  for (const symbol of Object.getOwnPropertySymbols(info)) masked[symbol] = info[symbol];
  if (line !== undefined) masked[LINE] = maskedText ?? line;
  if (splat.length === 0) return masked;
  const args = shapedLike(splat, maskedSplat) as unknown[];
  [masked.message, masked[SPLAT]] = withMaskedMarks(info.message, masked.message, args, masker);
  return masked;
}

/** Like winston, this reads `info` by its members, whatever `toJSON` it may inherit. */
function fieldsOf(info: Fields): Fields {
  const hidden = info instanceof Error ? ERROR_MEMBERS.filter((key) => key in info) : [];
  return Object.fromEntries([...hidden, ...Object.keys(info)].map((key) => [key, info[key]]));
}

/** Gives a masked copy back what plain data lacks and later formats go by: errors, and `undefined`. */
function shapedLike(original: unknown, copy: unknown): unknown {
  if (copy === null && original === undefined) return undefined;
  if (typeof original === "function") return undefined;
  if (!isObject(original) || !isObject(copy)) return copy;
  for (const key of Object.keys(copy)) {
    // By its descriptor, so that no getter runs a second time.
    const member = Object.getOwnPropertyDescriptor(original, key);
    if (member !== undefined && "value" in member) copy[key] = shapedLike(member.value, copy[key]);
  }
  return original instanceof Error ? errorLike(original, copy) : copy;
}

function errorLike(original: Error, members: Fields): Error {
  const error = new Error();
  const { name = original.name, stack } = members;
  for (const [key, value] of Object.entries({ ...members, name, stack })) {
    const enumerable =
      !ERROR_MEMBERS.includes(key) || Object.prototype.propertyIsEnumerable.call(original, key);
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  }
  return error;
}

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}
