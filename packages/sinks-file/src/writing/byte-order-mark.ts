import { existsSync, linkSync, rmSync, writeFileSync } from "node:fs";

/** Makes a file appear with its mark already in it, or two processes could both find it empty and write one. */
export function createWithMark(path: string, mark: Buffer): void {
  if (existsSync(path)) return;
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    writeFileSync(draft, mark, { flag: "wx" });
    linkSync(draft, path);
  } catch {
    // Another process was first, or there are no links here and the first write adds the mark.
  } finally {
    rmSync(draft, { force: true });
  }
}
