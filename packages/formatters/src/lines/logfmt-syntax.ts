import { type ByteWriter, Fragment, jsonText } from "@hushlog/logger/internal/rendering";
import type { TemplateDeriver } from "@hushlog/logger/internal/templates";
import { isScalar, type Value } from "@hushlog/logger/internal/values";
import { messageText } from "./message.js";
import { nodeValues, type Syntax } from "./syntax.js";
import { plainText, wordText, writeNumber, writeWord } from "./words.js";

/** logfmt has no way to quote a key. */
const NOT_IN_KEY = /[\s="\\\p{Cc}\p{Cs}\ufffd]/gu;

const MESSAGE_WORD: TemplateDeriver<Fragment> = {
  fromTemplate: ({ tokens }) => new Fragment(wordText(tokens.join(""))),
};

export function logfmtSyntax(): Syntax {
  const json = nodeValues();
  function writeValue(value: Value, output: ByteWriter): void {
    if (typeof value === "string") writeWord(value, output);
    else if (typeof value === "number") writeNumber(value, output);
    else writeWord(isScalar(value) ? plainText(value) : jsonText(value, json), output);
  }
  return {
    start: "",
    end: "\n",
    keyOf: (name) => name.replace(NOT_IN_KEY, "_") || "_",
    openingOf: (key) => ` ${key}=`,
    values: {
      writeMembers(openings, values, output) {
        for (let i = 0; i < values.length; i++) {
          output.writeFragment(openings[i]);
          writeValue(values[i], output);
        }
      },
    },
    writeMessage(event, output) {
      const { template } = event;
      if (template.holes.length > 0 || template.isFromValue) writeWord(messageText(event), output);
      else output.writeFragment(template.derive(MESSAGE_WORD));
    },
  };
}
