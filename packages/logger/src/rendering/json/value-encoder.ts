import type { ShapeDeriver } from "../../values/shape.js";
import {
  type Dictionary,
  type Instant,
  isSequence,
  type Sequence,
  type Structure,
  type Value,
} from "../../values/values.js";
import { ByteWriter } from "../byte-writer.js";
import { roundTripText } from "../dates/round-trip.js";
import { Fragment } from "../fragment.js";
import { scalarText } from "../text/scalar-text.js";
import { quoteJson } from "./json-escapes.js";
import { writeJsonNumber } from "./json-number.js";
import { writeLongValue } from "./json-stack.js";
import { putShortString, SHORT_STRING_ROOM, writeJsonString } from "./json-string.js";
import { lent } from "./lent-copies.js";
import { CLOSE_LIST, CLOSE_OBJECT, COLON, COMMA, OPEN_LIST, OPEN_OBJECT } from "./punctuation.js";
import { putShortNumber } from "./short-number.js";

/** `{"a":` for the first key and `,"b":` for each later one. */
const openingsWith = (space: string): ShapeDeriver<Fragment[]> => ({
  fromKeys: (keys) =>
    keys.map((key, index) => Fragment.shared(`${index === 0 ? "{" : `,${space}`}${quoteJson(key)}:${space}`)),
});
const MEMBER_OPENINGS = openingsWith("");
const SPACED_OPENINGS = openingsWith(" ");
const SPACE = 0x20;

/** Also covers a number, and what copying the fragment before the value writes past its end. */
const SHORT_VALUE_ROOM = SHORT_STRING_ROOM;
const TRUE = new Fragment("true");
const FALSE = new Fragment("false");
const NULL = new Fragment("null");

/** Most values are short scalars. Returns where the value ends, or -1 for any other. */
function putShortValue(value: Value, view: DataView, at: number): number {
  if (typeof value === "string") return putShortString(value, view, at);
  if (typeof value === "number") return putShortNumber(value, view, at);
  if (typeof value === "boolean") return (value ? TRUE : FALSE).put(view, at);
  return value === null ? NULL.put(view, at) : -1;
}

/** For JSON that spells these otherwise than .NET does. */
export interface JsonSpelling {
  /** The JSON of a number that is not short; short ones are the same everywhere. */
  number(value: number): string;
  /** The text of a date, without its quotes. */
  instant(value: Instant): string;
}

/** Writes captured values as compact JSON, the way Serilog's `JsonValueFormatter` does. */
export class JsonValueEncoder {
  /** The latest, which events share when it is a template's `@t` or a child logger's property. */
  #instant: Instant | undefined;
  #instantText = "";

  /** A structure's type is written last, under `typeTagName`; undefined leaves it out. */
  constructor(
    readonly typeTagName: string | undefined,
    readonly spelling?: JsonSpelling,
    /** A space follows each comma and colon. */
    readonly isSpaced: boolean = false,
  ) {}

  write(value: Value, output: ByteWriter): void {
    if (typeof value === "string" && lent.texts?.writeJson(value, output)) return;
    output.reserve(SHORT_VALUE_ROOM);
    const end = putShortValue(value, output.view, output.length);
    if (end < 0) this.#writeLong(value, output);
    else output.length = end;
  }

  /** Writes each value after its opening. */
  writeMembers(openings: readonly Fragment[], values: readonly Value[], output: ByteWriter): void {
    if (lent.texts !== undefined) {
      lent.texts.writeMembers(openings, values, this, output);
      return;
    }
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      const opening = openings[i];
      output.reserve(opening.length + SHORT_VALUE_ROOM);
      const start = opening.put(output.view, output.length);
      output.length = start;
      const end = putShortValue(value, output.view, start);
      if (end < 0) this.#writeLong(value, output);
      else output.length = end;
    }
  }

  #writeLong(value: Value, output: ByteWriter): void {
    if (typeof value === "string") writeLongValue(value, output);
    else if (typeof value === "number") this.#writeLongNumber(value, output);
    else if (typeof value !== "object" || value === null) output.writeAscii(String(value));
    else if (isSequence(value)) this.#writeSequence(value, output);
    else if (value.kind === "structure") this.#writeStructure(value, output);
    else if (value.kind === "dictionary") this.#writeDictionary(value, output);
    else if (value.kind === "instant") writeJsonString(this.#textOf(value), output);
    else if (value.kind === "decimal") output.writeAscii(value.text);
    else writeJsonString(value.text, output);
  }

  #textOf(instant: Instant): string {
    if (instant !== this.#instant)
      this.#instantText =
        this.spelling?.instant(instant) ?? roundTripText(instant.time, instant.offsetMinutes);
    this.#instant = instant;
    return this.#instantText;
  }

  #punctuate(mark: number, output: ByteWriter): void {
    output.writeByte(mark);
    if (this.isSpaced) output.writeByte(SPACE);
  }

  #writeLongNumber(value: number, output: ByteWriter): void {
    if (this.spelling === undefined) writeJsonNumber(value, output);
    else output.writeAscii(this.spelling.number(value));
  }

  #writeSequence(items: Sequence, output: ByteWriter): void {
    output.writeByte(OPEN_LIST);
    for (let i = 0; i < items.length; i++) {
      if (i > 0) this.#punctuate(COMMA, output);
      this.write(items[i], output);
    }
    output.writeByte(CLOSE_LIST);
  }

  #writeStructure({ shape, values, typeTag }: Structure, output: ByteWriter): void {
    if (values.length === 0) output.writeByte(OPEN_OBJECT);
    else this.writeMembers(shape.derive(this.isSpaced ? SPACED_OPENINGS : MEMBER_OPENINGS), values, output);
    // A member of the tag's name would become a repeated key.
    if (typeTag !== undefined && this.typeTagName !== undefined && shape.indexOf(this.typeTagName) < 0) {
      if (values.length > 0) this.#punctuate(COMMA, output);
      writeJsonString(this.typeTagName, output);
      this.#punctuate(COLON, output);
      writeJsonString(typeTag, output);
    }
    output.writeByte(CLOSE_OBJECT);
  }

  #writeDictionary({ keys, values }: Dictionary, output: ByteWriter): void {
    output.writeByte(OPEN_OBJECT);
    for (let i = 0; i < keys.length; i++) {
      if (i > 0) this.#punctuate(COMMA, output);
      writeJsonString(scalarText(keys[i]), output);
      this.#punctuate(COLON, output);
      this.write(values[i], output);
    }
    output.writeByte(CLOSE_OBJECT);
  }
}

export const COMPACT_VALUES: JsonValueEncoder = new JsonValueEncoder("$type");

/** A value's compact JSON as a string. */
export function jsonText(value: Value, encoder: JsonValueEncoder = COMPACT_VALUES): string {
  return ByteWriter.textOf((output) => encoder.write(value, output));
}
