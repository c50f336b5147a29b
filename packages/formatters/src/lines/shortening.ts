import type { EventRecord } from "@hushlog/logger/internal/events";
import type { EventEncoder } from "@hushlog/logger/internal/formatting";
import { type ByteWriter, errorText, jsonText } from "@hushlog/logger/internal/rendering";
import { MessageTemplate } from "@hushlog/logger/internal/templates";
import { CapturedError, cutText, Structure, stringOf, type Value } from "@hushlog/logger/internal/values";
import { messageText } from "./message.js";
import { isRepeat } from "./repeats.js";

/** Below this a cut text says too little, and the last properties go instead. */
const SHORTEST_TEXT = 64;

/** Replaces the line from `start` on with one within `limit`. The event is masked, so no cut bares a secret. */
export function writeShortened(
  event: EventRecord,
  output: ByteWriter,
  start: number,
  limit: number,
  encode: EventEncoder,
): void {
  const size = output.length - start;
  const message = messageText(event);
  const error = event.capturedError;
  const stack = error === undefined ? "" : errorText(error);
  const properties = new Structure(event.shape, event.values)
    .entries()
    .filter(([name, value]) => !isRepeat(event, name, value))
    .map(([name, value]) => ({ name, value, text: stringOf(value) ?? jsonText(value) }));

  for (let room = limit >> 1; ; room >>= 1) {
    const longest = Math.max(room, SHORTEST_TEXT);
    const cut = (text: string): string => cutText(text, longest);
    const kept = properties.slice(0, Math.floor((properties.length * room) / longest));
    const { shape, values } = Structure.fromEntries([
      ...kept.map(({ name, value, text }): [string, Value] => [
        cut(name),
        text.length > longest ? cut(text) : value,
      ]),
      ["truncatedFromBytes", size],
    ]);
    const shortened = event.copy();
    shortened.setTemplate(MessageTemplate.fromValue(cut(message)));
    shortened.setProperties(shape, [...values]);
    if (error !== undefined && Math.max(stack.length, error.type.length) > longest)
      shortened.setError(new CapturedError(cut(error.type), cut(error.message), cut(stack)));
    output.length = start;
    encode(shortened, output);
    if (output.length - start <= limit || room === 0) return;
  }
}
