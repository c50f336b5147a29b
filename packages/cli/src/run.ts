import { type ParseArgsConfig, parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import type { BuiltIns } from "@hushlog/settings-config/internal";
import { type Command, CommandError, FAILURE, SUCCESS } from "./command.js";
import { COMMANDS } from "./commands/all.js";
import { commandHelp, HELP_OPTION, overview } from "./help.js";
import { describeFailure } from "./terminal/failures.js";
import { OutputClosed, Terminal } from "./terminal/terminal.js";

/** What the command needs from the package that installs it. */
export interface CliOptions {
  /** The names that configuration may use. */
  readonly builtIns: BuiltIns;
  /** What `--version` prints. */
  readonly version: string;
  /** The path of a script that `run` has Node programs load first, so that they lose no output when they die. */
  readonly preload?: string;
}

/** Runs the `hushlog` command on this process's streams, and returns its exit code once all is written. */
export async function runCli(args: readonly string[], options: CliOptions): Promise<number> {
  // By default V8 lets garbage grow to four times the live data, which long lines take past 200 MB.
  setFlagsFromString("--heap-growing-percent=30");
  const terminal = new Terminal();
  let code = SUCCESS;
  try {
    code = await dispatch(args, options, terminal);
  } catch (fault) {
    if (!(fault instanceof OutputClosed)) terminal.fail(describeFailure(fault));
  }
  await terminal.flush();
  return terminal.hasFailed ? FAILURE : code;
}

async function dispatch(
  [name, ...rest]: readonly string[],
  { builtIns, version, preload }: CliOptions,
  terminal: Terminal,
): Promise<number> {
  const print = (text: string): Promise<number> => terminal.write(text).then(() => SUCCESS);
  if (name === undefined) {
    process.stderr.write(overview(COMMANDS));
    return FAILURE;
  }
  if (name === "--version" || name === "-v") return print(`${version}\n`);
  if (name === "--help" || name === "-h" || name === "help") {
    return print(rest.length === 0 ? overview(COMMANDS) : commandHelp(rest[0], commandNamed(rest[0])));
  }
  const command = commandNamed(name);
  const { values, positionals } = parse(name, command, rest);
  if (values.help) return print(commandHelp(name, command));
  return command.run({ options: values as never, operands: positionals, terminal, builtIns, preload });
}

function commandNamed(name: string): Command {
  const command = COMMANDS.get(name);
  if (command !== undefined) return command;
  throw new CommandError(`"${name}" is not a command. Use one of ${[...COMMANDS.keys()].join(", ")}.`);
}

function parse(name: string, command: Command, args: string[]): ReturnType<typeof parseArgs> {
  const options = Object.entries({ ...command.options, help: HELP_OPTION }).map(
    ([option, { short, value }]) => [
      option,
      { type: value === undefined ? "boolean" : "string", ...(short && { short }) },
    ],
  );
  const misuse = (problem: string): Error => new CommandError(`${problem}. See "hushlog ${name} --help".`);
  let parsed: ReturnType<typeof parseArgs>;
  try {
    const config = { args, options: Object.fromEntries(options), allowPositionals: true };
    parsed = parseArgs(
      command.operands.startsWith("--") ? { ...config, args: withTerminator(config) } : config,
    );
  } catch (fault) {
    throw misuse((fault as Error).message.split(/\.\s/)[0]);
  }
  const most = command.operands.includes("...")
    ? args.length
    : command.operands.split(" ").filter(Boolean).length;
  if (parsed.positionals.length > most) throw misuse(`Unexpected argument '${parsed.positionals[most]}'`);
  return parsed;
}

/** Puts in a `--` that was left out, or the `-e` of `run node -e …` would be read as ours. */
function withTerminator(config: ParseArgsConfig & { args: string[] }): string[] {
  const { tokens } = parseArgs({ ...config, strict: false, tokens: true });
  const first = tokens.find(({ kind }) => kind !== "option");
  return first?.kind === "positional" ? config.args.toSpliced(first.index, 0, "--") : config.args;
}
