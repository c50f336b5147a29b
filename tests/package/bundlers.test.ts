import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import webpack from "webpack";
import { runNode } from "../support/apps.js";
import { repositoryRoot, temporaryFolder } from "../support/folders.js";
import { installApp, pack, suiteFolder } from "../support/packed.js";

// The app uses all that is loaded lazily: ajv for its own schema, chokidar, and the XML parser.
const APP = {
  "main.mjs": `
    import { readFileSync, writeFileSync } from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    import { Log, ReadFrom } from "hushlog";
    import * as tenant from "./tenant.mjs";

    async function main() {
      Log.logger = ReadFrom.configuration("appsettings.json", { plugins: [tenant], reloadOnChange: true }).createLogger();
      Log.information("{Body}", "<user><Nick>kimberly</Nick></user>");
      writeFileSync("appsettings.json", readFileSync("appsettings.json", "utf8").replace("Information", "Debug"));
      while (!Log.isEnabled("Debug")) await sleep(10);
      Log.debug("Reloaded for {Email}", "kim@example.com");
      await Log.closeAndFlush();
    }
    main();`,
  "tenant.mjs": `
    export const plugin = {
      enrichers: {
        WithTenant: {
          args: { type: "object", properties: { id: { type: "integer", minimum: 1 } }, required: ["id"] },
          create: ({ id }) => ({ enrich: (_event, add) => add("Tenant", id) }),
        },
      },
    };`,
  "own.cjs": 'exports.level = new (require("hushlog").LevelSwitch)("Error");',
  "esm.mjs": 'export const stamp = { enrich: (_event, add) => add("Stamp", "module") };',
  "reload.test.js": `
    const { writeFileSync } = require("node:fs");
    const { ReadFrom } = require("hushlog");
    test("modules and reloading work under Jest", async () => {
      const save = (db) => writeFileSync("jest.json", JSON.stringify({ Serilog: {
        MinimumLevel: { ControlledBy: "./own.cjs#level", Override: { db } }, Enrich: ["./esm.mjs#stamp"] } }));
      save("Error");
      const events = [];
      const logger = ReadFrom.configuration("jest.json", { reloadOnChange: true })
        .writeTo({ emit: (event) => events.push(event.properties.Stamp) }).createLogger();
      require("./own.cjs").level.minimumLevel = "Debug";
      logger.debug("m");
      expect(events).toEqual(["module"]);
      save("Verbose");
      while (!logger.forContext("db").isEnabled("Verbose")) await new Promise((resolve) => setTimeout(resolve, 10));
      await logger.close();
    }, 30000);`,
};

const Profile = {
  SerializedKeys: ["Body"],
  MaskXmlSerializedEnabled: true,
  Rules: { Nick: { Formatters: [{ Format: "REDACTED" }] } },
};
const DEPLOYED = {
  "appsettings.json": {
    Serilog: {
      MinimumLevel: "Information",
      Enrich: [
        "./site.cjs",
        { Name: "WithTenant", Args: { id: "7" } },
        { Name: "WithSensitiveDataMasking", Args: { options: { Profile } } },
      ],
      WriteTo: [{ Name: "Console", Args: { outputTemplate: "{Site} {Tenant} {Message:l}{NewLine}" } }],
    },
  },
  "site.cjs": 'module.exports = { enrich: (_event, add) => add("Site", "north") };',
};

const folder = suiteFolder();
const app = join(folder, "app");
const entry = join(app, "main.mjs");
beforeAll(() => void installApp(app, [pack(folder)], APP), 600_000);

const withEsbuild = (options) => async (outfile) => {
  const { warnings } = await build({
    entryPoints: [entry],
    bundle: true,
    platform: "node",
    outfile,
    logLevel: "silent",
    ...options,
  });
  return warnings;
};

const withWebpack = async (outfile) => {
  const output = { path: join(outfile, ".."), filename: "app.cjs" };
  const stats = await promisify(webpack)({ mode: "production", target: "node", context: app, entry, output });
  return [...stats.compilation.errors, ...stats.compilation.warnings].map(String);
};

test.each([
  ["esbuild", "app.cjs", withEsbuild({})],
  ["esbuild, as a minified ES module", "app.mjs", withEsbuild({ format: "esm", minify: true })],
  ["webpack", "app.cjs", withWebpack],
])(
  "an app bundled with %s runs away from its node_modules",
  { timeout: 300_000 },
  async (_name, file, bundle) => {
    const cwd = temporaryFolder(DEPLOYED);
    expect(await bundle(join(cwd, file))).toEqual([]);
    expect(await runNode([file], { cwd })).toMatchObject({
      stdout: "north 7 <user><Nick>REDACTED</Nick></user>\nnorth 7 Reloaded for ***MASKED***\n",
      stderr: "",
      code: 0,
    });
  },
);

test("under Jest, a module path gives the test's own module, and files are watched", async () => {
  const { code, stderr } = await runNode([join(repositoryRoot, "node_modules/jest/bin/jest.js")], {
    cwd: app,
  });
  expect(code, stderr).toBe(0);
});
