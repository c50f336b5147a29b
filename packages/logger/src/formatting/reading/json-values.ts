import {
  BACKSLASH,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
} from "../../rendering/json/punctuation.js";
import { shortestText } from "../../rendering/numbers/shortest.js";
import { Shape } from "../../values/shape.js";
import { Decimal, Dictionary, Structure, type Value } from "../../values/values.js";

/** Deeper than capture ever goes, and shallow enough for the stack. */
const DEEPEST_VALUE = 256;
/** V8 copies a slice below this length; a longer one would keep its whole line alive in our caches. */
const SHORT_STRING = 13;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const WORDS = [true, false, null];

/**
 * Reads JSON as captured values; undefined when it is not JSON. `JSON.parse` would round big numbers,
 * move numeric keys to the front and drop repeated ones. A last member named `typeTagName` is the type.
 */
export function readJson(text: string, typeTagName: string): Value | undefined {
  return new JsonReader(text, typeTagName).document();
}

/** Each method gives undefined for bad input: a log file is full of other lines, and throwing is slow. */
class JsonReader {
  #at = 0;

  constructor(
    readonly text: string,
    readonly typeTagName: string,
  ) {}

  document(): Value | undefined {
    const value = this.#value(0);
    return Number.isNaN(this.#peek()) ? value : undefined;
  }

  #value(depth: number): Value | undefined {
    const first = this.#peek();
    if (first === QUOTE) return this.#string();
    if (first !== OPEN_OBJECT && first !== OPEN_LIST) return this.#number() ?? this.#word();
    if (depth > DEEPEST_VALUE) return undefined;
    this.#at++;
    return first === OPEN_OBJECT ? this.#object(depth + 1) : this.#list(depth + 1);
  }

  #object(depth: number): Value | undefined {
    let shape = Shape.empty;
    const keys: string[] = [];
    const values: Value[] = [];
    if (this.#takes(CLOSE_OBJECT)) return new Structure(shape, values);
    for (;;) {
      const key = this.#peek() === QUOTE ? this.#string() : undefined;
      const value = key !== undefined && this.#takes(COLON) ? this.#value(depth) : undefined;
      if (key === undefined || value === undefined) return undefined;
      const isLast = this.#takes(CLOSE_OBJECT);
      if (isLast && key === this.typeTagName && typeof value === "string") {
        if (shape.size === keys.length && !keys.includes(key)) return new Structure(shape, values, value);
      }
      shape = shape.with(key);
      keys.push(key);
      values.push(value);
      if (isLast)
        return shape.size === keys.length ? new Structure(shape, values) : new Dictionary(keys, values);
      if (!this.#takes(COMMA)) return undefined;
    }
  }

  #list(depth: number): Value | undefined {
    const items: Value[] = [];
    if (this.#takes(CLOSE_LIST)) return items;
    do {
      const item = this.#value(depth);
      if (item === undefined) return undefined;
      items.push(item);
    } while (this.#takes(COMMA));
    return this.#takes(CLOSE_LIST) ? items : undefined;
  }

  #string(): string | undefined {
    const { text } = this;
    const start = this.#at;
    let end = start + 1;
    let isPlain = true;
    for (let unit = text.charCodeAt(end); unit !== QUOTE; unit = text.charCodeAt(++end)) {
      if (!(unit >= 0x20)) return undefined;
      if (unit === BACKSLASH) {
        isPlain = false;
        end++;
      }
    }
    this.#at = end + 1;
    if (isPlain && end - start <= SHORT_STRING) return text.slice(start + 1, end);
    try {
      return JSON.parse(text.slice(start, end + 1));
    } catch {
      return undefined;
    }
  }

  #number(): Value | undefined {
    NUMBER.lastIndex = this.#at;
    if (!NUMBER.test(this.text)) return undefined;
    const digits = this.text.slice(this.#at, NUMBER.lastIndex);
    this.#at = NUMBER.lastIndex;
    const number = Number(digits);
    if (shortestText(number) === digits || /e/i.test(digits)) return number;
    return digits.includes(".") ? new Decimal(digits) : BigInt(digits);
  }

  #word(): Value | undefined {
    const word = WORDS.find((candidate) => this.text.startsWith(String(candidate), this.#at));
    if (word !== undefined) this.#at += String(word).length;
    return word;
  }

  #takes(unit: number): boolean {
    if (this.#peek() !== unit) return false;
    this.#at++;
    return true;
  }

  /** The next character that is not white space; NaN at the end. */
  #peek(): number {
    let unit = this.text.charCodeAt(this.#at);
    while (unit === 0x20 || unit === 0x0a || unit === 0x0d || unit === 0x09)
      unit = this.text.charCodeAt(++this.#at);
    return unit;
  }
}
