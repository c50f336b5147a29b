import { createGunzip } from "node:zlib";
import { CommandError } from "../command.js";

/** A stream whose first bytes have been looked at. `chunks` still starts with them. */
export interface Peeked {
  readonly head: Buffer;
  readonly chunks: AsyncIterable<Buffer>;
}

/** Enough to tell an archive or an encoding by. */
const SIGNATURE_BYTES = 24;
/** What we cannot unpack, by its first bytes. As text, each would pass for a file without secrets. */
const ARCHIVES: readonly [RegExp, string][] = [
  [/^504b0304/, "a zip archive"],
  [/^377abcaf271c/, "a 7z archive"],
  [/^526172211a07/, "a rar archive"],
  [/^28b52ffd/, "compressed with zstd"],
  [/^425a683.314159/, "compressed with bzip2"],
  [/^fd377a585a00/, "compressed with xz"],
  [/^04224d18/, "compressed with lz4"],
  [/^1f8b08/, "gzipped twice"],
];
/** Gzip can grow a thousandfold, so this much at a time stays within a few megabytes. */
const COMPRESSED_SLICE = 8 * 1024;

export async function peek(source: AsyncIterable<Buffer>): Promise<Peeked> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  while (head.length < SIGNATURE_BYTES && !isLineOfText(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: chunks() };
}

/** A short first line from a live pipe must not wait for the next. */
function isLineOfText(head: Buffer): boolean {
  return /^[^\0\ufffd]+\n$/.test(head.toString());
}

/** Judges by content, so standard input may be gzipped too. */
export async function decompress(source: AsyncIterable<Buffer>): Promise<Peeked & { isGzip: boolean }> {
  const raw = await peek(source);
  const isGzip = raw.head[0] === 0x1f && raw.head[1] === 0x8b;
  const content = isGzip ? await peek(gunzip(raw.chunks)) : raw;
  const archive = ARCHIVES.find(([signature]) => signature.test(content.head.toString("hex", 0, 8)));
  if (archive !== undefined) throw unreadable(archive[1]);
  return { ...content, isGzip };
}

export function unreadable(what: string): CommandError {
  return new CommandError(`it is ${what}. Convert it to UTF-8 text and pipe that in.`);
}

/** Fed by hand, because a piped stream throws away what it has unpacked when the data turns out damaged. */
async function* gunzip(compressed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const unpacked: Buffer[] = [];
  let failure: Error | undefined;
  let resume = (): void => {};
  const stream = createGunzip({ chunkSize: 64 * 1024 })
    .on("data", (chunk: Buffer) => unpacked.push(chunk))
    .on("error", (fault) => {
      failure = fault;
    })
    .on("close", () => resume());
  async function* after(action: (done: () => void) => void): AsyncGenerator<Buffer> {
    await new Promise<void>((resolve) => {
      resume = resolve;
      if (stream.closed) resolve();
      else action(resolve);
    });
    yield* unpacked.splice(0);
    if (failure) throw failure;
  }
  try {
    for await (const chunk of compressed) {
      for (let at = 0; at < chunk.length; at += COMPRESSED_SLICE) {
        yield* after((done) => stream.write(chunk.subarray(at, at + COMPRESSED_SLICE), () => done()));
      }
    }
    yield* after(() => stream.end());
  } finally {
    stream.destroy();
  }
}
