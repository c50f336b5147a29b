import type { FileEncoding } from "./encodings.js";

/** Takes a file's bytes. It is synchronous, so that a line is out when the log call returns. */
export interface FileStream {
  write(bytes: Uint8Array): void;
  /** Called at a roll and when the logger is closed, but not at exit, so `write` must hold nothing back. */
  close?(): void;
}

/** The stream to a file that has just been opened for appending. */
export interface OpenedFileStream extends FileStream {
  /** The bytes that the file holds: 0 for a new one. */
  readonly length: number;
  /** Text is written in the sink's encoding. */
  write(data: Uint8Array | string): void;
}

/** Lets an app take part in the life of its log files. */
export interface FileLifecycleHooks {
  /** May write a header, or return another stream that changes the bytes on their way to `stream`. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook that only writes a header returns nothing
  onFileOpened?(path: string, stream: OpenedFileStream, encoding: FileEncoding): FileStream | void;
  /** Runs before retention deletes a file, which waits for a promise. If it fails, the file stays. */
  onFileDeleting?(path: string): unknown;
}
