import {
  type BigIntStats,
  closeSync,
  fstatSync,
  fsync,
  fsyncSync,
  ftruncateSync,
  openSync,
  type Stats,
  statSync,
  truncateSync,
} from "node:fs";
import { ReportableError } from "@hushlog/logger/internal/runtime";
import { writeWhenReady } from "@hushlog/logger/internal/sinks";
import { createWithMark } from "./byte-order-mark.js";
import { byteOrderMark, ENCODINGS, type FileEncoding } from "./encodings.js";
import type { FileLifecycleHooks, FileStream, OpenedFileStream } from "./hooks.js";
import { lineRepair } from "./torn-line.js";

export interface LogFileSettings {
  readonly encoding: FileEncoding;
  readonly hooks: FileLifecycleHooks;
  readonly shared: boolean;
  readonly flushToDiskInterval: number | undefined;
}

/** What has become of an open file. `deletedInUse` means that our last write may have come after the deletion. */
export type Whereabouts = "inPlace" | "moved" | "deleted" | "deletedInUse";

// A file's number on Windows has 64 bits, and as a double it would equal its neighbours'.
const EXACT = { bigint: true, throwIfNoEntry: false } as const;
/** Where the number fits a double. It spares Node making a big integer of each field. */
const QUICK = { bigint: false, throwIfNoEntry: false } as const;

/** One open file. Every write appends, so other writers and a truncation from outside do no harm. */
export class LogFile {
  /** In bytes, as far as we know. A device or a pipe stays at 0. */
  size: number;
  readonly #settings: LogFileSettings;
  readonly #descriptor: number;
  /** Without `dev`, for which some versions of Node on Windows give two values for one file. */
  readonly #fileNumber: bigint | number;
  readonly #isRegular: boolean;
  readonly #hookedStream: FileStream | undefined;
  readonly #mark: Buffer;
  #hasNoEvent: boolean;
  #isAtLineStart = false;
  #isSynced = true;

  constructor(
    readonly path: string,
    settings: LogFileSettings,
  ) {
    this.#settings = settings;
    this.#mark = byteOrderMark(ENCODINGS[settings.encoding]);
    if (settings.shared && this.#mark.length > 0) createWithMark(path, this.#mark);
    this.#descriptor = openSync(path, "a");
    try {
      const stats = fstatSync(this.#descriptor, EXACT);
      this.#fileNumber = Number.isSafeInteger(Number(stats.ino)) ? Number(stats.ino) : stats.ino;
      this.#isRegular = stats.isFile();
      this.size = Number(stats.size);
      this.#hasNoEvent = this.size <= this.#mark.length;
      this.#hookedStream = this.#runHook();
    } catch (fault) {
      closeSync(this.#descriptor);
      throw fault;
    }
  }

  /** A new file takes one event in any case, or a header beyond the limit would roll for ever. */
  hasReached(limit: number): boolean {
    return this.size >= limit && !this.#hasNoEvent;
  }

  write(bytes: Buffer, start: number, end: number): number {
    this.#hasNoEvent = false;
    if (!this.#isAtLineStart) this.#startLine();
    if (this.#hookedStream === undefined) return this.#append(bytes, start, end);
    // A copy, because the hook may keep it.
    this.#hookedStream.write(Buffer.from(bytes.subarray(start, end)));
    return end - start;
  }

  /** Where this fails, the next write ends the torn line instead. */
  retract(byteCount: number): void {
    try {
      const isOnlyWriter = !this.#settings.shared && fstatSync(this.#descriptor).size === this.size;
      if (isOnlyWriter) this.#truncate(this.size - byteCount);
      this.measure();
    } catch {}
  }

  measure(): void {
    if (this.#isRegular) this.size = fstatSync(this.#descriptor).size;
  }

  locate(): Whereabouts {
    if (!this.#isRegular) return "inPlace";
    try {
      const atPath = this.#statPath();
      if (atPath?.ino === this.#fileNumber) {
        if (atPath.size < this.size) this.#isAtLineStart = false;
        this.size = Number(atPath.size);
        return "inPlace";
      }
      const { nlink, ctimeMs, mtimeMs } = fstatSync(this.#descriptor);
      if (nlink > 0) return "moved";
      // A write sets both times, and a deletion only the first.
      return ctimeMs > mtimeMs ? "deleted" : "deletedInUse";
    } catch {
      // A network file system answers so for a file that another machine has deleted.
      return "deletedInUse";
    }
  }

  syncInBackground(onFault: (fault: unknown) => void): void {
    if (this.#isSynced) return;
    this.#isSynced = true;
    // EBADF: the file was closed, and so synced, in the meantime.
    fsync(this.#descriptor, (fault) => fault && fault.code !== "EBADF" && onFault(fault));
  }

  close(): void {
    try {
      this.#hookedStream?.close?.();
      if (this.#isRegular && this.#settings.flushToDiskInterval !== undefined) fsyncSync(this.#descriptor);
    } finally {
      closeSync(this.#descriptor);
    }
  }

  /** Windows lets nothing be cut off through a descriptor that appends. */
  #truncate(size: number): void {
    if (process.platform !== "win32") ftruncateSync(this.#descriptor, size);
    else if (this.#statPath()?.ino === this.#fileNumber) truncateSync(this.path, size);
  }

  #statPath(): BigIntStats | Stats | undefined {
    const options = typeof this.#fileNumber === "number" ? QUICK : EXACT;
    try {
      return statSync(this.path, options);
    } catch (fault) {
      // A process that has dropped its privileges can still write to the file that it holds.
      return (fault as NodeJS.ErrnoException).code === "EACCES"
        ? fstatSync(this.#descriptor, options)
        : undefined;
    }
  }

  #append(bytes: Uint8Array, start: number, end: number): number {
    try {
      const count = writeWhenReady(this.#descriptor, bytes, start, end);
      if (this.#isRegular) {
        this.size += count;
        this.#isSynced = false;
      }
      return count;
    } catch (fault) {
      this.#isAtLineStart = false;
      throw fault;
    }
  }

  #appendAll(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length; ) done += this.#append(bytes, done, bytes.length);
  }

  /** Starts an empty file with its byte order mark, and ends a line that a crash has left unfinished. */
  #startLine(): void {
    const { encoding, shared } = this.#settings;
    this.measure();
    if (this.size === 0 && this.#mark.length > 0 && this.#isRegular) {
      if (this.#hookedStream === undefined) this.#appendAll(this.#mark);
      else this.#hookedStream.write(this.#mark);
    } else if (this.size > this.#mark.length && this.#hookedStream === undefined) {
      const repair = lineRepair(this.path, ENCODINGS[encoding].encode("\n"), shared);
      if (repair !== undefined) this.#appendAll(repair);
    }
    this.#isAtLineStart = true;
  }

  #runHook(): FileStream | undefined {
    const { hooks, encoding } = this.#settings;
    const currentSize = (): number => this.size;
    const stream: OpenedFileStream = {
      get length() {
        return currentSize();
      },
      write: (data) => {
        if (typeof data === "string" && !this.#isAtLineStart && !this.#hookedStream) this.#startLine();
        this.#appendAll(typeof data === "string" ? ENCODINGS[encoding].encode(data) : data);
      },
    };
    const result = hooks.onFileOpened?.(this.path, stream, encoding) ?? stream;
    if (typeof result.write === "function") return result === stream ? undefined : result;
    // An `async` hook that fails would otherwise end the process.
    Promise.resolve(result).catch(() => {});
    throw new ReportableError("onFileOpened must return nothing or a stream, and cannot be async.");
  }
}
