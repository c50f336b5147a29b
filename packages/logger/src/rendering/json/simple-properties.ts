// An error's properties are JSON inside a JSON string. Most are a code and little else, and need not be written twice.
import type { ShapeDeriver } from "../../values/shape.js";
import type { Structure } from "../../values/values.js";
import type { ByteWriter } from "../byte-writer.js";
import { Fragment } from "../fragment.js";
import { PROPERTIES_HEADING } from "../text/error-text.js";
import { quoteJson } from "./json-escapes.js";
import { putShortString, SHORT_STRING_ROOM } from "./json-string.js";
import { BACKSLASH, CLOSE_OBJECT, QUOTE } from "./punctuation.js";
import { putShortNumber } from "./short-number.js";

const ESCAPED_OPENINGS: ShapeDeriver<Fragment[]> = {
  fromKeys: (keys) =>
    keys.map((key, index) => {
      const opening = `${index === 0 ? `${PROPERTIES_HEADING}{` : ","}${quoteJson(key)}:`;
      return new Fragment(quoteJson(opening).slice(1, -1));
    }),
};

/** What follows the stack, escaped. False, with nothing written, unless each value is a short text or number. */
export function writeSimpleProperties(properties: Structure | undefined, output: ByteWriter): boolean {
  if (properties === undefined) return true;
  const { shape, values, typeTag } = properties;
  if (values.length === 0 || typeTag !== undefined) return false;
  const openings = shape.derive(ESCAPED_OPENINGS);
  const start = output.length;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    output.reserve(openings[i].length + SHORT_STRING_ROOM + 2);
    const { view } = output;
    const at = openings[i].put(view, output.length);
    const end =
      typeof value === "string"
        ? putEscapedString(value, view, at)
        : typeof value === "number"
          ? putShortNumber(value, view, at)
          : -1;
    output.length = end < 0 ? start : end;
    if (end < 0) return false;
  }
  output.writeByte(CLOSE_OBJECT);
  return true;
}

/** As `putShortString`, with a backslash before each of the two quotes. */
function putEscapedString(text: string, view: DataView, at: number): number {
  const end = putShortString(text, view, at + 1);
  if (end < 0) return end;
  view.setUint8(at, BACKSLASH);
  view.setUint8(end - 1, BACKSLASH);
  view.setUint8(end, QUOTE);
  return end + 1;
}
