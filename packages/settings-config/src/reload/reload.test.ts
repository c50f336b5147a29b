import {
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LevelSwitch, ReadFrom } from "hushlog";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runNode, temporaryApp } from "../../../../tests/support/apps.js";
import { temporaryFolder, writeFiles } from "../../../../tests/support/folders.js";
import { parseLines } from "../../../../tests/support/logging.js";
import { enabledLevels, load, sinkSettings } from "../../../../tests/support/settings.js";

const until = (condition) => vi.waitUntil(condition, { timeout: 20_000, interval: 5 });
const at = (MinimumLevel, more) => sinkSettings("Probe", {}, { MinimumLevel, ...more });
const masking = (options) => ({ Enrich: [{ Name: "WithSensitiveDataMasking", Args: { options } }] });

function watching(settings, options) {
  const loaded = load(settings, { reloadOnChange: true, ...options });
  const save = (content, name = "appsettings.json") => writeFiles(loaded.folder, { [name]: content });
  const reload = async (content, name) => {
    const before = loaded.made.length;
    save(content, name);
    await until(() => loaded.made.length > before);
  };
  return { ...loaded, save, reload };
}

describe("a change reaches loggers that exist", () => {
  test("levels, new overrides, filters, sinks and masking rules change together", async () => {
    const { logger, reload, made, events } = watching(at("Error"));
    const db = logger.forContext("db");
    const Filter = [{ Name: "ByExcluding", Args: { expression: "Nick is null" } }];
    await reload(
      at(
        { Default: "Warning", Override: { db: "Debug" } },
        { Filter, ...masking({ MaskProperties: ["Nick"] }) },
      ),
    );
    db.debug("{Nick}", "kim");
    db.debug("filtered");
    expect(enabledLevels(logger)).toBe("WEF");
    expect(events.map((event) => event.properties.Nick)).toEqual(["***MASKED***"]);
    await until(() => made[0].closed === 1);
    expect(made[1].closed).toBe(0);
  });

  test("what code added survives, and its sink stays open", async () => {
    const own = { events: [], closed: 0, emit: (event) => own.events.push(event), close: () => own.closed++ };
    const extend = (configuration) =>
      configuration
        .override("db", new LevelSwitch("Verbose"))
        .enrich({ enrich: (_event, add) => add("By", "code") })
        .writeTo(own);
    const { logger, reload, made } = watching(at("Error"), { extend });
    await reload(at("Warning"));
    await until(() => made[0].closed === 1);
    logger.forContext("db").verbose("m");
    expect(enabledLevels(logger)).toBe("WEF");
    expect(own).toMatchObject({ closed: 0, events: [{ properties: { By: "code" } }] });
  });

  test("switches stay the same objects, and keep what the app set until the file changes them", async () => {
    const handed = [];
    const keep = (_name, created) => handed.push(created);
    const settings = (level, f, Round) =>
      at(
        { ControlledBy: "$app" },
        { LevelSwitches: { app: level }, FilterSwitches: { f }, Properties: { Round } },
      );
    const { logger, reload } = watching(settings("Error", "A = 1", 1), {
      onLevelSwitchCreated: keep,
      onFilterSwitchCreated: keep,
    });
    handed[0].minimumLevel = "Debug";
    await reload(settings("Error", "A = 1", 2));
    expect(enabledLevels(logger)).toBe("DIWEF");
    await reload(settings("Warning", "A = 2", 3));
    expect(handed).toMatchObject([{ minimumLevel: "Warning" }, { expression: "A = 2" }]);
    handed[0].minimumLevel = "Fatal";
    expect(enabledLevels(logger)).toBe("F");
  });

  test("a sink object that a module exports is closed only with the logger, even after a refused change", async () => {
    const shared = { closed: 0, emit() {}, close: () => shared.closed++ };
    vi.stubGlobal("sharedSink", shared);
    const files = {
      "sink.cjs": "exports.sink = sharedSink; exports.failing = () => { throw new Error('no'); };",
    };
    const sinks = (...more) => ({ Serilog: { WriteTo: ["./sink.cjs#sink", "Probe", ...more] } });
    const { logger, reload, made } = watching(sinks(), { files });
    await reload(sinks("Probe"));
    await reload(sinks("./sink.cjs#failing"));
    await until(() => made[0].closed === 1 && made[3].closed === 1);
    expect(shared.closed).toBe(0);
    await logger.close();
    expect(shared.closed).toBe(1);
  });

  test("a masking profile's file is watched too", async () => {
    const profile = (key) => ({ Masking: { Rules: { [key]: { Formatters: [{ Format: "REDACTED" }] } } } });
    const { logger, reload, events } = watching(at("Debug", masking({ Profile: "rules/masking.json" })), {
      files: { "rules/masking.json": profile("A") },
    });
    await reload(profile("B"), "rules/masking.custom.json");
    logger.information("{A} {B}", "one", "two");
    expect(events[0].properties).toEqual({ A: "REDACTED", B: "REDACTED" });
  });
});

describe("a bad change", () => {
  test.each([
    ["half written", JSON.stringify(at("Debug")).slice(0, 30)],
    ["empty", ""],
    ["without a section", "{}"],
    ["misspelt", at({ ControlledBy: "$app" }, { LevelSwitches: { app: "Debug" }, Enrich: ["Nothing"] })],
    ["deleted", undefined],
  ])(
    "keeps the last good configuration when the file is %s, says so once, and recovers",
    async (_name, content) => {
      const { logger, save, reload, said, path } = watching(
        at({ ControlledBy: "$app" }, { LevelSwitches: { app: "Error" } }),
      );
      const spoil = () => (content === undefined ? rmSync(path, { force: true }) : save(content));
      spoil();
      await until(() => said.length > 0);
      spoil();
      await sleep(200);
      expect(said).toEqual([
        expect.stringMatching(/appsettings\.json was not applied, and the last good configuration stays/),
      ]);
      expect(enabledLevels(logger)).toBe("EF");
      await reload(at("Warning"));
      expect(enabledLevels(logger)).toBe("WEF");
    },
  );

  test("a warning is not repeated by each reload", async () => {
    const { reload, said } = watching(at("Error", { Colour: 1 }));
    await reload(at("Debug", { Colour: 1 }));
    expect(said).toHaveLength(1);
  });
});

describe("watching", () => {
  test("sees an editor's rename-save, again and again", async () => {
    const { logger, folder, path } = watching(at("Error"));
    for (const [level, expected] of [
      ["Warning", "WEF"],
      ["Fatal", "F"],
      ["Debug", "DIWEF"],
    ]) {
      writeFiles(folder, { "swap.tmp": at(level) });
      renameSync(join(folder, "swap.tmp"), path);
      await until(() => enabledLevels(logger) === expected);
    }
    expect(enabledLevels(logger)).toBe("DIWEF");
  });

  test("sees an overlay come and go", async () => {
    const { logger, folder, reload } = watching(at("Error"));
    await reload(at("Fatal"));
    await reload({ Serilog: { MinimumLevel: "Warning" } }, "appsettings.production.json");
    expect(enabledLevels(logger)).toBe("WEF");
    rmSync(join(folder, "appsettings.production.json"));
    await until(() => enabledLevels(logger) === "F");
  });

  describe.skipIf(process.platform === "win32")("links", () => {
    function watchLink(folder, target) {
      symlinkSync(target, join(folder, "appsettings.json"));
      const logger = ReadFrom.configuration(join(folder, "appsettings.json"), {
        reloadOnChange: true,
      }).createLogger();
      onTestFinished(() => logger.close());
      return logger;
    }
    const only = (MinimumLevel) => ({ Serilog: { MinimumLevel } });

    test("sees each swap of a Kubernetes ConfigMap", async () => {
      const folder = temporaryFolder({ "..0/appsettings.json": only(0) });
      symlinkSync("..0", join(folder, "..data"));
      const logger = watchLink(folder, "..data/appsettings.json");
      for (const version of [1, 2, 3]) {
        writeFiles(folder, { [`..${version}/appsettings.json`]: only(version) });
        symlinkSync(`..${version}`, join(folder, "..data_tmp"));
        renameSync(join(folder, "..data_tmp"), join(folder, "..data"));
        rmSync(join(folder, `..${version - 1}`), { recursive: true });
        await until(() => enabledLevels(logger) === "VDIWEF".slice(version));
      }
      expect(enabledLevels(logger)).toBe("WEF");
    });

    test("sees edits of the file that a link points to", async () => {
      const elsewhere = temporaryFolder({ "real.json": only(0) });
      const logger = watchLink(temporaryFolder(), join(elsewhere, "real.json"));
      for (const version of [1, 2, 3]) {
        writeFiles(elsewhere, { "next.json": only(version) });
        renameSync(join(elsewhere, "next.json"), join(elsewhere, "real.json"));
        await until(() => enabledLevels(logger) === "VDIWEF".slice(version));
      }
      expect(enabledLevels(logger)).toBe("WEF");
    });
  });

  test("ends when the logger is closed", async () => {
    const { logger, reload, save, made } = watching(at("Error"));
    await reload(at("Warning"));
    await logger.close();
    save(at("Debug"));
    await sleep(300);
    expect(made).toHaveLength(2);
  });

  test("does not keep the process alive, and loads chokidar and ajv only when they are needed", async () => {
    const cwd = temporaryApp({
      "appsettings.json": sinkSettings("Console", { outputTemplate: "{Message:l}" }),
      "app.cjs": `
        const options = { reloadOnChange: process.argv[2] === "watch" };
        const logger = require("hushlog").ReadFrom.configuration("appsettings.json", options).createLogger();
        const loaded = ["ajv", "chokidar"].filter((name) => Object.keys(require.cache).some((file) => file.includes(name)));
        logger.information("{Loaded}", loaded.join());`,
    });
    expect(await runNode(["app.cjs"], { cwd })).toMatchObject({ stdout: "", stderr: "", code: 0 });
    expect(await runNode(["app.cjs", "watch"], { cwd })).toMatchObject({
      stdout: "chokidar",
      stderr: "",
      code: 0,
    });
  });
});

test("100 reloads during steady logging lose, repeat, reorder and unmask nothing, and leave no file open", {
  timeout: 240_000,
}, async () => {
  const logs = temporaryFolder();
  const settings = (round) => {
    const file = (name) => ({
      Name: "File",
      Args: { path: join(logs, name), formatter: "CompactJsonFormatter", buffered: round % 3 !== 0 },
    });
    const same =
      round % 4 === 0 ? { Name: "Async", Args: { configure: [file("same.clef")] } } : file("same.clef");
    const WriteTo = ["Probe", same, file(`round-${1000 + round}.clef`)];
    return { Serilog: { WriteTo, ...masking({ MaskValue: `hidden ${round}` }) } };
  };
  const { logger, reload, said } = watching(settings(0));
  const child = logger.forContext("worker");
  let count = 0;
  const logOne = () => child.information("{N} {Password}", count++, "hunter2");
  const steady = setInterval(logOne, 1);
  onTestFinished(() => clearInterval(steady));
  for (let round = 1; round <= 100; round++) {
    await reload(settings(round));
    logOne();
  }
  clearInterval(steady);
  await logger.close();

  const read = (name) => parseLines(readFileSync(join(logs, name), "utf8"));
  const inRounds = readdirSync(logs)
    .filter((name) => name.startsWith("round"))
    .sort()
    .flatMap(read);
  for (const events of [read("same.clef"), inRounds]) {
    expect(events.map(({ N }) => N)).toEqual(Array.from({ length: count }, (_, n) => n));
    expect(events.filter(({ Password }) => !Password.startsWith("hidden "))).toEqual([]);
    expect(events.at(-1).Password).toBe("hidden 100");
  }
  expect(said).toEqual([]);
  const descriptors = existsSync("/proc/self/fd")
    ? readdirSync("/proc/self/fd").map((fd) => `/proc/self/fd/${fd}`)
    : [];
  expect(descriptors.filter((link) => existsSync(link) && readlinkSync(link).startsWith(logs))).toEqual([]);
});

test("a link to the folder that is swapped, as in a release, is seen", async () => {
  const release = (MinimumLevel) => ({ Serilog: { MinimumLevel, WriteTo: ["InMemory"] } });
  const folder = temporaryFolder({
    "1/app.json": release("Error"),
    "2/app.json": release("Warning"),
    "3/app.json": release("Debug"),
  });
  const current = join(folder, "current");
  symlinkSync("1", current);
  const logger = ReadFrom.configuration(join(current, "app.json"), { reloadOnChange: true }).createLogger();
  onTestFinished(() => logger.close());
  for (const [next, level] of [
    ["2", "Warning"],
    ["3", "Debug"],
  ]) {
    symlinkSync(next, join(folder, "next"));
    renameSync(join(folder, "next"), current);
    await until(() => logger.isEnabled(level));
  }
  expect(enabledLevels(logger)).toBe("DIWEF");
});
