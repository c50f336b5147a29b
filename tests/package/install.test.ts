import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { blocksOf } from "../docs/blocks.js";
import { runNode } from "../support/apps.js";
import { repositoryRoot, writeFiles } from "../support/folders.js";
import { installApp, npm, pack, suiteFolder } from "../support/packed.js";

const tool = (path) => join(repositoryRoot, "node_modules", path);

const PROGRAM = `
  Log.logger = ReadFrom.configuration("settings.json").createLogger();
  LogContext.run({ OrderId: 7 }, () => Log.information("Charging {@Customer}", { email: "buyer@example.com" }));`;
const IMPORT = 'import { Log, LogContext, ReadFrom } from "hushlog";';
const REQUIRE = 'const { Log, LogContext, ReadFrom } = require("hushlog");';
const MASKED_LINE = '7 Charging {"email": "***MASKED***"}\n';
const TYPED = `${IMPORT}${PROGRAM}
  using _ = LogContext.pushProperty("A", 1);
  // @ts-expect-error: the hole has no argument
  Log.information("{Missing}");`;

const FILES = {
  "settings.json": {
    Serilog: {
      Enrich: ["FromLogContext", "WithSensitiveDataMasking"],
      WriteTo: [
        { Name: "Console", Args: { outputTemplate: "{OrderId} {Message:lj}{NewLine}" } },
        { Name: "File", Args: { path: "app.log" } },
      ],
    },
  },
  "imports.mjs": IMPORT + PROGRAM,
  "requires.cjs": REQUIRE + PROGRAM,
  "typed.mts": TYPED,
  "typed.cts": TYPED,
  "stamp.cjs": 'exports.stamp = () => ({ enrich: (_event, add) => add("Stamp", "own") });',
  "logging.test.js": `${REQUIRE}
    const fs = require("node:fs");
    test("logs under Jest", async () => {
      const Enrich = ["./stamp.cjs#stamp", "WithSensitiveDataMasking"];
      const Args = { path: "jest.clef", formatter: "CompactJsonFormatter" };
      Log.logger = ReadFrom.configuration({ Serilog: { Enrich, WriteTo: [{ Name: "File", Args }] } }).createLogger();
      try {
        fs.readFileSync("missing.txt");
      } catch (error) {
        Log.error(error, "Lost {@User}", new Map([["password", "hunter2"]]));
      }
      await Log.closeAndFlush();
      expect(JSON.parse(fs.readFileSync("jest.clef", "utf8"))).toMatchObject({
        "@x": expect.stringContaining("ENOENT"), User: { password: "***MASKED***" }, Stamp: "own",
      });
    });`,
};

const SOURCES = {
  tarball: (folder) => pack(folder),
  // A clone, because npm installs the commit that a branch names, and CI may have none checked out.
  "git URL": (folder) => {
    execFileSync("git", ["clone", "--quiet", repositoryRoot, join(folder, "clone")], { stdio: "pipe" });
    return `git+${pathToFileURL(join(folder, "clone"))}`;
  },
};

describe.each(Object.keys(SOURCES))("installed from the %s", (source) => {
  const folder = suiteFolder();
  const cwd = join(folder, "app");
  beforeAll(() => void installApp(cwd, [SOURCES[source](folder)], FILES), 600_000);

  test.each(["imports.mjs", "requires.cjs"])("%s writes a masked line", async (file) => {
    expect(await runNode([file], { cwd })).toMatchObject({ stdout: MASKED_LINE, stderr: "", code: 0 });
  });

  test("it runs no script at install, and holds the pages that its README links to", () => {
    const installed = (path) => join(cwd, "node_modules/hushlog", path);
    const { scripts = {} } = JSON.parse(readFileSync(installed("package.json"), "utf8"));
    expect(Object.keys(scripts).filter((name) => /install|prepare/.test(name))).toEqual([]);
    const links = readFileSync(installed("README.md"), "utf8").match(/(?<=\]\()[\w./-]+(?=[#)])/g);
    expect(links).toContain("docs/masking.md");
    expect(links.filter((path) => !existsSync(installed(path)))).toEqual([]);
  });

  test("a default Jest set-up can use it", async () => {
    const { code, stderr } = await runNode([tool("jest/bin/jest.js")], { cwd });
    expect(code, stderr).toBe(0);
  });

  test("its types pass tsc --strict, for both module systems", async () => {
    const flags = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
    const nodeTypes = ["--typeRoots", tool("@types"), "--types", "node"];
    const args = [tool("typescript/bin/tsc"), ...flags, ...nodeTypes, "typed.mts", "typed.cts"];
    expect(await runNode(args, { cwd })).toMatchObject({ stdout: "", code: 0 });
  });

  test("hushlog init and the README's first example give masked output", async () => {
    npm(["exec", "--no", "--", "hushlog", "init"], cwd);
    writeFiles(cwd, { "first.mjs": blocksOf("README.md").find(({ language }) => language === "js").code });
    const { stdout, stderr } = await runNode(["first.mjs"], { cwd });
    expect(stderr).toBe("");
    expect(stdout).toContain("***MASKED***");
    expect(stdout).not.toMatch(/4111|@example\.com/);
  });
});

describe("the packages on their own", () => {
  const folder = suiteFolder();
  const published = JSON.parse(npm(["query", ".workspace:not([private])"], repositoryRoot));
  const sources = new Map([["hushlog", repositoryRoot], ...published.map(({ name, path }) => [name, path])]);
  const tarballs = new Map();
  beforeAll(() => {
    for (const [name, source] of sources) tarballs.set(name, pack(folder, source));
  }, 600_000);

  test.each([...sources.keys()])("%s has a README, and passes publint and attw", (name) => {
    const tarball = tarballs.get(name);
    expect(execFileSync("tar", ["-tf", tarball], { encoding: "utf8" })).toContain("package/README.md");
    for (const [command, ...args] of [["publint", "--strict"], ["attw"]]) {
      const { status, stdout, stderr } = spawnSync(tool(`.bin/${command}`), [tarball, ...args], {
        encoding: "utf8",
      });
      expect(status, stdout + stderr).toBe(0);
    }
  });

  test("they work together without the root", { timeout: 600_000 }, async () => {
    const names = [...sources.keys()].filter((name) => name !== "hushlog");
    const cwd = installApp(
      join(folder, "app"),
      names.map((name) => tarballs.get(name)),
      {
        ...FILES,
        "parts.mjs": `
        import { createRequire } from "node:module";
        import { Log, LogContext } from "@hushlog/logger";
        import { ReadFrom as Reader } from "@hushlog/settings-config";
        const require = createRequire(import.meta.url);
        const plugins = [];
        for (const name of ${JSON.stringify(names)}) if (require(name).plugin) plugins.push((await import(name)).plugin);
        const ReadFrom = { configuration: (file) => Reader.configuration(file, { plugins }) };
        ${PROGRAM}`,
      },
    );
    expect(await runNode(["parts.mjs"], { cwd })).toMatchObject({ stdout: MASKED_LINE, stderr: "", code: 0 });
  });
});
