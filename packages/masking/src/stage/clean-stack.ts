import type { EventRecord } from "@hushlog/logger/internal/events";
import { CARD_WORD_AFTER } from "../detectors/cards.js";
import type { TextMasker } from "../engine/text-masker.js";

/** In `({ err }, "Failed")` a property has the message and the stack too. One scan of the opening serves them all. */
export function noteCleanStack(event: EventRecord, text: TextMasker): void {
  const error = event.capturedError;
  const frames = error?.layout?.frames;
  if (error === undefined || !frames?.isRepeated || (event.get("err") ?? event.get("error")) === undefined)
    return;
  const { stack } = error;
  const reach = Math.max(text.scanner.longestClue, CARD_WORD_AFTER);
  const opening = stack.slice(0, stack.length - frames.text.length + reach);
  if (!frames.derive(text.harmlessFrames)?.plain || text.scanner.hasClue(opening)) return;
  text.noteClean(error.message);
  text.noteClean(stack);
}
