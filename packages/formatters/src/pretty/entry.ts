import type { EventRecord } from "@hushlog/logger/internal/events";
import { align, escapeText } from "@hushlog/logger/internal/rendering";
import type { Hole } from "@hushlog/logger/internal/templates";
import { ESCAPED_TOKENS, levelRole, type Painter, roleOf } from "@hushlog/logger/internal/themes";
import { isScalar, isSequence, stringOf, type Value } from "@hushlog/logger/internal/values";
import { NODE_LEVELS } from "../lines/levels.js";
import { holeText } from "../lines/message.js";
import { isRepeat } from "../lines/repeats.js";
import { plainText, wordText } from "../lines/words.js";
import { paintError } from "./errors.js";
import { fitsInline, INDENT, paintInline, paintMember } from "./values.js";

/** Each line after an event's first is indented, so no text can pass for an event. */
export const MARGIN = INDENT + INDENT;
export const SOURCE = "SourceContext";
/** A wider object leaves the first line. One in a hole is part of the sentence, and gets more room. */
const WIDEST = { inMessage: 80, afterMessage: 60 };

/** A whole entry. This is the definition, of which `usualLineWriter` is a shortcut. */
export function paintEntry(event: EventRecord, painter: Painter): string {
  const { template, shape, values, capturedError, traceId } = event;
  const inMessage = new Set(template.holes.map((hole) => hole.name));
  const source = inMessage.has(SOURCE) ? undefined : stringOf(event.get(SOURCE));
  let line = paintOpening(event.time, event.rank, painter);
  if (source !== undefined)
    line += ` ${painter.forProperty(SOURCE).paint("SecondaryText", sourceText(source))}`;
  if (template.text !== "") line += ` ${paintMessage(event, painter)}`;
  let below = "";
  shape.keys.forEach((name, index) => {
    const value = values[index];
    if ((name === SOURCE && source !== undefined) || isRepeat(event, name, value)) return;
    const own = painter.forProperty(name);
    if (!staysOnLine(value, inMessage.has(name) ? WIDEST.inMessage : WIDEST.afterMessage))
      below += `${paintMember(name, value, MARGIN, painter, own)}\n`;
    else if (!inMessage.has(name)) line += ` ${painter.paint("Name", keyText(name))}${paintWord(value, own)}`;
  });
  if (traceId !== undefined) line += ` ${painter.paint("SecondaryText", traceText(traceId))}`;
  if (capturedError !== undefined)
    below += paintError(capturedError, MARGIN, painter.forProperty("Exception"));
  return `${line}\n${below}`;
}

export function paintOpening(time: number, rank: number, painter: Painter): string {
  const clock = new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(-13, -1);
  const level = painter.paint(levelRole(rank), NODE_LEVELS[rank].toUpperCase());
  return `${painter.paint("SecondaryText", clock)} ${align(level, -5)}`;
}

export const sourceText = (source: string): string => `[${escapeText(source)}]`;
export const keyText = (name: string): string => `${wordText(name)}=`;
export const traceText = (traceId: string): string => `traceId=${wordText(traceId)}`;
export const withMargin = (text: string): string => text.replace(/\r?\n/g, `\n${MARGIN}`);

function staysOnLine(value: Value, width: number): boolean {
  return isScalar(value) ? !stringOf(value)?.includes("\n") : fitsInline(value, width);
}

function paintWord(value: Value, painter: Painter): string {
  return isScalar(value)
    ? painter.paint(roleOf(value), wordText(plainText(value)))
    : paintInline(value, painter);
}

function paintMessage(event: EventRecord, painter: Painter): string {
  let message = "";
  for (const token of event.template.derive(ESCAPED_TOKENS))
    message +=
      typeof token === "string" ? painter.paint("Text", withMargin(token)) : paintHole(token, event, painter);
  return message;
}

function paintHole(hole: Hole, event: EventRecord, painter: Painter): string {
  const value = event.get(hole.name);
  if (value === undefined) return painter.paint("Invalid", withMargin(hole.raw));
  const own = painter.forProperty(hole.name);
  if (staysOnLine(value, WIDEST.inMessage)) {
    if (isScalar(value)) return own.paint(roleOf(value), escapeText(holeText(hole, event)));
    return align(paintInline(value, own), hole.alignment);
  }
  // The whole value follows below the line.
  const text = stringOf(value);
  if (text !== undefined) return own.paint("String", `${escapeText(text.split(/\r?\n/, 1)[0])}…`);
  return own.paint("TertiaryText", isSequence(value) ? "[…]" : "{…}");
}
