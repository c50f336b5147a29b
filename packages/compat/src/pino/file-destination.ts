import { closeSync, openSync } from "node:fs";
import { dirname } from "node:path";
import type { Formatter } from "@hushlog/logger";
import { type ManagedSink, manage } from "@hushlog/logger/internal/delivery";
import { makeFolder } from "@hushlog/logger/internal/runtime";
import { fileSink } from "@hushlog/sinks-file";
import type { DestinationOptions } from "./option-types.js";

/** The File sink only appends, and has no say in permissions. */
export function prepareFile(path: string, { append, mode }: DestinationOptions): void {
  if (append !== false && mode === undefined) return;
  makeFolder(dirname(path));
  closeSync(openSync(path, append === false ? "w" : "a", mode));
}

/** As in pino, the file may grow without limit, and nothing beside it is deleted. */
export function fileSinkAt(path: string, formatter: Formatter, buffered: boolean): ManagedSink {
  return manage(
    fileSink({ path, formatter, buffered, fileSizeLimitBytes: null, retainedFileCountLimit: null }),
  );
}
