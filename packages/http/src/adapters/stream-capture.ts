import { nodeProcess } from "@hushlog/logger/internal/runtime";

type Write = (chunk: unknown, ...rest: unknown[]) => boolean;

/** Past this, text that has no line end is logged up to its last space, so that memory stays bounded. */
const MOST_HELD = 64 * 1024;
const KEY_MARK = /(BEGIN|END) [A-Z\d ]{0,24}PRIVATE KEY/g;

/**
 * Gives `log` the lines that each write finishes, unless `passesOn` says that the write is the logger's own.
 * Returns a function that logs the unfinished rest, and gives the stream back.
 */
export function captureStream(
  stream: NodeJS.WriteStream,
  passesOn: () => boolean,
  log: (entry: Write, text: string) => void,
): () => void {
  const original = stream.write as Write;
  const wasOwn = Object.hasOwn(stream, "write");
  const decoder = new TextDecoder();
  let held = "";

  function release(end: number): void {
    const text = held.slice(0, end).replace(/\r?\n$/, "");
    held = held.slice(end);
    if (text.trim() !== "") log(write, text);
  }

  function write(chunk: unknown, ...rest: unknown[]): boolean {
    // Node has the right error for what is neither text nor bytes.
    if (passesOn() || !(typeof chunk === "string" || ArrayBuffer.isView(chunk)))
      return original.call(stream, chunk, ...rest);
    const encoding = typeof rest[0] === "string" ? (rest[0] as BufferEncoding) : undefined;
    const bytes = typeof chunk === "string" ? Buffer.from(chunk, encoding) : (chunk as Uint8Array);
    const text = decoder.decode(bytes, { stream: true });
    held += text;
    if (text.includes("\n") || held.length > MOST_HELD) release(endOfReleasable(held));
    const done = rest.at(-1);
    if (typeof done === "function") nodeProcess?.nextTick(done, null);
    return true;
  }

  function releaseAll(): void {
    held += decoder.decode();
    release(held.length);
  }

  // For the console sink, whose buffer is written outside any log call.
  Reflect.set(write, Symbol.for("hushlog.uncapturedWrite"), original);
  stream.write = write as typeof stream.write;
  // Ahead of the sinks that write out their buffers at exit.
  nodeProcess?.prependListener("exit", releaseAll);
  return () => {
    nodeProcess?.off("exit", releaseAll);
    releaseAll();
    if (stream.write !== write) return;
    if (wasOwn) stream.write = original as typeof stream.write;
    else Reflect.deleteProperty(stream, "write");
  };
}

/** Masking sees one event at a time, so a line waits for its end, and a private key for its last line. */
function endOfReleasable(text: string): number {
  const linesEnd = text.lastIndexOf("\n") + 1;
  const mark = [...text.slice(0, linesEnd).matchAll(KEY_MARK)].at(-1);
  const end = mark?.[1] === "BEGIN" ? text.lastIndexOf("\n", mark.index) + 1 : linesEnd;
  if (text.length - end <= MOST_HELD) return end;
  const wordsEnd = text.lastIndexOf(" ") + 1;
  return text.length - wordsEnd <= MOST_HELD / 2 ? wordsEnd : text.length;
}
