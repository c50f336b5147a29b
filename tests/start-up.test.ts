import { expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";

const HEAVY = /dist.parts|\b(ajv|chokidar|fast-xml-parser)\b|NativeModule (https?|zlib|crypto)$/;

async function loadedBy(Serilog, setUp = 'ReadFrom.configuration("appsettings.json").createLogger()') {
  const cwd = temporaryApp({
    "appsettings.json": { Serilog },
    "app.cjs": `
      const before = new Set(process.moduleLoadList);
      const logger = require("hushlog").${setUp};
      const atStart = Object.keys(require.cache).length;
      logger.error(new Error("no"), "Charging {@Card} {Amount:0.00}", { password: "hunter2" }, 1);
      require("node:assert").equal(Object.keys(require.cache).length, atStart, "An event loaded a file");
      const loaded = [...Object.keys(require.cache), ...process.moduleLoadList.filter((name) => !before.has(name))];
      require("node:fs").writeFileSync(2, JSON.stringify(loaded));`,
  });
  return JSON.parse((await runNode(["app.cjs"], { cwd })).stderr).filter((name) => HEAVY.test(name));
}

const FOR_FILES = /settings\.cjs|file-sink|make-folder|remove-file/;

const USUAL = {
  Enrich: ["FromLogContext", "WithMachineName", "WithSensitiveDataMasking"],
  WriteTo: ["Console", { Name: "File", Args: { path: "app-.log", rollingInterval: "Day" } }],
};

test("a usual app loads no schema compiler, watcher, XML parser or remote sink", async () => {
  expect((await loadedBy(USUAL)).filter((name) => !FOR_FILES.test(name))).toEqual([]);
});

test("a logger that is set up in code loads neither the settings reader nor the file sink", async () => {
  expect((await loadedBy({}, "createLogger()")).filter((name) => FOR_FILES.test(name))).toEqual([]);
  expect((await loadedBy(USUAL)).filter((name) => FOR_FILES.test(name))).not.toEqual([]);
});

test("what is deferred loads when the configuration needs it, without what is unrelated", async () => {
  const Filter = [{ Name: "ByExcluding", Args: { expression: "Amount > 1" } }];
  const loaded = await loadedBy({ ...USUAL, Filter });
  expect(loaded).toContainEqual(expect.stringContaining("compile-expression"));
  expect(loaded.filter((name) => /sinks-(?!file)|http\.|command/.test(name))).toEqual([]);
});
