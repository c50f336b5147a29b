import { readMember, UNREADABLE } from "@hushlog/logger/internal/capture";
import { Shape, Structure, type Value } from "@hushlog/logger/internal/values";
import { JsonCapture, SHORT_STRING } from "./json-capture.js";

/**
 * The members of a line, captured and in order. pino writes a key twice when a field repeats a binding, and an
 * event's names are distinct, so a repeat is held in a structure of its own, where masking still sees its key.
 */
export class Members {
  #capture: JsonCapture | undefined;

  constructor(
    public shape: Shape = Shape.empty,
    readonly values: Value[] = [],
    /** Where the repeats are. */
    public repeats: readonly number[] | undefined = undefined,
  ) {}

  /** Whether anything but small scalars has been added since it was made or copied. */
  get hasObjects(): boolean {
    return this.#capture !== undefined;
  }

  copy(): Members {
    return new Members(this.shape, this.values.slice(), this.repeats);
  }

  addFields(fields: object): void {
    for (const key in fields) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 makes direct reads of a loop with this very test
      if (!Object.prototype.hasOwnProperty.call(fields, key)) continue;
      let member: unknown;
      try {
        member = (fields as Record<string, unknown>)[key];
      } catch {
        member = UNREADABLE;
      }
      this.addField(key, member);
    }
  }

  addField(key: string, member: unknown): void {
    // Most are small scalars, which need no capture.
    if (typeof member === "number" || (typeof member === "string" && member.length <= SHORT_STRING)) {
      this.add(key, member);
    } else {
      this.#capture ??= new JsonCapture();
      const value = this.#capture.capture(member);
      if (value !== undefined) this.add(key, value);
    }
  }

  add(key: string, value: Value): void {
    const shape = this.shape.with(key);
    if (shape === this.shape) {
      this.#addRepeat(key, value);
    } else {
      this.shape = shape;
      // V8 calls out for a `push` that has once changed the kind of a list.
      this.values[this.values.length] = value;
    }
  }

  entries(): [string, Value][] {
    return entriesOf(this.shape, this.values, this.repeats);
  }

  #addRepeat(key: string, value: Value): void {
    let name = `#${this.values.length}`;
    while (this.shape.with(name) === this.shape) name += "#";
    this.repeats = [...(this.repeats ?? []), this.values.length];
    this.add(name, Structure.fromEntries([[key, value]]));
  }
}

/** Each member under its own key, repeats too. */
export function entriesOf(
  { keys }: Shape,
  values: readonly Value[],
  repeats: readonly number[] | undefined,
): [string, Value][] {
  return values.map((value, index) =>
    repeats?.includes(index) && value instanceof Structure ? value.entries()[0] : [keys[index], value],
  );
}

/** A getter that throws costs only its own value. */
export function copyOfFields(fields: object): Record<string, unknown> {
  try {
    return { ...fields };
  } catch {
    return Object.fromEntries(Object.keys(fields).map((key) => [key, readMember(fields, key)]));
  }
}
