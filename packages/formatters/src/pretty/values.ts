import { escapeTerminalCodes, escapeText, quoteText } from "@hushlog/logger/internal/rendering";
import { type Painter, PLAIN, roleOf } from "@hushlog/logger/internal/themes";
import { isScalar, isSequence, type Scalar, stringOf, type Value } from "@hushlog/logger/internal/values";
import { plainText } from "../lines/words.js";

type Composite = Exclude<Value, Scalar>;

export const INDENT = "  ";
const WIDTH = 100;
const BARE_KEY = /^[\p{L}\d_$@][\p{L}\d_$@.-]*$/u;

/** Whether the value's one-line form takes at most `width` characters. Never looks further than that. */
export function fitsInline(value: Value, width: number): boolean {
  return roomAfter(value, width) >= 0;
}

export function paintInline(value: Value, painter: Painter): string {
  if (isScalar(value)) {
    const text = stringOf(value);
    return painter.paint(roleOf(value), text === undefined ? escapeText(plainText(value)) : quoteText(text));
  }
  const [open, close] = bracketsOf(value);
  const members = valuesOf(value).map((member, index) => {
    const name = nameAt(value, index);
    if (name === undefined) return paintInline(member, painter);
    return `${paintKey(name, painter)} ${paintInline(member, painter.forProperty(name))}`;
  });
  const space = isSequence(value) || members.length === 0 ? "" : " ";
  const punctuation = (text: string): string => painter.paint("TertiaryText", text);
  return punctuation(open + space) + members.join(punctuation(", ")) + punctuation(space + close);
}

/** `name: value`, on as many lines as it needs, each of them indented. It has no closing newline. */
export function paintMember(
  name: string,
  value: Value,
  indent: string,
  painter: Painter,
  own: Painter,
): string {
  return `${indent}${paintKey(name, painter)} ${paintBlock(value, indent, name.length + 2, own)}`;
}

function paintBlock(value: Value, indent: string, used: number, painter: Painter): string {
  const inner = indent + INDENT;
  const text = stringOf(value);
  if (text?.includes("\n")) {
    const lines = linesOf(text).map((line) => `\n${inner}${painter.paint("String", line)}`);
    return painter.paint("TertiaryText", "|") + lines.join("");
  }
  if (isScalar(value) || fitsInline(value, WIDTH - indent.length - used)) return paintInline(value, painter);
  const [open, close] = bracketsOf(value).map((bracket) => painter.paint("TertiaryText", bracket));
  const rows =
    isSequence(value) && value.every((item) => isScalar(item) && fitsInline(item, WIDTH / 4))
      ? packedRows(value, inner, painter)
      : valuesOf(value).map((member, index) => {
          const name = nameAt(value, index);
          if (name === undefined) return inner + paintBlock(member, inner, 0, painter);
          return paintMember(name, member, inner, painter, painter.forProperty(name));
        });
  return [open, ...rows, indent + close].join("\n");
}

/** Short items share rows, so that a list of numbers does not fill the screen. */
function packedRows(items: readonly Value[], indent: string, painter: Painter): string[] {
  const rows: string[][] = [];
  let room = 0;
  for (const item of items) {
    const width = paintInline(item, PLAIN).length + 2;
    if (width > room) {
      rows.push([]);
      room = WIDTH - indent.length;
    }
    rows[rows.length - 1].push(paintInline(item, painter));
    room -= width;
  }
  return rows.map((row) => indent + row.join(painter.paint("TertiaryText", ", ")));
}

/** The lines of a text, with nothing left in them that drives a terminal. */
export function linesOf(text: string): string[] {
  return escapeTerminalCodes(text).split(/\r?\n/);
}

function roomAfter(value: Value, width: number): number {
  if (isScalar(value)) {
    const text = plainText(value);
    return text.length > width || text.includes("\n") ? -1 : width - paintInline(value, PLAIN).length;
  }
  const values = valuesOf(value);
  let room = width - bracketsOf(value)[0].length - 1;
  for (let i = 0; i < values.length && room >= 0; i++) {
    const name = nameAt(value, i);
    room = roomAfter(values[i], room - (name === undefined ? 2 : name.length + 4));
  }
  return room;
}

function paintKey(name: string, painter: Painter): string {
  return painter.paint("Name", `${BARE_KEY.test(name) ? name : quoteText(name)}:`);
}

function bracketsOf(value: Composite): [string, string] {
  if (isSequence(value)) return ["[", "]"];
  const type = value.kind === "structure" ? value.typeTag : "Map";
  return [type === undefined ? "{" : `${escapeText(type)} {`, "}"];
}

function valuesOf(value: Composite): readonly Value[] {
  return isSequence(value) ? value : value.values;
}

function nameAt(value: Composite, index: number): string | undefined {
  if (isSequence(value)) return undefined;
  return value.kind === "structure" ? value.shape.keys[index] : plainText(value.keys[index]);
}
