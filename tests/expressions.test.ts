import { existsSync } from "node:fs";
import { join } from "node:path";
import { ReadFrom, withComputed, withSensitiveDataMasking } from "hushlog";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";
import { temporaryFolder } from "./support/folders.js";
import { recordingLogger } from "./support/logging.js";

const TEMPLATE = "Serilog.Templates.ExpressionTemplate, Serilog.Expressions";
const consoleWith = (template, options = {}) => ({
  Name: "Console",
  Args: { formatter: { type: TEMPLATE, template, ...options } },
});

/** Runs `calls` in an app that has this `Serilog` section. */
function run(section, calls, { files = {}, env = {} } = {}) {
  const cwd = temporaryApp({
    "appsettings.json": { Serilog: section },
    "main.js": `import { Log, ReadFrom } from "hushlog";
      const switches = {};
      const onFilterSwitchCreated = (name, created) => (switches[name] = created);
      Log.logger = ReadFrom.configuration("appsettings.json", { onFilterSwitchCreated }).createLogger();
      ${calls};
      await Log.closeAndFlush();`,
    ...files,
  });
  return runNode(["main.js"], { cwd, env });
}

test("a name resolver and an encoder come from module paths", async () => {
  const files = {
    "logging.js": `import { StaticMemberNameResolver } from "hushlog";
      export const names = new StaticMemberNameResolver({ Shout: (text) => text.toUpperCase() });
      export class Html { encode(text) { return text.replaceAll("<", "&lt;"); } }`,
  };
  const nameResolver = "./logging.js#names";
  const section = {
    Filter: [{ Name: "ByExcluding", Args: { expression: "Shout(A) = 'NO'", nameResolver } }],
    WriteTo: [consoleWith("<p>{Shout(A)}\n", { nameResolver, encoder: "./logging.js#Html" })],
  };
  const outcome = await run(section, 'Log.information("{A}", "no"); Log.information("{A}", "<b>")', {
    files,
  });
  expect(outcome).toMatchObject({ stdout: "<p>&lt;B>\n", stderr: "" });
});

test("an old name works, with one warning for each entry that gives its place", async () => {
  const section = {
    Filter: [{ Name: "ByExcluding", Args: { expression: "@Level = 'Warning'" } }],
    WriteTo: [
      {
        Name: "Conditional",
        Args: { expression: "@Exception is null", configureSink: [consoleWith("{@m}\n")] },
      },
    ],
  };
  const { stdout, stderr } = await run(
    section,
    'Log.warning("a"); Log.error(new Error("b")); Log.error("c")',
  );
  expect(stdout).toBe("c\n");
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/appsettings\.json:\d+:\d+.*Filter\[0\]\.Args\.expression.*@Level.*@l\./),
    expect.stringMatching(/WriteTo\[0\]\.Args\.expression.*@Exception.*@x\./),
  ]);
});

test("a filter switch from the file can be changed in code", async () => {
  const section = {
    FilterSwitches: { $only: "N = 1" },
    Filter: [{ Name: "ControlledBy", Args: { switch: "$only" } }],
    WriteTo: [consoleWith("{N}")],
  };
  const both = 'Log.information("{N}", 1); Log.information("{N}", 2);';
  const { stdout } = await run(section, `${both} Object.values(switches)[0].expression = "N = 2"; ${both}`);
  expect(stdout).toBe("12");
});

test("a console theme colours a template when colour is forced, and not in a pipe", async () => {
  const theme = "Serilog.Sinks.SystemConsole.Themes.AnsiConsoleTheme::Sixteen, Serilog.Sinks.Console";
  const section = { WriteTo: [consoleWith("{@l:u3}", { theme })] };
  expect((await run(section, 'Log.error("a")')).stdout).toBe("ERR");
  expect((await run(section, 'Log.error("a")', { env: { FORCE_COLOR: "1" } })).stdout).toMatch(
    /^\x1b\[.*mERR\x1b\[0m$/,
  );
});

test("a bad expression stops the start with both places, before any sink opens", () => {
  const path = join(temporaryFolder(), "app.log");
  const configureSink = [{ Name: "File", Args: { path } }];
  const settings = {
    Serilog: { WriteTo: [{ Name: "Conditional", Args: { expression: "A == 1", configureSink } }] },
  };
  expect(() => ReadFrom.configuration(settings).createLogger()).toThrow(
    /WriteTo\[0\].*line 1, column 3.*Write `=`/s,
  );
  expect(existsSync(path)).toBe(false);
});

test("a computed property after the mask stage reads masked values, and what it builds is masked too", () => {
  const { logger, parsed } = recordingLogger((configuration) =>
    configuration.enrich(
      withSensitiveDataMasking(),
      withComputed("Copy", "Password"),
      withComputed("Joined", "Concat(User, '@', Domain)"),
      withComputed("User", "Concat(User, '@', Domain)"),
    ),
  );
  logger.information("{User} {Domain} {Password}", "mira", "shop.example", "hunter2");
  expect(Object.keys(parsed[0])).toEqual(expect.arrayContaining(["Copy", "Joined"]));
  expect(JSON.stringify(parsed)).not.toMatch(/hunter2|mira@/);
});

test("an error that a computed property kept from before the mask stage cannot be read unmasked", () => {
  const { logger, parsed } = recordingLogger((configuration) =>
    configuration.enrich(
      withComputed("Kept", "@x"),
      withSensitiveDataMasking(),
      withComputed("Start", "Substring(Inspect(Kept).Message, 0, 8)"),
    ),
  );
  const error = Object.assign(new Error("mira@shop.example is unknown"), { password: "hunter2" });
  logger.error(error, "Failed");
  expect(parsed[0].Kept).toContain("is unknown");
  expect(JSON.stringify(parsed)).not.toMatch(/hunter2|mira@/);
});
