import { statSync } from "node:fs";
import { parseTimeSpan } from "@hushlog/logger/internal/runtime";
import { CommandError, defineCommand, SUCCESS } from "../command.js";
import { readBlocks } from "../input/blocks.js";
import { decompress } from "../input/bytes.js";
import { clearDraftsOf, clearIfAbandoned } from "../input/drafts.js";
import { forEachInput, type Input, STANDARD_INPUT } from "../input/inputs.js";
import { replaceFile } from "../retention/replace-file.js";
import { retainedBytes, Tally } from "../retention/retained-lines.js";

/** An event that is not read keeps its sensitive data, so here memory comes second. */
const LONGEST_EVENT = 64 * 1024 * 1024;

const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };

export const retain = defineCommand({
  summary: "Remove old events, but for reviewed ones, which lose only __sensitiveInfo",
  operands: "[files...]",
  options: {
    "older-than": {
      value: "age",
      description: "Required: 90d, 12w, 36h, or a time span such as 90.00:00:00",
    },
    "dry-run": { short: "n", description: "Count what would change, and write nothing" },
  },
  async run({ options, operands, terminal }) {
    const rule = { olderThan: parseAge(options["older-than"]), now: new Date() };
    const retainIn = async (input: Input, path: string): Promise<void> => {
      const original = path === STANDARD_INPUT ? undefined : statSync(path);
      const source = await decompress(input.chunks);
      const tally = new Tally();
      const blocks = readBlocks(input, {
        content: source,
        limits: { bytes: LONGEST_EVENT, values: Number.POSITIVE_INFINITY },
      });
      const content = retainedBytes(blocks, input, rule, tally);
      if (options["dry-run"]) {
        for await (const _ of content);
        await terminal.write(`${input.name}: ${tally} (dry run)\n`);
      } else if (original === undefined) {
        for await (const bytes of content) await terminal.write(bytes);
        terminal.say(`${input.name}: ${tally}`);
      } else {
        clearDraftsOf(path);
        await replaceFile(path, {
          original,
          content,
          isGzip: source.isGzip,
          isNeeded: () => tally.hasChanges,
        });
        await terminal.write(`${input.name}: ${tally}\n`);
      }
    };
    await forEachInput(operands, terminal, retainIn, options["dry-run"] ? undefined : clearIfAbandoned);
    return SUCCESS;
  },
});

function parseAge(age: string | undefined): number {
  if (age === undefined) throw new CommandError("retain needs an age, such as --older-than 90d.");
  // "3m" for three months would remove everything older than three minutes, so it has no short form.
  const [, count, unit] =
    /^(\d+(?:\.\d+)?)\s*(s|h|d|w|min|(?:second|minute|hour|day|week)s?)$/i.exec(age.trim()) ?? [];
  const milliseconds =
    unit === undefined ? parseTimeSpan(age) : Number(count) * UNIT_MS[unit[0].toLowerCase()];
  if (milliseconds !== undefined) return milliseconds;
  throw new CommandError(
    `"${age}" is not an age. Give weeks, days, hours, minutes or seconds: 12w, 90d, 36h, 5min, 30s.`,
  );
}
