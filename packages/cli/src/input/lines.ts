import type { Block } from "./blocks.js";

/** Offsets in a block's text. From `start` to `end` is the line without a byte order mark and its ending. */
export interface Line {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Where the next line begins. */
  readonly next: number;
}

const BYTE_ORDER_MARK = 0xfeff;
/** How the mark reads when the rest of its line is not UTF-8. */
const MARK_IN_LATIN1 = "\xef\xbb\xbf";
const CARRIAGE_RETURN = 0x0d;

/** The line that begins at `from`. Any line may have a mark, because files get concatenated. */
export function lineAt({ text, newline }: Block, from: number): Line {
  let start = from;
  if (text.charCodeAt(from) === BYTE_ORDER_MARK) start += 1;
  else if (text.startsWith(MARK_IN_LATIN1, from)) start += MARK_IN_LATIN1.length;
  const found = text.indexOf(newline, start);
  let end = found < 0 ? text.length : found;
  while (end > start && text.charCodeAt(end - 1) === CARRIAGE_RETURN) end--;
  return { text: text.slice(start, end), start, end, next: found < 0 ? text.length : found + 1 };
}

export function* linesOf(block: Block): Generator<Line> {
  for (let from = 0; from < block.text.length; ) {
    const line = lineAt(block, from);
    yield line;
    from = line.next;
  }
}
