import { placed, type SecretSpan } from "@hushlog/masking/internal";
import type { Block } from "../input/blocks.js";
import { LATIN1 } from "../input/encodings.js";
import { lineAt } from "../input/lines.js";
import type { SearchedBlock } from "./secret-search.js";

/** How much is read on either side of a piece, so that a secret on the border is found whole. */
const MARGIN = 16 * 1024;

/** Searches a line that comes in pieces. Each piece waits for the next. */
export class HugeLineSearch {
  readonly #find: (text: string) => readonly SecretSpan[];
  #before = "";
  #waiting: Block | undefined;

  constructor(find: (text: string) => readonly SecretSpan[]) {
    this.#find = find;
  }

  goesOnIn(block: Block): boolean {
    return block.isPiece && block.line === this.#waiting?.line;
  }

  *push(piece: Block): Generator<SearchedBlock> {
    if (this.#waiting !== undefined) yield this.#search(this.#waiting, piece.text.slice(0, MARGIN));
    this.#waiting = piece;
    // The next line may be long in coming.
    if (piece.text.endsWith("\n")) yield* this.end();
  }

  /** All of the line that has not been given out, if `rest` is what has come since the last piece. */
  preview(rest: Block): SearchedBlock {
    const bytes = Buffer.concat([this.#waiting?.bytes ?? Buffer.alloc(0), rest.bytes]);
    const encoding = this.#waiting?.encoding === LATIN1 ? LATIN1 : rest.encoding;
    const before = this.#before;
    const searched = this.#search({ ...rest, bytes, encoding, text: encoding.decode(bytes) }, "");
    this.#before = before;
    return searched;
  }

  *end(): Generator<SearchedBlock> {
    if (this.#waiting !== undefined) yield this.#search(this.#waiting, "");
    this.#waiting = undefined;
  }

  #search(block: Block, after: string): SearchedBlock {
    const start = this.#before.length;
    const whole = this.#before + block.text + after;
    const text = whole.slice(0, lineAt({ ...block, text: whole }, 0).end);
    const end = Math.min(start + block.text.length, text.length);
    const spans = this.#find(text).filter((span) => span.end > start && span.start < end);
    const findings = spans.map((span) => {
      const to = Math.min(span.end, end) - start;
      return span.start < start
        ? placed({ ...span, replacement: "" }, 0, to, true)
        : placed(span, span.start - start, to);
    });
    // A secret that goes on is known by its beginning, however long ago that was.
    const open = spans.find((span) => span.end > end);
    const anchor = open?.start ?? end;
    this.#before = text.slice(Math.max(0, anchor - MARGIN), Math.min(end, anchor + MARGIN));
    return { block, findings };
  }
}
