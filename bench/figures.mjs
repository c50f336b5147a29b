import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";

export const median = (figures) => figures.toSorted((a, b) => a - b)[Math.floor(figures.length / 2)];

export const machine = () => `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`;

/** User and system time of all threads, so the garbage collector's work counts. */
export async function cpuNanoseconds(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) * 1000;
}

/** Prints a Markdown table, whose first row is the heading. */
export function printTable([heading, ...rows]) {
  const lines = [heading, heading.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n${lines.join("\n")}\n`);
}

/** A folder that is deleted when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hushlog-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
