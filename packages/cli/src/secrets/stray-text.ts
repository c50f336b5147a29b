import type { SecretFinder } from "@hushlog/masking/internal";
import { CommandError } from "../command.js";
import type { Block } from "../input/blocks.js";

/** Other text that is read as UTF-16 comes out as characters beyond Latin-1. */
const WIDE_RUN = /[^\0-\xff]{8,}/g;
/** Real Chinese or Japanese almost never has bytes that spell this much, let alone a secret. */
const PRINTABLE_RUN = /[\t\n\r -~]{16,}/g;

/**
 * A shell may start a file in UTF-16 that a program then appends UTF-8 to. No one reading fits such a file,
 * so a secret in the other text stops the command, where it would otherwise pass unseen.
 */
export function refuseStraySecrets({ text, encoding, line, newline }: Block, finder: SecretFinder): void {
  if (encoding.unit === 1) return;
  for (const { 0: run, index } of text.matchAll(WIDE_RUN)) {
    const stray = encoding.encode(run).toString("latin1").replaceAll("\0", "").match(PRINTABLE_RUN) ?? [];
    if (stray.every((each) => finder.findInText(each).length === 0)) continue;
    const number = line + text.slice(0, index).split(newline).length - 1;
    throw new CommandError(
      `it is UTF-16, but line ${number} holds a secret in text of another encoding. Split the file there.`,
    );
  }
}
