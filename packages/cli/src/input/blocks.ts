import { isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { decompress, type Peeked } from "./bytes.js";
import { type Encoding, encodingOf, LATIN1, UTF8 } from "./encodings.js";
import type { Input } from "./inputs.js";
import { countValues, excessOver, LINE_LIMITS, type LineLimits } from "./line-limits.js";

const PIECE = 256 * 1024;

/** Some whole lines, or one piece of a huge line. The blocks of an input hold every byte of it, in order. */
export interface Block {
  readonly bytes: Buffer;
  readonly text: string;
  readonly encoding: Encoding;
  /** The number of the first line. */
  readonly line: number;
  /** A carriage return, in a block that has no line feed. */
  readonly newline: string;
  readonly isPiece: boolean;
  /** A look at a line that its writer has paused in. The blocks that follow hold these bytes again. */
  readonly isPreview?: boolean;
}

/** Among the chunks of a live stream: nothing has come for a while. */
export const PAUSE = Symbol("pause");

export interface ReadOptions {
  /** The input's bytes, if the caller has begun to unpack them. */
  readonly content?: Peeked;
  readonly limits?: LineLimits;
}

export async function* readBlocks(
  input: Input,
  { content, limits = LINE_LIMITS }: ReadOptions = {},
): AsyncGenerator<Block> {
  const { head, chunks } = content ?? (await decompress(input.chunks));
  const splitter = new BlockSplitter(encodingOf(head), input, limits);
  try {
    for await (const chunk of chunks) yield* splitter.push(chunk);
  } catch (fault) {
    yield* splitter.end();
    throw fault;
  }
  yield* splitter.end();
}

/** The blocks of a program's output. Nothing is unpacked, refused or remarked on, since any bytes must pass. */
export async function* readLiveBlocks(
  chunks: AsyncIterable<Buffer | typeof PAUSE>,
  limits = LINE_LIMITS,
): AsyncGenerator<Block> {
  const splitter = new BlockSplitter(UTF8, undefined, limits);
  for await (const chunk of chunks) yield* chunk === PAUSE ? splitter.preview() : splitter.push(chunk);
  yield* splitter.end();
}

class BlockSplitter {
  readonly #encoding: Encoding;
  readonly #input: Input | undefined;
  readonly #limits: LineLimits;
  readonly #lineFeed: Buffer;
  readonly #carriageReturn: Buffer;
  /** The start of a line, in whole code units. */
  #pending: Buffer[] = [];
  #pendingLength = 0;
  #pendingValues = 0;
  #halfUnit: Buffer = Buffer.alloc(0);
  #isInHugeLine = false;
  #line = 1;

  constructor(encoding: Encoding, input: Input | undefined, limits: LineLimits) {
    this.#limits = limits;
    this.#encoding = encoding;
    this.#input = input;
    this.#lineFeed = encoding.encode("\n");
    this.#carriageReturn = encoding.encode("\r");
  }

  *push(received: Buffer): Generator<Block> {
    const joined = this.#halfUnit.length > 0 ? Buffer.concat([this.#halfUnit, received]) : received;
    let chunk = joined.subarray(0, joined.length - (joined.length % this.#encoding.unit));
    this.#halfUnit = joined.subarray(chunk.length);
    const hugeLineEnd = this.#isInHugeLine ? this.#after(this.#lineFeed, chunk, 1) : 0;
    if (hugeLineEnd > 0) {
      yield* this.#release(chunk.subarray(0, hugeLineEnd));
      this.#isInHugeLine = false;
      this.#line++;
      chunk = chunk.subarray(hugeLineEnd);
    }
    const end = this.#isInHugeLine ? 0 : this.#endOfLines(chunk);
    if (end > 0) yield* this.#release(chunk.subarray(0, end));
    this.#pending.push(chunk.subarray(end));
    this.#pendingLength += chunk.length - end;
    if (this.#isInHugeLine) {
      if (this.#pendingLength > PIECE) yield* this.#releasePieces();
      return;
    }
    this.#pendingValues += countValues(chunk.subarray(end));
    const excess = excessOver(this.#limits, this.#pendingLength, this.#pendingValues);
    if (excess === undefined) return;
    this.#input?.note(this.#line, `the line ${excess}, and is read as plain text`);
    this.#isInHugeLine = true;
    yield* this.#releasePieces();
  }

  *end(): Generator<Block> {
    if (this.#pendingLength > 0) yield* this.#release(Buffer.alloc(0));
    if (this.#halfUnit.length > 0) yield this.#block(this.#halfUnit, LATIN1);
  }

  /** The unfinished line, up to its last whole character. */
  *preview(): Generator<Block> {
    if (this.#pendingLength === 0) return;
    const all = Buffer.concat(this.#pending);
    const whole = all.subarray(0, Buffer.byteLength(new StringDecoder().write(all)));
    const [bytes, encoding] = isUtf8(whole) ? [whole, UTF8] : [all, LATIN1];
    const [text, line, isPiece] = [encoding.decode(bytes), this.#line, this.#isInHugeLine];
    yield { bytes, text, encoding, line, newline: "\n", isPiece, isPreview: true };
  }

  /** A carriage return at the very end may be half of a CRLF. */
  #endOfLines(chunk: Buffer): number {
    const allButLast = chunk.subarray(0, Math.max(0, chunk.length - this.#encoding.unit));
    return this.#after(this.#lineFeed, chunk, -1) || this.#after(this.#carriageReturn, allButLast, -1);
  }

  /** The offset after the first (1) or last (-1) `character`, or 0. A match across two code units is none. */
  #after(character: Buffer, bytes: Buffer, direction: 1 | -1): number {
    const find = (from: number): number =>
      direction > 0 ? bytes.indexOf(character, from) : bytes.lastIndexOf(character, from);
    let at = find(direction > 0 ? 0 : bytes.length);
    while (at > 0 && at % this.#encoding.unit !== 0) at = find(at + direction);
    return at < 0 ? 0 : at + character.length;
  }

  #take(last: Buffer): Buffer {
    const bytes = this.#pendingLength === 0 ? last : Buffer.concat([...this.#pending, last]);
    this.#pending = [];
    this.#pendingLength = 0;
    this.#pendingValues = 0;
    return bytes;
  }

  *#releasePieces(): Generator<Block> {
    let bytes = this.#take(Buffer.alloc(0));
    while (bytes.length > PIECE) {
      let cut = PIECE;
      // Not inside a character: a UTF-8 continuation byte, or the second half of a surrogate pair.
      if (this.#encoding === UTF8) while (cut > PIECE - 3 && (bytes[cut] & 0xc0) === 0x80) cut--;
      else if (/^[\udc00-\udfff]/.test(this.#encoding.decode(bytes.subarray(cut, cut + 2)))) cut -= 2;
      yield* this.#release(bytes.subarray(0, cut));
      bytes = bytes.subarray(cut);
    }
    this.#pending = [bytes];
    this.#pendingLength = bytes.length;
  }

  *#release(last: Buffer): Generator<Block> {
    const bytes = this.#take(last);
    if (this.#encoding !== UTF8 || isUtf8(bytes)) {
      yield this.#block(bytes, this.#encoding);
      return;
    }
    for (let start = 0; start < bytes.length; ) {
      const line = bytes.subarray(start, bytes.indexOf(this.#lineFeed, start) + 1 || bytes.length);
      const isValid = isUtf8(line);
      if (!isValid) this.#input?.note(this.#line, "the line is not UTF-8, and is read as Latin-1");
      yield this.#block(line, isValid ? UTF8 : LATIN1);
      start += line.length;
    }
  }

  #block(bytes: Buffer, encoding: Encoding): Block {
    const text = encoding.decode(bytes);
    const newline = this.#isInHugeLine || text.includes("\n") ? "\n" : "\r";
    const block = { bytes, text, encoding, newline, line: this.#line, isPiece: this.#isInHugeLine };
    if (!block.isPiece) this.#line += countNewlines(block);
    return block;
  }
}

function countNewlines({ text, newline }: Block): number {
  let count = 0;
  for (let at = text.indexOf(newline); at >= 0; at = text.indexOf(newline, at + 1)) count++;
  return count;
}
