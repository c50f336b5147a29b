import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { outcomeOf, runNode, temporaryApp } from "../support/apps.js";
import { repositoryRoot, temporaryFolder } from "../support/folders.js";
import { hushlog, startHushlog } from "./hushlog.js";

describe("the command", () => {
  test("prints its version and its help", async () => {
    const { version } = JSON.parse(readFileSync(join(repositoryRoot, "package.json"), "utf8"));
    expect(await hushlog(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
    const { stdout } = await hushlog(["--help"]);
    expect(stdout.match(/^ {2}[a-z]+/gm).join("")).toBe(
      "  init  check  view  mask  scan  run  retain  themes",
    );
    expect(await hushlog(["view", "-h"])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("-f, --follow"),
    });
  });

  test.each([
    [[], "Usage: hushlog"],
    [["constructor"], '"constructor" is not a command'],
    [["scan", "--fast"], `Unknown option '--fast'. See "hushlog scan --help".`],
    [["themes", "Dark"], "Unexpected argument 'Dark'"],
    [["view", "--level", "loud"], '"loud" is not a level'],
    [["view", "--filter", "A >"], "--filter: "],
    [["view", "--theme", "Pink"], '"Pink" is not a theme'],
    [["retain", "--older-than", "3m"], '"3m" is not an age'],
    [["retain"], "needs an age"],
  ])("exits with 2 and says why for %j", async (args, message) => {
    expect(await hushlog(args)).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });

  test.each([
    ["view", 0],
    ["mask", 0],
    ["scan", 1],
  ])("%s ends quietly when its reader goes away", async (command, code) => {
    const cwd = temporaryFolder({ "big.log": "mail ada@example.com\n".repeat(100_000) });
    const child = startHushlog([command, "big.log"], { cwd });
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await outcomeOf(child)).toMatchObject({ code, stderr: "" });
  });
});

describe("init", () => {
  test("writes a valid file that masks console output at once, and never overwrites it", async () => {
    const cwd = temporaryApp({
      "app.js": `import { Log, ReadFrom } from "hushlog";
        Log.logger = ReadFrom.configuration("appsettings.json").createLogger();
        Log.information("Signed in {Email}", "ada@example.com");`,
    });
    expect((await hushlog(["init"], { cwd })).code).toBe(0);
    const written = readFileSync(join(cwd, "appsettings.json"), "utf8");
    expect(existsSync(join(cwd, JSON.parse(written).$schema))).toBe(true);
    expect(await runNode(["app.js"], { cwd })).toMatchObject({
      stdout: expect.stringContaining('"level":"info","message":"Signed in ***MASKED***"'),
      stderr: "",
    });
    expect(await runNode(["app.js"], { cwd, env: { LOG_LEVEL: "warn" } })).toMatchObject({
      stdout: "",
      code: 0,
    });
    const again = await hushlog(["init"], { files: { "appsettings.json": "mine" } });
    expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining("exists already") });
    expect(readFileSync(join(again.cwd, "appsettings.json"), "utf8")).toBe("mine");
  });
});

describe("check", () => {
  const settings = {
    Serilog: {
      MinimumLevel: "Warning",
      WriteTo: [
        { Name: "File", Args: { path: "logs/app.log" } },
        { Name: "Seq", Args: { serverUrl: "http://127.0.0.1:9", apiKey: "swordfish" } },
        "MSSqlServer",
      ],
    },
  };

  test("shows the pipeline with each value's origin, hides secrets and opens no sink", async () => {
    const files = {
      "appsettings.json": settings,
      "appsettings.Test.json": { Serilog: { Enrich: ["WithMachineName"] } },
    };
    const { code, stdout, stderr, cwd } = await hushlog(["check", "-e", "Test"], {
      files,
      env: { Serilog__MinimumLevel: "Debug" },
    });
    expect(code).toBe(0);
    expect(stdout).toMatch(/Debug"? +.*Serilog__MinimumLevel/);
    expect(stdout).toMatch(/- WithMachineName +appsettings\.Test\.json:4:\d+/);
    expect(stdout).toMatch(/path: "?logs\/app\.log"? +appsettings\.json:8:\d+/);
    expect(stdout).toMatch(/apiKey: \*\*\* /);
    expect(stdout).toContain("Masking is off");
    expect(stderr).toMatch(/warning: appsettings\.json:.*MSSqlServer/s);
    expect(stdout + stderr).not.toContain("swordfish");
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(files).sort());
  });

  test("exits with 1 and names the place of each error", async () => {
    const files = { "other.json": { Serilog: { MinimumLevel: "Debgu", WriteTo: ["Consol"] } } };
    const { code, stderr } = await hushlog(["check", "other.json"], { files });
    expect(code).toBe(1);
    expect(stderr).toMatch(/other\.json:3:.*"Debug".*other\.json:5:.*"Console"/s);
  });

  test("ends though a module keeps a timer running", async () => {
    const files = {
      "appsettings.json": { Serilog: { Enrich: ["./busy.cjs#enricher"] } },
      "busy.cjs": "setInterval(() => {}, 1000); exports.enricher = { enrich() {} };",
    };
    expect((await hushlog(["check"], { files })).code).toBe(0);
  });

  test("points out that there is no sink", async () => {
    const outcome = await hushlog(["check"], { files: { "appsettings.json": { Serilog: { WriteTo: [] } } } });
    expect(outcome).toMatchObject({ code: 0, stdout: expect.stringContaining("No sink is configured") });
  });
});

test("themes shows each theme in colours of its own", async () => {
  const { stdout } = await hushlog(["themes", "--color"], { env: { COLORTERM: "truecolor" } });
  const previews = stdout.trim().split("\n\n");
  const colours = previews.map((preview) => preview.match(/\x1b\[[\d;]*m/g)?.join(""));
  expect(previews.map((preview) => preview.split(":")[0])).toEqual(
    expect.arrayContaining(["Literate", "Dark", "None"]),
  );
  expect(new Set(colours).size).toBe(previews.length);
});
