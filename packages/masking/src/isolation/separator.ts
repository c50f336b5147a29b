import {
  CapturedError,
  Dictionary,
  isCapturedError,
  isSequence,
  type ShapeDeriver,
  Structure,
  stringOf,
  type Value,
} from "@hushlog/logger/internal/values";
import { SENSITIVE_INFO } from "./mark.js";

/** A value in two parts. `safe` is undefined when nothing else is left. */
export interface Parts<Safe = Value> {
  readonly safe: Safe | undefined;
  readonly sensitive: Value;
}

type Entry = [key: string, value: Value];

/** A mark that `{$Value}` or a map's key turned into JSON. */
const MARK_IN_TEXT = `{"${SENSITIVE_INFO}":`;

/** Parts values into what is sensitive and what is not. Each method returns undefined when nothing is. */
export class Separator {
  readonly #isListed: (name: string) => boolean;
  readonly #listedKeys: ShapeDeriver<boolean[]> = { fromKeys: (keys) => keys.map(this.#isListed) };

  constructor(isListed: (name: string) => boolean) {
    this.#isListed = (name) => name === SENSITIVE_INFO || isListed(name);
  }

  members({ shape, values, typeTag }: Structure): Parts<Structure> | undefined {
    const parted = this.#items(values, shape.derive(this.#listedKeys));
    if (parted === undefined) return undefined;
    const gather = (side: keyof Parts): Structure =>
      Structure.fromEntries(
        shape.keys.map((key, index) => [key, parted[side][index]]).filter(isEntry),
        typeTag,
      );
    const safe = gather("safe");
    return { safe: safe.values.length > 0 ? safe : undefined, sensitive: gather("sensitive") };
  }

  /** An error keeps its message and stack; its members, and those of its causes, are parted. */
  error(error: CapturedError): Parts<CapturedError> | undefined {
    const inner = (item: CapturedError | Value): Parts<CapturedError | Value> | undefined =>
      isCapturedError(item) ? this.error(item) : this.#value(item);
    const properties = error.properties && this.members(error.properties);
    const cause = error.cause === undefined ? undefined : inner(error.cause);
    const errors = error.errors?.map(inner) ?? [];
    const sensitiveErrors = errors.flatMap((parts) => (parts === undefined ? [] : [parts.sensitive]));
    const entries = [
      ...((properties?.sensitive as Structure | undefined)?.entries() ?? []),
      ["cause", cause?.sensitive],
      ["errors", sensitiveErrors.length > 0 ? sensitiveErrors : undefined],
    ].filter(isEntry);
    if (entries.length === 0) return undefined;
    const safe = new CapturedError(
      error.type,
      error.message,
      error.stack,
      properties ? properties.safe : error.properties,
      cause ? cause.safe : error.cause,
      error.errors?.map((item, index) => (errors[index] ? (errors[index].safe ?? null) : item)),
    );
    return { safe, sensitive: Structure.fromEntries(entries) };
  }

  #value(value: Value): Parts | undefined {
    if (stringOf(value)?.includes(MARK_IN_TEXT)) return { safe: undefined, sensitive: value };
    if (typeof value !== "object" || value === null) return undefined;
    if (isSequence(value)) return this.#sequence(value);
    if (value.kind === "dictionary") return this.#dictionary(value);
    if (value.kind !== "structure") return undefined;
    return isMark(value) ? { safe: undefined, sensitive: withoutMarks(value) } : this.members(value);
  }

  #sequence(items: readonly Value[]): Parts | undefined {
    const parted = this.#items(items, []);
    if (parted === undefined) return undefined;
    const safe = parted.safe.filter(isValue);
    return { safe: safe.length > 0 ? safe : undefined, sensitive: parted.sensitive.filter(isValue) };
  }

  #dictionary({ keys, values }: Dictionary): Parts | undefined {
    const names = keys.map((key) => stringOf(key) ?? "");
    const parted = this.#items(
      values,
      names.map((name) => this.#isListed(name) || name.includes(MARK_IN_TEXT)),
    );
    if (parted === undefined) return undefined;
    const gather = (side: readonly (Value | undefined)[]): Dictionary =>
      new Dictionary(
        keys.filter((_, index) => isValue(side[index])),
        side.filter(isValue),
      );
    const safe = gather(parted.safe);
    return { safe: safe.values.length > 0 ? safe : undefined, sensitive: gather(parted.sensitive) };
  }

  /** Two lists that run parallel to `items`. Most events have nothing sensitive, and allocate neither. */
  #items(
    items: readonly Value[],
    listed: readonly boolean[],
  ): Record<keyof Parts, (Value | undefined)[]> | undefined {
    let parted: Record<keyof Parts, (Value | undefined)[]> | undefined;
    for (let i = 0; i < items.length; i++) {
      const parts = listed[i]
        ? { safe: undefined, sensitive: withoutMarks(items[i]) }
        : this.#value(items[i]);
      if (parts === undefined) continue;
      parted ??= { safe: [...items], sensitive: [] };
      parted.safe[i] = parts.safe;
      parted.sensitive[i] = parts.sensitive;
    }
    return parted;
  }
}

function isMark({ shape }: Structure): boolean {
  return shape.size === 1 && shape.keys[0] === SENSITIVE_INFO;
}

function withoutMarks(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (isSequence(value)) return value.map(withoutMarks);
  if (value.kind === "dictionary") return new Dictionary(value.keys, value.values.map(withoutMarks));
  if (value.kind !== "structure") return value;
  if (isMark(value)) return withoutMarks(value.values[0]);
  return new Structure(value.shape, value.values.map(withoutMarks), value.typeTag);
}

function isValue(value: Value | undefined): value is Value {
  return value !== undefined;
}

function isEntry(entry: readonly (Value | undefined)[]): entry is Entry {
  return isValue(entry[1]);
}
