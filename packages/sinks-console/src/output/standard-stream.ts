import { textOfUtf8 } from "@hushlog/logger/internal/runtime";
import { type LineDestination, writeWhenReady } from "@hushlog/logger/internal/sinks";

type Write = LineDestination["write"];

interface NodeStream extends NodeJS.WriteStream {
  readonly _handle?: { setBlocking?(isBlocking: boolean): number };
}

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const NEWLINE = 0x0a;
/** A pipe keeps a write of up to this many bytes in one piece, whoever else writes to it. */
const ATOMIC_PIPE_BYTES = 4096;

/** A way to write to stdout or stderr that has finished when it returns. */
export function openStream(process: NodeJS.Process, name: keyof typeof DESCRIPTORS): Write {
  const stream: NodeStream = process[name];
  // Otherwise `console.log` queues its text while a pipe is full, and our lines overtake it.
  stream._handle?.setBlocking?.(true);
  // Process managers and test runners collect output by replacing `write`; a Windows console needs UTF-16.
  const isCollected = stream.write !== Object.getPrototypeOf(stream).write;
  if (isCollected || (process.platform === "win32" && stream.isTTY)) return throughNode(stream);
  const descriptor = DESCRIPTORS[name];
  const isPipe = stream._handle !== undefined && !stream.isTTY;
  // Text that Node queued earlier may have been cut in the middle of a line.
  let mayBeInsideLine = isPipe && stream.writableLength > 0;
  return (bytes, start, end) => {
    if (mayBeInsideLine && stream.writableLength > 0)
      writeWhenReady(descriptor, Uint8Array.of(NEWLINE), 0, 1);
    mayBeInsideLine = false;
    return writeWhenReady(descriptor, bytes, start, isPipe ? atomicEnd(bytes, start, end) : end);
  };
}

/** Where to cut so that processes that share a pipe do not tear each other's lines. */
function atomicEnd(bytes: Uint8Array, start: number, end: number): number {
  if (end - start <= ATOMIC_PIPE_BYTES) return end;
  const lineEnd = bytes.lastIndexOf(NEWLINE, start + ATOMIC_PIPE_BYTES - 1) + 1;
  if (lineEnd > start) return lineEnd;
  return Math.min(end, bytes.indexOf(NEWLINE, start) + 1 || end);
}

function throughNode(stream: NodeStream): Write {
  let failure: Error | undefined;
  const noteFailure = (fault?: Error | null): void => {
    if (!fault) return;
    failure = fault;
    // The stream is about to emit it, which would end the process.
    if (stream.listenerCount("error") === 0) stream.once("error", () => {});
  };
  return (bytes, start, end) => {
    // `captureConsole` would log our line again, so it leaves us the method that it has replaced.
    const write = Reflect.get(stream.write, Symbol.for("hushlog.uncapturedWrite")) ?? stream.write;
    if (failure === undefined) write.call(stream, textOfUtf8(bytes, start, end), noteFailure);
    const fault = failure ?? stream.errored;
    if (fault) throw fault;
    return end - start;
  };
}
