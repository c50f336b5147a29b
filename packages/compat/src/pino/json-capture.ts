import {
  CIRCULAR,
  DEFAULT_CAPTURE,
  isAnnotated,
  kindOf,
  OVER_BUDGET,
  plainSizeOf,
  Snapshot,
  UNREADABLE,
} from "@hushlog/logger/internal/capture";
import { CutText, Shape, Structure, type Value } from "@hushlog/logger/internal/values";

/** As for any event: 8 M characters, where each value counts as 32 besides its text. */
const BUDGET = 8 * 1024 * 1024;
const VALUE_COST = 32;
const DEEPEST_VALUE = 100;
/** No limit cuts a text of this length. */
export const SHORT_STRING = 1024;

type Members = Record<string, unknown>;

/** The objects being captured, innermost first. Links cost less than a list that grows for each line. */
interface Ancestor {
  readonly value: object;
  readonly depth: number;
  readonly outer: Ancestor | undefined;
}

/** Captures the values of one line as `JSON.stringify` sees them. Never throws. */
export class JsonCapture {
  #budget = BUDGET;
  #ancestors: Ancestor | undefined;

  /** Undefined for what JSON leaves out. */
  capture(value: unknown, key = ""): Value | undefined {
    this.#budget -= VALUE_COST;
    if (typeof value === "string") return this.#string(value);
    if (typeof value === "object") return value === null ? null : this.#guardedObject(value, key);
    return typeof value === "function" || typeof value === "symbol"
      ? undefined
      : (value as Value | undefined);
  }

  #string(text: string): Value {
    if (this.#budget <= 0 && text.length > VALUE_COST) return OVER_BUDGET;
    const limit = DEFAULT_CAPTURE.maximumStringLength;
    this.#budget -= Math.min(text.length, limit);
    return text.length <= limit ? text : new CutText(text, limit);
  }

  #guardedObject(value: object, key: string): Value | undefined {
    const outer = this.#ancestors;
    for (let link = outer; link !== undefined; link = link.outer) if (link.value === value) return CIRCULAR;
    const depth = outer === undefined ? 0 : outer.depth + 1;
    if (this.#budget <= 0 || depth >= DEEPEST_VALUE) return OVER_BUDGET;
    this.#ancestors = { value, depth, outer };
    try {
      return this.#object(value, key, true);
    } catch {
      return UNREADABLE;
    } finally {
      this.#ancestors = outer;
    }
  }

  #object(value: object, key: string, mayReplace: boolean): Value | undefined {
    const kind = kindOf(value);
    if (kind === "captured") return value as Value;
    // Masking cannot read bytes, or a socket's buffers, so these are summed up as in any event.
    if (
      kind === "bytes" ||
      (kind === "resource" && "on" in value) ||
      (kind !== "plain" && isAnnotated(value))
    )
      return new Snapshot(DEFAULT_CAPTURE).capture(value, "destructure");
    const { toJSON } = value as Members;
    if (mayReplace && typeof toJSON === "function") {
      const shown: unknown = toJSON.call(value, key);
      return typeof shown === "object" && shown !== null
        ? this.#object(shown, key, false)
        : this.capture(shown);
    }
    if (kind === "boxed") return this.capture(value.valueOf());
    return Array.isArray(value) ? this.#sequence(value) : this.#structure(value as Members);
  }

  #sequence(items: readonly unknown[]): Value[] {
    const values: Value[] = [];
    for (let i = 0; i < items.length; i++) {
      if (this.#budget <= 0) return [...values, OVER_BUDGET];
      const item = items[i];
      values.push(this.capture(item, typeof item === "object" ? String(i) : "") ?? null);
    }
    return values;
  }

  #structure(members: Members): Structure {
    let shape = Shape.empty;
    const values: Value[] = [];
    for (const key in members) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 makes direct reads of a loop with this very test
      if (!Object.prototype.hasOwnProperty.call(members, key)) continue;
      const isSpent = this.#budget <= 0;
      let value: Value | undefined;
      try {
        const member = isSpent ? OVER_BUDGET : members[key];
        // Most members are small scalars, which are taken without a call.
        const size = plainSizeOf(member);
        if (size >= 0 && size <= SHORT_STRING) {
          this.#budget -= VALUE_COST + size;
          value = member as Value;
        } else value = isSpent ? OVER_BUDGET : this.capture(member, key);
      } catch {
        value = UNREADABLE;
      }
      if (value === undefined) continue;
      this.#budget -= key.length;
      shape = shape.with(key);
      values.push(value);
      if (isSpent) break;
    }
    return new Structure(shape, values);
  }
}
