// Most events are one line of strings and numbers, so without colour they go straight to bytes.

import type { EventRecord } from "@hushlog/logger/internal/events";
import {
  type ByteWriter,
  type EncodedTokens,
  encodeTokens,
  escapeText,
  Fragment,
} from "@hushlog/logger/internal/rendering";
import type { TemplateDeriver } from "@hushlog/logger/internal/templates";
import { ESCAPED_TOKENS, PLAIN } from "@hushlog/logger/internal/themes";
import { isScalar, type ShapeDeriver, stringOf, type Value } from "@hushlog/logger/internal/values";
import { holeText } from "../lines/message.js";
import { mayRepeat } from "../lines/repeats.js";
import { perMillisecond } from "../lines/time.js";
import { plainText, writeNumber, writeWord } from "../lines/words.js";
import { keyText, paintOpening, SOURCE, sourceText, traceText, withMargin } from "./entry.js";

const NEWLINE = 0x0a;

const MESSAGE: TemplateDeriver<EncodedTokens> = {
  fromTemplate: (template) =>
    encodeTokens(template.text === "" ? [] : [" ", ...ESCAPED_TOKENS.fromTemplate(template)], withMargin),
};

const KEYS: ShapeDeriver<{ openings: Fragment[]; sourceIndex: number }> = {
  fromKeys: (keys) => ({
    openings: keys.map((key) => new Fragment(` ${keyText(key)}`)),
    sourceIndex: keys.indexOf(SOURCE),
  }),
};

/** The writer gives the bytes of `paintEntry`, or false, after which the caller discards what it wrote. */
export function usualLineWriter(): (event: EventRecord, output: ByteWriter) => boolean {
  const openingAt = perMillisecond((time, rank) => paintOpening(time, rank, PLAIN));
  return (event, output) => {
    const { shape, values, traceId } = event;
    if (mayRepeat(event)) return false;
    for (let i = 0; i < values.length; i++) if (!isOneLineScalar(values[i])) return false;
    const { texts, holes } = event.template.derive(MESSAGE);
    const { openings, sourceIndex } = shape.derive(KEYS);
    output.writeFragment(openingAt(event.time, event.rank));
    if (sourceIndex >= 0) {
      const source = values[sourceIndex];
      if (typeof source !== "string" || holes.some((hole) => hole.name === SOURCE)) return false;
      output.writeText(` ${sourceText(source)}`);
    }
    for (let i = 0; i < holes.length; i++) {
      if (event.get(holes[i].name) === undefined) return false;
      output.writeFragment(texts[i]);
      output.writeText(escapeText(holeText(holes[i], event)));
    }
    output.writeFragment(texts[holes.length]);
    for (let i = 0; i < values.length; i++) {
      if (i === sourceIndex || (holes.length > 0 && holes.some((hole) => hole.name === shape.keys[i])))
        continue;
      const value = values[i];
      output.writeFragment(openings[i]);
      if (typeof value === "number") writeNumber(value, output);
      else if (isScalar(value)) writeWord(plainText(value), output);
    }
    if (traceId !== undefined) output.writeText(` ${traceText(traceId)}`);
    output.writeByte(NEWLINE);
    return true;
  };
}

function isOneLineScalar(value: Value): boolean {
  return isScalar(value) && !stringOf(value)?.includes("\n");
}
