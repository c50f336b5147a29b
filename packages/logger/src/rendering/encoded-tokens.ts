import type { Hole, Token } from "../templates/parse.js";
import { Fragment } from "./fragment.js";

/** A message template with its text as bytes. */
export interface EncodedTokens {
  /** What stands before each hole, and after the last. */
  readonly texts: readonly Fragment[];
  readonly holes: readonly Hole[];
}

export function encodeTokens(tokens: readonly Token[], escaped: (text: string) => string): EncodedTokens {
  const texts = [""];
  const holes: Hole[] = [];
  for (const token of tokens) {
    if (typeof token === "string") texts[holes.length] += token;
    else texts[holes.push(token)] = "";
  }
  return { texts: texts.map((text) => new Fragment(escaped(text))), holes };
}
