import { existsSync, linkSync, writeFileSync } from "node:fs";
import { removeFile } from "@hushlog/logger/internal/runtime";
import { draftOf } from "../naming/file-names.js";

/** Makes a file appear with its mark already in it, or two processes could both find it empty and write one. */
export function createWithMark(path: string, mark: Buffer): void {
  if (existsSync(path)) return;
  const draft = draftOf(path);
  try {
    writeFileSync(draft, mark, { flag: "wx" });
    linkSync(draft, path);
  } catch {
    // Another process was first, or there are no links here and the first write adds the mark.
  } finally {
    removeFile(draft);
  }
}
