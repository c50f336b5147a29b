import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import {
  contentsOf,
  countsOf,
  diagnostics,
  loggerFor,
  messageFormatter,
  setClock,
} from "../../../../tests/support/sinks.js";
import { fileSink, plugin } from "../index.js";

const NOW = "2026-03-04T05:36:07Z";

function setUp(options, files = {}) {
  setClock(NOW);
  const folder = temporaryFolder(files);
  const path = join(folder, options.path ?? "app-.log");
  return { folder, logger: loggerFor(fileSink({ formatter: messageFormatter, ...options, path })) };
}

test.each([
  ["app-.log", "Year", "app-2026.log"],
  ["app-.log", "Month", "app-202603.log"],
  ["app-.log", "day", "app-20260304.log"],
  ["app-.log", "Hour", "app-2026030405.log"],
  ["app-.log", "Minute", "app-202603040536.log"],
  [".log", "Day", "20260304.log"],
  ["app", "Day", "app20260304"],
  ["my.app.(1)+.json", "Day", "my.app.(1)+20260304.json"],
  ["log-{Date}.txt", "Day", "log-{Date}20260304.txt"],
])("%s by %s is %s, opened at the first event", (path, rollingInterval, name) => {
  const { folder, logger } = setUp({ path, rollingInterval });
  expect(readdirSync(folder)).toEqual([]);
  logger.information("one");
  expect(contentsOf(folder)).toEqual({ [name]: "one\n" });
});

describe.each([false, true])("buffered: %s", (buffered) => {
  test("lets the last event pass the size limit whole, and starts each period at no sequence", async () => {
    const options = { buffered, rollingInterval: "Day", fileSizeLimitBytes: 6, rollOnFileSizeLimit: true };
    const { folder, logger } = setUp(options);
    for (const text of ["one", "two", "three", "four"]) logger.information(text);
    vi.setSystemTime("2026-03-05T00:00:00Z");
    logger.information("five");
    await logger.close();
    expect(contentsOf(folder)).toEqual({
      "app-20260304.log": "one\ntwo\n",
      "app-20260304_001.log": "three\n",
      "app-20260304_002.log": "four\n",
      "app-20260305.log": "five\n",
    });
  });

  test("at the size limit without rolling, says so once and drops events until the next period", async () => {
    const said = diagnostics();
    const { folder, logger } = setUp({ buffered, rollingInterval: "Hour", fileSizeLimitBytes: 4 });
    for (const text of ["one", "two", "three"]) logger.information(text);
    expect(said).toEqual([expect.stringContaining("has reached fileSizeLimitBytes (4)")]);
    vi.setSystemTime("2026-03-04T06:00:00Z");
    logger.information("four");
    await logger.close();
    expect(contentsOf(folder)).toEqual({ "app-2026030405.log": "one\n", "app-2026030406.log": "four\n" });
    expect(countsOf(logger)).toEqual([2, 0, 2, 0]);
  });
});

test("a restart goes on in the period's highest sequence, counting what the file holds", () => {
  const files = { "app.log": "", "app_999.log": "a\n", "app_1000.log": "b\n", "app_02000.log": "" };
  const { folder, logger } = setUp(
    { path: "app.log", fileSizeLimitBytes: 4, rollOnFileSizeLimit: true },
    files,
  );
  logger.information("c");
  logger.information("d");
  expect(contentsOf(folder)).toEqual({ ...files, "app_1000.log": "b\nc\n", "app_1001.log": "d\n" });
});

test("a clock that is set back stays in the open file", () => {
  const { folder, logger } = setUp({ rollingInterval: "Day" });
  for (const moment of [NOW, "2026-03-03T23:00:00Z", "2026-03-04T23:59:59.999Z"]) {
    vi.setSystemTime(moment);
    logger.information("x");
  }
  expect(contentsOf(folder)).toEqual({ "app-20260304.log": "x\nx\nx\n" });
});

test("shared sinks follow each other's rolls", () => {
  const options = { shared: true, fileSizeLimitBytes: 4, rollOnFileSizeLimit: true };
  const { folder, logger } = setUp(options);
  const other = loggerFor(
    fileSink({ ...options, path: join(folder, "app-.log"), formatter: messageFormatter }),
  );
  for (const [index, writer] of [logger, other, other, other, other, logger].entries())
    writer.information("{N}", index);
  expect(contentsOf(folder)).toEqual({
    "app-.log": "0\n1\n",
    "app-_001.log": "2\n3\n",
    "app-_002.log": "4\n5\n",
  });
});

describe("RollingFile", () => {
  const create = (pathFormat) =>
    plugin.sinks.RollingFile.create({ pathFormat, formatter: messageFormatter }, { isAudit: false });

  test.each([
    ["log-{Date}.txt", "log-20260304.txt"],
    ["{Hour}-api.v2.log", "2026030405-api.v2.log"],
    ["log-{HalfHour}.txt", "log-202603040530.txt"],
    ["log.txt", "log.txt"],
  ])("reads %s as %s", (format, name) => {
    setClock(NOW);
    const folder = temporaryFolder();
    loggerFor(create(join(folder, format))).information("one");
    expect(contentsOf(folder)).toEqual({ [name]: "one\n" });
  });

  test.each(["{Date}/log.txt", "{Date}-{Hour}.txt"])("refuses %s", (format) => {
    expect(() => create(join(temporaryFolder(), format))).toThrow("once, in the file's name");
  });
});
