import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { outcomeOf, temporaryApp } from "../support/apps.js";
import { temporaryFolder } from "../support/folders.js";
import { firstExampleOf, SETTINGS, withoutTimes } from "./first-example.js";
import { runBun, start, WITH_FILES } from "./hosts.js";

const CRASHING = `
  import { consoleSink, LoggerConfiguration, logCrashes, withSensitiveDataMasking } from "hushlog";
  const configuration = new LoggerConfiguration().enrich(withSensitiveDataMasking());
  const error = new Error("No card for " + ["kim", "example.com"].join("@"));`;
const WATCHED = `${CRASHING} logCrashes(configuration.writeTo(consoleSink()).createLogger());`;
const README = firstExampleOf("README.md");

describe.each(Object.entries(WITH_FILES))("on %s", (_name, runFile) => {
  const run = (program) =>
    runFile("app.mjs", temporaryApp({ "app.mjs": program, "appsettings.json": SETTINGS }));

  test("the README's first example prints what the README says", async () => {
    const { stdout, stderr, code } = await run(README.code);
    expect([withoutTimes(stdout), stderr, code]).toEqual([withoutTimes(README.output), "", 0]);
  });

  test("a buffered file gets its lines at exit, with a pushed property, a module's enricher and a filter", async () => {
    const cwd = temporaryApp({
      "site.mjs": 'export default { enrich: (_event, add) => add("Site", "north") };',
      "appsettings.json": {
        Serilog: {
          Enrich: ["FromLogContext", "./site.mjs", "WithSensitiveDataMasking"],
          Filter: [{ Name: "ByExcluding", Args: { expression: "To = 'nobody'" } }],
          WriteTo: [
            {
              Name: "File",
              Args: { path: "logs/app.log", buffered: true, outputTemplate: "{Site} {Id} {Message:l};" },
            },
          ],
        },
      },
      "app.mjs": `
        import { LogContext, ReadFrom } from "hushlog";
        const logger = ReadFrom.configuration("appsettings.json").createLogger();
        await Promise.all([1, 2].map((id) => LogContext.run({}, async () => {
          LogContext.pushProperty("Id", id);
          await new Promise((resolve) => setTimeout(resolve));
          for (const to of ["nobody", "kim@example.com"]) logger.information("To {To}", to);
        })));`,
    });
    expect(await runFile("app.mjs", cwd)).toMatchObject({ stderr: "", code: 0 });
    expect(readFileSync(join(cwd, "logs/app.log"), "utf8")).toBe(
      "north 1 To ***MASKED***;north 2 To ***MASKED***;",
    );
  });

  test.each([
    ["Unhandled rejection", "Promise.reject(error); setTimeout(() => {}, 10_000);"],
    ["Uncaught exception", "setTimeout(() => { throw error; });"],
  ])("logCrashes logs an %s masked, once, and the process fails", async (kind, crash) => {
    const { stdout, stderr, code } = await run(WATCHED + crash);
    expect(stdout.match(/FTL.*\n.*/g)).toEqual([`FTL] ${kind}\nError: No card for ***MASKED***`]);
    expect(stdout + stderr).not.toContain("kim@");
    expect(code).toBe(1);
  });

  test("a rejection that the app listens for does not end the process", async () => {
    const program = `${WATCHED} process.on("unhandledRejection", () => setTimeout(console.log, 0, "on")); Promise.reject(error);`;
    expect(await run(program)).toMatchObject({ stdout: "on\n", stderr: "", code: 0 });
  });

  test("a rejection that no sink takes is left to the runtime", async () => {
    const { stderr, code } = await run(
      `${CRASHING} logCrashes(configuration.createLogger()); Promise.reject(error);`,
    );
    expect([stderr, code]).toEqual([expect.stringContaining("No card for"), 1]);
  });
});

test("an executable compiled by Bun reads the appsettings.json of its working directory", async () => {
  const cwd = temporaryFolder({ "appsettings.json": SETTINGS });
  const args = ["build", "--compile", "app.mjs", "--outfile", join(cwd, "app")];
  expect(await runBun(args, temporaryApp({ "app.mjs": README.code }))).toMatchObject({ code: 0 });
  const { stdout, stderr } = await outcomeOf(start(join(cwd, "app"), [], cwd));
  expect([withoutTimes(stdout), stderr]).toEqual([withoutTimes(README.output), ""]);
});
