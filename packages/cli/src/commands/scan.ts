import { defineCommand, FINDINGS, SUCCESS } from "../command.js";
import { readBlocks } from "../input/blocks.js";
import { forEachInput } from "../input/inputs.js";
import { configuredFinder, RULE_OPTIONS } from "../secrets/configured-finder.js";
import { searchBlocks } from "../secrets/secret-search.js";
import { OutputClosed } from "../terminal/terminal.js";

export const scan = defineCommand({
  summary: "List leaks by file, line and kind, without showing them; exit 1 on any",
  operands: "[files...]",
  options: RULE_OPTIONS,
  async run(invocation) {
    const { operands, terminal } = invocation;
    const finder = configuredFinder(invocation);
    const counts = new Map<string, number>();
    let files = 0;
    try {
      await forEachInput(operands, terminal, async (input) => {
        for await (const { block, findings } of searchBlocks(readBlocks(input), finder)) {
          let [report, line, lineEnd] = ["", block.line, block.text.indexOf(block.newline)];
          for (const { start, kind, isRepeat } of findings) {
            if (isRepeat) continue;
            for (; lineEnd >= 0 && lineEnd < start; line++)
              lineEnd = block.text.indexOf(block.newline, lineEnd + 1);
            report += `${input.name}:${line}: ${kind}\n`;
            counts.set(kind, (counts.get(kind) ?? 0) + 1);
          }
          await terminal.write(report);
        }
        files++;
      });
      terminal.say(summary(counts, files));
    } catch (fault) {
      // After `| head`, the exit code must still tell of the leaks.
      if (!(fault instanceof OutputClosed)) throw fault;
    }
    return counts.size > 0 ? FINDINGS : SUCCESS;
  },
});

function summary(counts: ReadonlyMap<string, number>, files: number): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const kinds = [...counts].sort(([, a], [, b]) => b - a).map(([kind, count]) => `${count} ${kind}`);
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  return `read ${counted(files, "file")}, found ${counted(total, "leak")}${total > 0 ? `: ${kinds.join(", ")}` : ""}`;
}
