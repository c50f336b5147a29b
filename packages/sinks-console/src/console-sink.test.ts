import { spawnSync } from "node:child_process";
import { consoleSink } from "@hushlog/sinks-console";
import { describe, expect, test } from "vitest";
import { runNode, temporaryApp } from "../../../tests/support/apps.js";

const PROGRAM = `
  import { ReadFrom } from "hushlog";
  const logger = ReadFrom.configuration("appsettings.json").createLogger();
  logger.information("{N}", 1.5);
  logger.error("{N}", 2);
  await logger.close();`;

const NO_TERMINAL = {
  TERM: "",
  COLORTERM: "",
  TERM_PROGRAM: "",
  WT_SESSION: "",
  NO_COLOR: "",
  FORCE_COLOR: "",
};
const RED_NUMBERS = { styles: { Number: "Red" } };
const [TRUE_COLOR, OF_256, OF_16] = ["38;2;255;0;0", "38;5;196", "91"].map(
  (codes) => `\x1b[${codes}m1.5\x1b[0m`,
);

const appWith = (Args, files) =>
  temporaryApp({
    "app.js": PROGRAM,
    "appsettings.json": {
      Serilog: { WriteTo: [{ Name: "Console", Args: { outputTemplate: "{Message}{NewLine}", ...Args } }] },
    },
    ...files,
  });

const run = (args, env, files) =>
  runNode(["app.js"], { cwd: appWith(args, files), env: { ...NO_TERMINAL, ...env } });
const firstLine = ({ stdout }) => stdout.split(/\r?\n/)[0];

test.each([
  [false, { COLORTERM: "truecolor" }, "1.5"],
  [true, {}, TRUE_COLOR],
  [true, { TERM: "xterm-256color" }, OF_256],
  [true, { NO_COLOR: "1" }, "1.5"],
  [true, { FORCE_COLOR: "0" }, "1.5"],
  [false, { FORCE_COLOR: "1" }, OF_16],
  [false, { FORCE_COLOR: "3" }, TRUE_COLOR],
])(
  "a pipe, with the theme asked for: %s and %j, gets %j",
  async (applyThemeToRedirectedOutput, env, line) => {
    expect(firstLine(await run({ theme: RED_NUMBERS, applyThemeToRedirectedOutput }, env))).toBe(line);
  },
);

// util-linux's `script` gives the program a real terminal.
describe.runIf(/util-linux/.test(spawnSync("script", ["--version"]).stdout ?? ""))("a terminal", () => {
  const inTerminal = (args, env, redirection = "") =>
    spawnSync("script", ["-qec", `"${process.execPath}" app.js ${redirection}`, "/dev/null"], {
      cwd: appWith(args),
      env: { ...process.env, ...NO_TERMINAL, ...env },
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe"],
      timeout: 50_000,
    });

  test.each([
    [{ TERM: "xterm-256color", COLORTERM: "truecolor" }, TRUE_COLOR],
    [{ TERM: "xterm-256color" }, OF_256],
    [{ TERM: "xterm" }, OF_16],
    [{ TERM: "dumb" }, "1.5"],
    [{ TERM: "xterm", NO_COLOR: "1" }, "1.5"],
  ])("with %j gets %j", (env, line) => {
    expect(firstLine(inTerminal({ theme: RED_NUMBERS }, env))).toBe(line);
  });

  test("on stderr gets the default theme while stdout is redirected", () => {
    const outcome = inTerminal({ standardErrorFromLevel: "Error" }, { TERM: "xterm" }, "| cat >&2");
    expect(outcome.stdout.split("\r\n").sort()).toEqual(["", "\x1b[95m2\x1b[0m", "1.5"]);
  });
});

test("standardErrorFromLevel splits the events, buffered or not, and a culture may be a name", async () => {
  const outcome = await run({ standardErrorFromLevel: "Error", buffered: true, formatProvider: "de-DE" });
  expect(outcome).toMatchObject({ stdout: "1,5\n", stderr: "2\n" });
});

test.each([
  ["a short name", { theme: "dark" }, "\x1b[38;2;255;105;180m1.5\x1b[0m"],
  [
    "a .NET member",
    { theme: "Serilog.Sinks.Console.Themes.CustomConsoleTheme::Light, Serilog.Sinks.Console.Themes" },
    "\x1b[38;2;139;0;139m1.5\x1b[0m",
  ],
  ["a module", { theme: "./theme.js#brand" }, TRUE_COLOR],
  ["an inline extension", { theme: { baseTheme: "Code", styles: { Number: { foreground: 196 } } } }, OF_256],
  ["a rule", { colorRules: [{ where: { N: 1.5 }, style: "Red" }] }, TRUE_COLOR],
  ["whole lines", { theme: "Sixteen", colorWholeLine: true }, "\x1b[36;1m1.5\x1b[0m"],
])("configuration takes its colours from %s", async (_, args, line) => {
  const module = `import { CustomConsoleTheme, ThemeStyle } from "hushlog";
    export const brand = CustomConsoleTheme.Dark.extend({ Number: ThemeStyle.foreground("Red") });`;
  const outcome = await run(args, { FORCE_COLOR: "3" }, { "theme.js": module });
  expect([firstLine(outcome), outcome.stderr]).toEqual([line, ""]);
});

test.each([
  [{}, "The formatter is not used"],
  [{ outputTemplate: undefined, colorWholeLine: true }, "colorWholeLine does not apply to a formatter"],
])("an argument that has no effect beside a formatter gets a warning (%#)", async (args, warning) => {
  expect((await run({ formatter: "CompactJsonFormatter", ...args })).stderr).toContain(warning);
});

test("a bad colour stops the start with its place, even when no colour would be written", async () => {
  const { code, stderr } = await run({ theme: { styles: { Text: "ActiveCaption" } } });
  expect(code).toBe(1);
  expect(stderr).toMatch(/appsettings\.json:\d+.*theme[\s\S]*operating-system colour/);
});

test.each([
  [{ theme: "Drak" }, '"Drak" is not a theme'],
  [{ theme: 5 }, "A theme is"],
  [{ formatter: "json" }, "formatter must be"],
  [{ formatter: { format: String }, outputTemplate: "{Message}" }, "not both"],
  [{ restrictedToMinimumLevel: "Loud" }, '"Loud" is not a level'],
  [{ format: String }, "named arguments"],
  ["{Message}", "named arguments"],
  [{ outputTemplate: 5 }, "outputTemplate must be"],
  [{ standardErrorFromLevel: "Loud" }, '"Loud" is not a level'],
])("consoleSink refuses %j", (args, reason) => {
  expect(() => consoleSink(args)).toThrow(reason);
});
