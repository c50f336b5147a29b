import {
  type Finding,
  hasNoise,
  ignoringNoise,
  type SecretFinder,
  type SecretSpan,
  shifted,
  withRenderings,
} from "@hushlog/masking/internal";
import type { Block } from "../input/blocks.js";
import { lineAt } from "../input/lines.js";
import { HugeLineSearch } from "./huge-line-search.js";
import { withoutOpenTail } from "./open-tail.js";
import { PrivateKeyLines } from "./private-key-lines.js";
import { refuseStraySecrets } from "./stray-text.js";

/** After this many, as in an access log, the rest of the block is searched line by line. */
const MOST_CANDIDATES_IN_ROW = 16;

/** A block, and the secrets in its text. */
export interface SearchedBlock {
  readonly block: Block;
  readonly findings: readonly Finding[];
}

/** Finds the secrets in one input. The blocks that come out hold the same bytes as those that go in. */
export async function* searchBlocks(
  blocks: AsyncIterable<Block>,
  finder: SecretFinder,
): AsyncGenerator<SearchedBlock> {
  const keyLines = new PrivateKeyLines();
  let hugeLine: HugeLineSearch | undefined;
  for await (const block of blocks) {
    if (block.isPreview) {
      // Whether a line belongs to an open key shows only at its end.
      if (keyLines.isOpen) continue;
      const searched = hugeLine?.goesOnIn(block)
        ? hugeLine.preview(block)
        : { block, findings: searchLines(block, finder, new PrivateKeyLines()) };
      yield withoutOpenTail(searched, finder);
      continue;
    }
    refuseStraySecrets(block, finder);
    if (hugeLine !== undefined && !hugeLine.goesOnIn(block)) {
      yield* hugeLine.end();
      hugeLine = undefined;
    }
    if (block.isPiece) {
      hugeLine ??= new HugeLineSearch((text) => ignoringNoise(text, (clean) => finder.findInText(clean)));
      yield* hugeLine.push(block);
    } else {
      yield { block, findings: searchLines(block, finder, keyLines) };
    }
  }
  if (hugeLine !== undefined) yield* hugeLine.end();
}

function searchLines(block: Block, finder: SecretFinder, keyLines: PrivateKeyLines): Finding[] {
  const { text, newline } = block;
  const findings: Finding[] = [];
  const isNoisy = hasNoise(text);
  const findInLine = (line: string): readonly SecretSpan[] => withRenderings(line, finder.findInLine(line));
  let candidatesInRow = 0;
  for (let from = 0; from < text.length; ) {
    // Most lines hold nothing, and are skipped without being cut out. Where none can be, looking ahead is wasted.
    if (!isNoisy && !keyLines.isOpen && candidatesInRow < MOST_CANDIDATES_IN_ROW) {
      const candidate = finder.nextCandidate(text, from);
      if (candidate < 0) break;
      const start = candidate > from ? text.lastIndexOf(newline, candidate - 1) + 1 : from;
      candidatesInRow = start === from ? candidatesInRow + 1 : 0;
      from = start;
    }
    const line = lineAt(block, from);
    const spans = isNoisy ? ignoringNoise(line.text, findInLine) : findInLine(line.text);
    for (const span of keyLines.extend(line.text, spans)) findings.push(shifted(span, line.start));
    from = line.next;
  }
  return findings;
}
