import { applyRetention, type RetentionOptions } from "@hushlog/masking";
import type { Block } from "../input/blocks.js";
import type { Input } from "../input/inputs.js";
import { linesOf } from "../input/lines.js";
import { withoutMembers } from "./json-members.js";

/** What became of the lines of one file. */
export class Tally {
  removed = 0;
  stripped = 0;
  kept = 0;
  unread = 0;

  get hasChanges(): boolean {
    return this.removed + this.stripped > 0;
  }

  toString(): string {
    const unread = this.unread > 0 ? `, ${this.unread} not understood and kept` : "";
    return `${this.removed} removed, ${this.stripped} stripped, ${this.kept} kept${unread}`;
  }
}

/** The bytes that remain. A line whose age cannot be told is kept, and reported. */
export async function* retainedBytes(
  blocks: AsyncIterable<Block>,
  input: Input,
  options: RetentionOptions,
  tally: Tally,
): AsyncGenerator<Buffer> {
  let lastUnread = 0;
  const keepUnread = (line: number): void => {
    if (line === lastUnread) return;
    lastUnread = line;
    tally.unread++;
    input.note(line, "not an event with a time, so it is kept");
  };
  for await (const block of blocks) {
    if (block.isPiece) {
      keepUnread(block.line);
      yield block.bytes;
      continue;
    }
    let [text, from, number] = ["", 0, block.line];
    for (const line of linesOf(block)) {
      const { outcome, remainder } = judge(line.text, options);
      if (outcome === "unread") keepUnread(number);
      else if (outcome !== "blank") tally[outcome]++;
      text += block.text.slice(from, line.start);
      if (remainder !== undefined) text += remainder + block.text.slice(line.end, line.next);
      from = line.next;
      number++;
    }
    yield block.encoding.encode(text);
  }
}

interface Judgement {
  readonly outcome: "removed" | "stripped" | "kept" | "unread" | "blank";
  readonly remainder: string | undefined;
}

function judge(line: string, options: RetentionOptions): Judgement {
  if (line.trim() === "") return { outcome: "blank", remainder: line };
  try {
    const event = JSON.parse(line);
    const retained = applyRetention(event, options);
    if (retained === undefined) return { outcome: "removed", remainder: undefined };
    const remainder = retained === event ? line : withoutMembers(line, "__sensitiveInfo");
    return { outcome: remainder === line ? "kept" : "stripped", remainder };
  } catch {
    // Not JSON, or JSON without a time.
    return { outcome: "unread", remainder: line };
  }
}
