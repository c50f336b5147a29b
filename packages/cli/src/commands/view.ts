import { byIncludingOnly } from "@hushlog/expressions";
import { findMinimumRank, MINIMUM_LEVELS } from "@hushlog/logger/internal/events";
import { readEvent } from "@hushlog/logger/internal/formatting";
import { escapeTerminalCodes } from "@hushlog/logger/internal/rendering";
import { CommandError, defineCommand, type OptionValues, SUCCESS } from "../command.js";
import { readBlocks } from "../input/blocks.js";
import { followInputs } from "../input/follow.js";
import { forEachInput, type Input } from "../input/inputs.js";
import { linesOf } from "../input/lines.js";
import { describeFailure } from "../terminal/failures.js";
import { eventFormatter, FORMAT_OPTIONS } from "../viewing/event-formatter.js";
import { rankNamed, readPinoEvent } from "../viewing/pino.js";

const OPTIONS = {
  filter: { value: "expression", description: "Show only the events that match, such as 'Elapsed > 500'" },
  level: { short: "l", value: "level", description: "Show only events of this level and above" },
  follow: { short: "f", description: "Keep reading as files grow, roll and are rotated" },
  ...FORMAT_OPTIONS,
} as const;

export const view = defineCommand({
  summary: "Show CLEF, Serilog JSON and pino lines in colour; other lines pass through",
  operands: "[files...]",
  options: OPTIONS,
  async run({ options, operands, terminal }) {
    const render = lineRenderer(options);
    const show = async (input: Input): Promise<void> => {
      let isInLine = false;
      for await (const block of readBlocks(input)) {
        let [text, number] = ["", block.line];
        if (isInLine && !block.isPiece) text = "\n";
        for (const line of linesOf(block)) {
          isInLine = block.isPiece && !block.text.endsWith("\n");
          if (block.isPiece) text += escapeTerminalCodes(line.text) + (isInLine ? "" : "\n");
          else text += render(line.text, (message) => input.note(number, message));
          number++;
        }
        await terminal.write(text);
      }
      if (isInLine) await terminal.write("\n");
    };
    await (options.follow ? followInputs : forEachInput)(operands, terminal, show);
    return SUCCESS;
  },
});

type LineRenderer = (line: string, note: (message: string) => void) => string;

function lineRenderer(options: OptionValues<typeof OPTIONS>): LineRenderer {
  const lowestRank =
    options.level === undefined ? 0 : (findMinimumRank(options.level) ?? rankNamed(options.level));
  if (lowestRank === undefined)
    throw new CommandError(`"${options.level}" is not a level. Use one of ${MINIMUM_LEVELS.join(", ")}.`);
  const filter = fromOptions("--filter: ", () =>
    options.filter === undefined ? undefined : byIncludingOnly(options.filter),
  );
  const formatter = fromOptions("", () => eventFormatter(options));
  return (line, note) => {
    try {
      const event = readEvent(line) ?? readPinoEvent(line);
      if (event !== undefined) {
        if (event.rank < lowestRank || filter?.isEnabled(event) === false) return "";
        const text = formatter.format(event);
        return /\n(?:\x1b\[0m)?$/.test(text.slice(-5)) ? text : `${text}\n`;
      }
    } catch (fault) {
      note(`the event could not be shown, and is passed on as it is (${describeFailure(fault)})`);
    }
    return `${escapeTerminalCodes(line)}\n`;
  };
}

/** An error here quotes only what the user typed. */
function fromOptions<Result>(prefix: string, create: () => Result): Result {
  try {
    return create();
  } catch (fault) {
    throw new CommandError(prefix + (fault as Error).message);
  }
}
