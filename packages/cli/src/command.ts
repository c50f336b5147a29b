import type { BuiltIns } from "@hushlog/settings-config/internal";
import type { Terminal } from "./terminal/terminal.js";

export const SUCCESS = 0;
/** The command ran, and what it looked at is not in order. */
export const FINDINGS = 1;
/** The command could not do its job. */
export const FAILURE = 2;

/** Ends a command, or its work on one file. The message is for the user, and holds nothing from a log. */
export class CommandError extends Error {}

export interface Option {
  readonly description: string;
  readonly short?: string;
  /** What the help calls its value. An option without one is a flag. */
  readonly value?: string;
}

export type OptionValues<Options extends Record<string, Option>> = {
  readonly [Name in keyof Options]?: Options[Name] extends { value: string } ? string : boolean;
};

export interface Invocation<Options extends Record<string, Option>> {
  readonly options: OptionValues<Options>;
  readonly operands: readonly string[];
  readonly terminal: Terminal;
  /** The names that configuration may use. */
  readonly builtIns: BuiltIns;
  /** See `CliOptions`. */
  readonly preload?: string | undefined;
}

/** One subcommand. Its parsing and its help both come from this row. */
export interface Command<Options extends Record<string, Option> = Record<string, Option>> {
  readonly summary: string;
  /** As the help shows them. Without `...`, at most as many as there are words. After `--`, they are another program's. */
  readonly operands: string;
  readonly options: Options;
  /** Returns the exit code. */
  run(invocation: Invocation<Options>): Promise<number>;
}

export function defineCommand<const Options extends Record<string, Option>>(
  command: Command<Options>,
): Command {
  return command as unknown as Command;
}
