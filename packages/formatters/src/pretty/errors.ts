import { escapeText } from "@hushlog/logger/internal/rendering";
import type { Painter } from "@hushlog/logger/internal/themes";
import { type CapturedError, isCapturedError, type Value } from "@hushlog/logger/internal/values";
import { INDENT, linesOf, paintMember } from "./values.js";

const FRAME = /^\s+at /;
const LIBRARY_FRAME = /[\\/]node_modules[\\/]|[( ]node:|\((?:<anonymous>|native|index \d+)\)$/;

/** An error with its members, its frames, and the errors inside it. Every line is indented and ended. */
export function paintError(error: CapturedError, indent: string, painter: Painter, label = ""): string {
  const { properties, errors = [], cause } = error;
  const inner = indent + INDENT;
  const { heading, rest } = partsOf(error);
  let text = `${indent}${label && painter.paint("Name", label)}`;
  text += `${heading.map((line) => painter.paint("Invalid", line)).join(`\n${inner}`)}\n`;
  // A short member such as `code` explains the error; a long one must not push the frames off the screen.
  let longMembers = "";
  for (const [name, value] of properties?.entries() ?? []) {
    const member = paintMember(name, value, inner, painter, painter);
    if (member.includes("\n")) longMembers += `${member}\n`;
    else text += `${member}\n`;
  }
  for (const line of rest) {
    const role = LIBRARY_FRAME.test(line) ? "TertiaryText" : "Text";
    text += `${inner}${painter.paint(role, FRAME.test(line) ? line.trimStart() : line)}\n`;
  }
  text += longMembers;
  errors.forEach((each, index) => {
    text += paintInner(`errors.${index}`, each, inner, painter);
  });
  if (cause === undefined) return text;
  return (
    text +
    (isCapturedError(cause)
      ? paintError(cause, indent, painter, "Caused by: ")
      : paintInner("cause", cause, inner, painter))
  );
}

function paintInner(name: string, inner: CapturedError | Value, indent: string, painter: Painter): string {
  if (isCapturedError(inner)) return paintError(inner, indent, painter, `${name}: `);
  return `${paintMember(name, inner, indent, painter, painter)}\n`;
}

/** The lines that say what went wrong, and those of the stack that follow them. */
function partsOf({ type, message, stack, layout }: CapturedError): { heading: string[]; rest: string[] } {
  const named = `${escapeText(type)}${message && ": "}${message}`;
  if (layout !== undefined) {
    // A subclass that sets no name has a stack that opens with a bare "Error".
    const heading = layout.heading === "Error: " ? named : layout.heading + message;
    return { heading: linesOf(heading.trimEnd()), rest: linesOf(layout.frames.text).slice(1) };
  }
  const lines = linesOf(stack.trimEnd());
  const firstFrame = lines.findIndex((line) => FRAME.test(line));
  if (firstFrame === 0 || !stack.includes(message)) return { heading: linesOf(named), rest: lines };
  const end = firstFrame < 0 ? lines.length : firstFrame;
  return { heading: lines.slice(0, end), rest: lines.slice(end) };
}
