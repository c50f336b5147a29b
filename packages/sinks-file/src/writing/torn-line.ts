import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { sleep } from "@hushlog/logger/internal/runtime";

const PAGE_BYTES = 4096;
const LONGEST_WAIT_MS = 250;

/** What must be appended to a file so that the next line starts on a line of its own. */
export function lineRepair(path: string, newline: Buffer, isShared: boolean): Buffer | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let waited = 0; ; waited++) {
      const { size } = fstatSync(descriptor);
      // A cut may fall inside a character of a wide encoding.
      const padding = Buffer.alloc((newline.length - (size % newline.length)) % newline.length);
      const tail = Buffer.alloc(newline.length);
      readSync(descriptor, tail, 0, tail.length, Math.max(0, size - tail.length));
      if (size === 0 || (padding.length === 0 && tail.equals(newline))) return undefined;
      // Another process's write shows page by page, and looks torn until it is through.
      const mayBeUnderWay = isShared && size % PAGE_BYTES === 0 && waited < LONGEST_WAIT_MS;
      if (!mayBeUnderWay) return Buffer.concat([padding, newline]);
      sleep(1);
    }
  } catch {
    // A file that may be written but not read is taken to be whole.
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
