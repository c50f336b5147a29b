import type { Anchor } from "@hushlog/logger/internal/plugins";
import { characterSetOf } from "./character-sets.js";

export type Assertion = (text: string, at: number) => boolean;

export const atStart: Assertion = (_text, at) => at === 0;

/** As in .NET, only a line feed ends a line. */
export function assertionOf({ place }: Anchor): Assertion {
  switch (place) {
    case "start":
      return atStart;
    case "end":
      return (text, at) => at === text.length;
    case "lastLineEnd":
      return (text, at) => at === text.length || (at === text.length - 1 && text[at] === "\n");
    case "lineStart":
      return (text, at) => at === 0 || text[at - 1] === "\n";
    case "lineEnd":
      return (text, at) => at === text.length || text[at] === "\n";
    default:
      return wordBoundary(place === "boundary");
  }
}

function wordBoundary(isWanted: boolean): Assertion {
  const word = characterSetOf({ members: [{ shorthand: "w", isNegated: false }] }, false);
  return (text, at) => {
    const follows = at > 0 && word(text.charCodeAt(at - 1));
    return (follows !== (at < text.length && word(text.charCodeAt(at)))) === isWanted;
  };
}
