import type { EventEncoder } from "@hushlog/logger/internal/formatting";
import {
  type ByteWriter,
  type Fragment,
  JsonValueEncoder,
  quoteJson,
} from "@hushlog/logger/internal/rendering";
import type { Value } from "@hushlog/logger/internal/values";
import { writeJsonMessage } from "./message.js";
import { isoTime } from "./time.js";

/** How members are spelt on a line. */
export interface Syntax {
  readonly start: string;
  readonly end: string;
  /** The nearest key to `name` that the syntax allows. */
  keyOf(name: string): string;
  /** One character that separates members, then the key, and what leads to its value. */
  openingOf(key: string): string;
  readonly values: {
    /** Writes each value after its opening. */
    writeMembers(openings: readonly Fragment[], values: readonly Value[], output: ByteWriter): void;
  };
  readonly writeMessage: EventEncoder;
}

export function jsonSyntax(values: JsonValueEncoder = nodeValues()): Syntax {
  return {
    start: "{",
    end: "}\n",
    keyOf: (name) => name,
    openingOf: (key) => `,${quoteJson(key)}:`,
    values,
    writeMessage: writeJsonMessage,
  };
}

/** JSON with JavaScript's numbers and dates. It keeps class names, and NaN and the infinities as text. */
export function nodeValues(): JsonValueEncoder {
  return new JsonValueEncoder("$type", {
    number: (value) => (Number.isFinite(value) ? String(value) : `"${value}"`),
    instant: ({ time }) => isoTime(time),
  });
}
