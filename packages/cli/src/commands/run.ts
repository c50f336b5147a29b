import { fstatSync } from "node:fs";
import { escapeText } from "@hushlog/logger/internal/rendering";
import type { SecretFinder } from "@hushlog/masking/internal";
import { CommandError, defineCommand, FAILURE } from "../command.js";
import { readLiveBlocks } from "../input/blocks.js";
import { isSameFile } from "../input/inputs.js";
import { liveChunks } from "../running/live-chunks.js";
import { type Ending, type OutputReader, runProgram } from "../running/program.js";
import { endLike } from "../running/signals.js";
import { configuredFinder, RULE_OPTIONS } from "../secrets/configured-finder.js";
import { maskBlocks } from "../secrets/masked-bytes.js";
import { describeFailure } from "../terminal/failures.js";
import { OutputClosed, type Terminal } from "../terminal/terminal.js";

/** As in a shell. */
const [CANNOT_START, NOT_FOUND] = [126, 127];

export const run = defineCommand({
  summary: "Run a command, and mask all that it and its children print",
  operands: "-- <command...>",
  options: {
    ...RULE_OPTIONS,
    "no-preload": { description: "Leave NODE_OPTIONS alone; Node may then lose output when it dies" },
  },
  async run(invocation) {
    const { operands, options, terminal } = invocation;
    if (!operands[0]) throw new CommandError('Name a command, as in "hushlog run -- node app.js".');
    const read = maskingReader(configuredFinder(invocation), terminal);
    let ending: Ending;
    try {
      ending = await runProgram(operands, options["no-preload"] ? undefined : invocation.preload, read);
    } catch (fault) {
      // A whole command line in quotes may hold a secret after its first word.
      const [name] = operands[0].split(/(?<=[\s=])/);
      const hint = name === operands[0] ? "" : "… (for a shell's syntax, use sh -c)";
      terminal.say(`${escapeText(name)}${hint}: ${describeFailure(fault)}`);
      return (fault as NodeJS.ErrnoException).code === "ENOENT" ? NOT_FOUND : CANNOT_START;
    }
    await terminal.flush();
    return ending.signal === null ? (ending.code ?? FAILURE) : endLike(ending.signal);
  },
});

function maskingReader(finder: SecretFinder, terminal: Terminal): OutputReader {
  // After `2>&1`, a write that a pipe takes in parts must end before the other output's begins.
  const takesTurns = process.platform !== "win32" && isSameFile(fstatSync(1), fstatSync(2));
  let lastWrite: Promise<void> = Promise.resolve();
  return async (name, output, stop) => {
    try {
      for await (const bytes of maskBlocks(readLiveBlocks(liveChunks(output, stop)), finder)) {
        const write = (): Promise<void> => terminal.write(bytes, name);
        lastWrite = takesTurns ? lastWrite.then(write) : write();
        await lastWrite;
      }
    } catch (fault) {
      // The command's pipe is closed now, so it hears of this as it would without us.
      if (!(fault instanceof OutputClosed)) terminal.fail(describeFailure(fault));
    }
  };
}
