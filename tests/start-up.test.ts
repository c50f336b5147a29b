import { expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";

const HEAVY = /dist.parts|\b(ajv|chokidar|fast-xml-parser)\b|NativeModule (https?|zlib|crypto)$/;

async function loadedBy(Serilog) {
  const cwd = temporaryApp({
    "appsettings.json": { Serilog },
    "app.cjs": `
      const before = new Set(process.moduleLoadList);
      const logger = require("hushlog").ReadFrom.configuration("appsettings.json").createLogger();
      logger.error(new Error("no"), "Charging {@Card} {Amount:0.00}", { password: "hunter2" }, 1);
      const loaded = [...Object.keys(require.cache), ...process.moduleLoadList.filter((name) => !before.has(name))];
      require("node:fs").writeFileSync(2, JSON.stringify(loaded));`,
  });
  return JSON.parse((await runNode(["app.cjs"], { cwd })).stderr).filter((name) => HEAVY.test(name));
}

const USUAL = {
  Enrich: ["FromLogContext", "WithMachineName", "WithSensitiveDataMasking"],
  WriteTo: ["Console", { Name: "File", Args: { path: "app-.log", rollingInterval: "Day" } }],
};

test("a usual app loads no schema compiler, watcher, XML parser or remote sink", async () => {
  expect(await loadedBy(USUAL)).toEqual([]);
});

test("what is deferred loads when the configuration needs it, without what is unrelated", async () => {
  const Filter = [{ Name: "ByExcluding", Args: { expression: "Amount > 1" } }];
  const loaded = await loadedBy({ ...USUAL, Filter });
  expect(loaded).toContainEqual(expect.stringContaining("compile-expression"));
  expect(loaded.filter((name) => /sinks-|http\.|command/.test(name))).toEqual([]);
});
