import type { Command, Option } from "./command.js";

export const HELP_OPTION: Option = { short: "h", description: "Show this help" };

export function overview(commands: ReadonlyMap<string, Command>): string {
  return `Usage: hushlog <command> [options]

Commands:
${table([...commands].map(([name, { operands, summary }]) => [`${name} ${operands}`, summary]))}
Options:
${optionTable({ help: { ...HELP_OPTION, description: "Show this help, or a command's" }, version: { short: "v", description: "Show the version" } })}
Exit codes: 0 success, 1 findings (leaks, an invalid configuration), 2 failure.
`;
}

export function commandHelp(name: string, { summary, operands, options }: Command): string {
  const inputs = operands.includes("files")
    ? "\nA file may be gzipped. A folder stands for the files in it; no file, or -, for standard input.\n"
    : "";
  return `Usage: ${`hushlog ${name} [options] ${operands}`.trim()}

${summary}.
${inputs}
Options:
${optionTable({ ...options, help: HELP_OPTION })}`;
}

function optionTable(options: Record<string, Option>): string {
  return table(
    Object.entries(options).map(([name, { short, value, description }]) => [
      `${short ? `-${short},` : "   "} --${name}${value ? ` <${value}>` : ""}`,
      description,
    ]),
  );
}

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}
