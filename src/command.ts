import { runCli } from "@hushlog/cli";
import { plugin } from "./built-in-plugins.js";
import { validatorFor } from "./validators.js";

/** Runs the `hushlog` command, and ends the process with its code. */
export async function runCommand(version: string, preload: string): Promise<void> {
  const code = await runCli(process.argv.slice(2), { builtIns: { plugin, validatorFor }, version, preload });
  // A module that the configuration names may have left a timer or a socket open.
  process.exit(code);
}
