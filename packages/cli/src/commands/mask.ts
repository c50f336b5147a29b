import { defineCommand, SUCCESS } from "../command.js";
import { readBlocks } from "../input/blocks.js";
import { forEachInput } from "../input/inputs.js";
import { configuredFinder, RULE_OPTIONS } from "../secrets/configured-finder.js";
import { maskBlocks } from "../secrets/masked-bytes.js";

export const mask = defineCommand({
  summary: "Write logs to stdout with secrets masked, and all other bytes as they are",
  operands: "[files...]",
  options: RULE_OPTIONS,
  async run(invocation) {
    const { operands, terminal } = invocation;
    const finder = configuredFinder(invocation);
    await forEachInput(operands, terminal, async (input) => {
      for await (const bytes of maskBlocks(readBlocks(input), finder)) await terminal.write(bytes);
    });
    return SUCCESS;
  },
});
