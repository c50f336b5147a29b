import { existsSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CompactJsonFormatter, LoggerConfiguration } from "@hushlog/logger";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { runNode, temporaryApp } from "../../../tests/support/apps.js";
import { temporaryFolder } from "../../../tests/support/folders.js";
import { parseLines } from "../../../tests/support/logging.js";
import {
  contentsOf,
  countsOf,
  diagnostics,
  loggerFor,
  messageFormatter,
  numbersUpTo,
  setClock,
} from "../../../tests/support/sinks.js";
import { fileSink } from "./index.js";

function setUp(options = {}, files = {}) {
  const folder = temporaryFolder(files);
  const path = join(folder, options.path ?? "app.log");
  const logger = loggerFor(fileSink({ formatter: messageFormatter, ...options, path }));
  return { folder, path, logger, read: () => readFileSync(path, "utf8") };
}

describe("writing through", () => {
  test("creates the folders and the file at start, and has each line out when the call returns", () => {
    const { logger, read } = setUp({ path: "a/b/app.log" });
    expect(read()).toBe("");
    for (const n of numbersUpTo(500)) {
      logger.information("é {N}", n);
      expect(read().endsWith(`é ${n}\n`)).toBe(true);
    }
    expect(countsOf(logger)).toEqual([500, 0, 0, 0]);
  });

  test("uses Serilog's template by default, or the one that it is given", () => {
    setClock("2026-03-04T05:06:07.089Z");
    const standard = setUp({ formatter: undefined });
    const own = setUp({ formatter: undefined, outputTemplate: "{Level:u1} {Message}{NewLine}" });
    for (const { logger } of [standard, own]) logger.warning("Got {@Pin}", { Id: 1 });
    expect(standard.read()).toBe('2026-03-04 05:06:07.089 +00:00 [WRN] Got {"Id":1}\n');
    expect(own.read()).toBe("W Got { Id: 1 }\n");
  });

  test("writes an event that is larger than its buffer whole", () => {
    const { logger, read } = setUp({ formatter: new CompactJsonFormatter() });
    const text = "ü".repeat(200_000);
    logger.information("{Text}", text);
    logger.information("next");
    expect(parseLines(read())).toMatchObject([{ Text: text }, { "@mt": "next" }]);
  });

  test("starts a new line after one that a crash has torn, and only then", () => {
    const torn = setUp({}, { "app.log": "whole\nhal" });
    const whole = setUp({}, { "app.log": "whole\n" });
    for (const { logger } of [torn, whole]) logger.information("next");
    expect([torn.read(), whole.read()]).toEqual(["whole\nhal\nnext\n", "whole\nnext\n"]);
  });

  test("loses only the event that its formatter fails on", () => {
    const said = diagnostics();
    const format = (event) => (event.level === "Warning" ? JSON.parse("hunter2") : "fine\n");
    const { logger, read } = setUp({ formatter: { format } });
    for (const level of ["Information", "Warning", "Information"]) logger.write(level, "event");
    expect(read()).toBe("fine\nfine\n");
    expect(countsOf(logger)).toEqual([2, 0, 0, 1]);
    expect(said).toHaveLength(1);
    expect(said[0]).not.toContain("hunter2");
  });

  test("keeps lines whole when its formatter logs", () => {
    const format = (event) => {
      logger.debug("from the formatter");
      return messageFormatter.format(event);
    };
    const { logger, read } = setUp({ formatter: { format } });
    logger.information("outer");
    expect(read()).toBe("outer\nfrom the formatter\n");
    expect(countsOf(logger)).toEqual([2, 0, 1, 0]);
  });

  test("takes its level among its arguments", () => {
    const { logger, read } = setUp({ restrictedToMinimumLevel: "Warning" });
    logger.information("no");
    logger.warning("yes");
    expect(read()).toBe("yes\n");
  });
});

describe("buffered", () => {
  test("holds lines until a flush or an Error", async () => {
    setClock(0);
    const { logger, read } = setUp({ buffered: true });
    logger.warning("one");
    expect([read(), countsOf(logger)]).toEqual(["", [0, 1, 0, 0]]);
    await logger.flush();
    logger.warning("two");
    expect(read()).toBe("one\n");
    logger.error("three");
    expect([read(), countsOf(logger)]).toEqual(["one\ntwo\nthree\n", [3, 0, 0, 0]]);
  });

  test("holds at most 64 KB, or 100 ms of a busy app", () => {
    setClock(0);
    const { logger, read } = setUp({ buffered: true });
    for (let i = 0; i < 63; i++) logger.information("x".repeat(1023));
    expect(read()).toBe("");
    logger.information("x".repeat(1023));
    logger.information("early");
    expect(read()).toHaveLength(65_536);
    vi.setSystemTime(100);
    logger.information("late");
    expect(read().slice(65_536)).toBe("early\nlate\n");
  });

  test("writes an idle app's lines by a timer that fake timers do not stop", async () => {
    const { setTimeout: realTimeout } = globalThis;
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { logger, read } = setUp({ buffered: true });
    logger.information("one");
    await new Promise((resolve) => realTimeout(resolve, 150));
    expect(read()).toBe("one\n");
  });
});

test.each([
  ["00:00:00.010", ["fsync 4", "fsyncSync 8"]],
  [null, []],
])("with flushToDiskInterval %s, the syncs are %j", async (interval, syncs) => {
  const program = `
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    import { setTimeout as pause } from "node:timers/promises";
    const syncs = [];
    for (const [name, sync] of Object.entries({ fsync: fs.fsync, fsyncSync: fs.fsyncSync })) {
      fs[name] = (file, ...rest) => (syncs.push(name + " " + fs.fstatSync(file).size), sync(file, ...rest));
    }
    syncBuiltinESMExports();
    const { fileSink, LoggerConfiguration } = await import("hushlog");
    const args = { path: "app.log", outputTemplate: "{Message}{NewLine}" };
    const sink = fileSink({ ...args, flushToDiskInterval: ${JSON.stringify(interval)} });
    const logger = new LoggerConfiguration().writeTo(sink).createLogger();
    logger.information("one");
    // Timers fire in order, so intervals pass here on any machine, the later ones with nothing to sync.
    for (let turn = 0; turn < 3; turn++) await pause(20);
    logger.information("two");
    await logger.close();
    console.log(JSON.stringify(syncs));`;
  const { stdout } = await runNode(["app.js"], { cwd: temporaryApp({ "app.js": program }) });
  expect(JSON.parse(stdout)).toEqual(syncs);
});

describe.each([false, true])("changes from outside, buffered: %s", (buffered) => {
  async function around(change, options = {}) {
    const file = setUp({ buffered, ...options });
    file.logger.information("before");
    await file.logger.flush();
    change(file);
    file.logger.information("after");
    await file.logger.flush();
    return file;
  }

  test("a moved file is made again, without a word", async () => {
    const said = diagnostics();
    const { folder } = await around(({ path }) => renameSync(path, `${path}.1`));
    expect(contentsOf(folder)).toEqual({ "app.log.1": "before\n", "app.log": "after\n" });
    expect(said).toEqual([]);
  });

  test("a file that logrotate has put in its place is used", async () => {
    const { read } = await around(({ path }) => {
      renameSync(path, `${path}.1`);
      writeFileSync(path, "");
    });
    expect(read()).toBe("after\n");
  });

  test("a full file that was truncated takes events again", async () => {
    const { read } = await around(({ path }) => truncateSync(path), { fileSizeLimitBytes: 5 });
    expect(read()).toBe("after\n");
  });

  test("a deleted folder is made again, with one report", async () => {
    const said = diagnostics();
    const { read } = await around(({ folder }) => rmSync(folder, { recursive: true }));
    expect(read()).toBe("after\n");
    expect(said).toEqual([expect.stringContaining("found its file deleted")]);
  });

  test("what a busy app logs after a deletion is all in the new file", async () => {
    setClock(0);
    const { logger, path, read } = setUp({ buffered });
    for (const n of numbersUpTo(2000)) {
      if (n === 1000) rmSync(path);
      logger.information("{N}", n);
    }
    await logger.flush();
    expect(read().trim().split("\n").map(Number).slice(-1000)).toEqual(numbersUpTo(2000).slice(1000));
    expect(countsOf(logger)).toEqual([2000, 0, 0, 0]);
  });

  test("a path that cannot be opened is reported once, and tried until it can", async () => {
    const said = diagnostics();
    const { folder, logger, read } = setUp({ buffered, path: "logs/app.log" }, { logs: "a file in the way" });
    for (let i = 0; i < 3; i++) logger.information("lost");
    rmSync(join(folder, "logs"));
    logger.information("kept");
    await logger.flush();
    expect([read(), countsOf(logger)]).toEqual(["kept\n", [1, 0, 3, 0]]);
    expect(said).toEqual([expect.stringMatching(/cannot write.*ENOTDIR/), expect.stringContaining("again")]);
  });
});

describe("as an audit sink", () => {
  test("writes at once even if it is buffered, and makes the call throw when it cannot", () => {
    const path = join(temporaryFolder(), "audit.log");
    const sink = fileSink({ path, formatter: messageFormatter, buffered: true, fileSizeLimitBytes: 3 });
    const logger = new LoggerConfiguration().auditTo(sink).createLogger();
    logger.information("one");
    expect(readFileSync(path, "utf8")).toBe("one\n");
    expect(() => logger.information("two")).toThrow("fileSizeLimitBytes");
    return logger.close();
  });
});

test.each([
  [{ path: undefined }, "path must name a file"],
  [{ path: "logs/" }, "path must name a file"],
  [{ rollingInterval: "Daily" }, '"Daily" is not a valid rollingInterval'],
  [{ encoding: "ebcdic" }, '"ebcdic" is not a valid encoding'],
  [{ fileSizeLimitBytes: 0 }, "fileSizeLimitBytes must be at least 1"],
  [{ retainedFileCountLimit: -1 }, "retainedFileCountLimit must be at least 1"],
  [{ retainedFileTimeLimit: "a week" }, "retainedFileTimeLimit must be"],
  [{ shared: true, buffered: true }, "cannot be buffered"],
  [{ shared: true, hooks: { onFileOpened() {} } }, "cannot have hooks"],
  [{ hooks: { OnFileOpened() {} } }, "hooks needs a method"],
  [{ formatter: CompactJsonFormatter }, "formatter must be an object"],
  [{ formatter: messageFormatter, outputTemplate: "{Message}" }, "not both"],
  [{ restrictedToMinimumLevel: "Loud" }, '"Loud" is not a level'],
])("refuses %o, and opens nothing", (options, message) => {
  const path = join(temporaryFolder(), "app.log");
  expect(() => fileSink({ path, ...options })).toThrow(message);
  expect(existsSync(path)).toBe(false);
});
