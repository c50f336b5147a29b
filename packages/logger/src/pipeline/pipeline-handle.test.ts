import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileSink } from "hushlog";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import {
  countsOf,
  diagnostics,
  loggerFor,
  messageFormatter,
  numbersUpTo,
} from "../../../../tests/support/sinks.js";
import { asyncSink, inMemorySink, LoggerConfiguration } from "../index.js";
import { settingsOf } from "./logger-configuration.js";
import { Pipeline } from "./pipeline.js";
import { PipelineHandle } from "./pipeline-handle.js";
import { PipelineLogger } from "./pipeline-logger.js";

const never = () => new Promise(() => {});

describe("closing", () => {
  test("flushes, then closes, once however often it is called", async () => {
    const steps = [];
    const logger = loggerFor({
      emit() {},
      flush: () => steps.push("flush"),
      close: () => steps.push("close"),
    });
    await Promise.all([logger.close(), logger.close()]);
    await logger.flush();
    expect(await logger.close()).toMatchObject({ timedOut: false, undelivered: 0 });
    expect(steps).toEqual(["flush", "close"]);
  });

  test("gives up on a sink that hangs, under fake timers too, and says what was left", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const said = diagnostics();
    const closed = [];
    const hung = { emit: never, close: () => closed.push("hung") };
    const beside = { emit() {}, close: () => closed.push("beside") };
    const logger = loggerFor(asyncSink({ configure: [hung, beside] }));
    logger.information("one");
    logger.information("two");
    expect(await logger.close({ timeout: "00:00:00.020" })).toMatchObject({
      timedOut: true,
      undelivered: 2,
      sinks: [{ written: 0, queued: 0, dropped: 2 }, { written: 2 }],
    });
    expect(said).toEqual(["Closing timed out after 20 ms. Events not delivered: Sink 2."]);
    expect(closed).toEqual(["hung", "beside"]);
  });

  test("counts later events as dropped, and says so once", async () => {
    const said = diagnostics();
    const sink = inMemorySink();
    const logger = loggerFor(sink);
    await logger.close();
    logger.information("one");
    logger.forContext("child").fatal("two");
    expect([sink.events, countsOf(logger), said.length]).toEqual([[], [0, 0, 2, 0], 1]);
  });

  test("refuses a time-out that is none, and stays open", async () => {
    const logger = loggerFor(inMemorySink());
    await expect(logger.close({ timeout: "soon" })).rejects.toThrow("timeout must be");
    logger.information("one");
    expect(countsOf(logger)).toEqual([1, 0, 0, 0]);
  });
});

test("a flush that times out gives nothing up, and leaves the logger open", async () => {
  const resolvers = [];
  const logger = loggerFor({ emit: () => new Promise((resolve) => resolvers.push(resolve)) });
  logger.information("one");
  expect(await logger.flush({ timeout: 1 })).toMatchObject({ timedOut: true, undelivered: 1 });
  logger.information("two");
  for (const resolve of resolvers) resolve();
  expect(await logger.flush({ timeout: Infinity })).toMatchObject({ timedOut: false, undelivered: 0 });
});

describe("a reload", () => {
  function reloadable(createSink) {
    const pipeline = () => new Pipeline(settingsOf(new LoggerConfiguration().writeTo(createSink())));
    const handle = new PipelineHandle(pipeline());
    return { logger: new PipelineLogger(handle), reload: () => handle.swap(pipeline()) };
  }

  test("onto the same file loses, repeats and reorders nothing, and leaks nothing", async () => {
    const path = join(temporaryFolder(), "app.log");
    const file = (buffered) =>
      fileSink({ path, buffered, formatter: messageFormatter, encoding: "utf-8-bom" });
    const kinds = [() => file(true), () => file(false), () => asyncSink({ configure: file(true) })];
    let reloads = 0;
    const { logger, reload } = reloadable(() => kinds[reloads++ % 3]());
    const held = () => [readdirSync("/dev/fd").length, process.listenerCount("exit")];
    const [descriptors, listeners] = held();
    for (const n of numbersUpTo(300)) {
      logger.information("{N}", n);
      if (n % 10 === 9) reload();
    }
    expect(logger.stats()).toMatchObject([{ name: "File", destination: path, written: 300 }]);
    await logger.close();
    expect(readFileSync(path, "utf8")).toBe(`\ufeff${numbersUpTo(300).join("\n")}\n`);
    expect([held(), countsOf(logger)]).toEqual([
      [descriptors - 1, listeners],
      [300, 0, 0, 0],
    ]);
  });

  test("does not close a sink that the new pipeline holds too, however it is wrapped", async () => {
    let closes = 0;
    const own = { emit() {}, close: () => closes++ };
    const file = fileSink({ path: join(temporaryFolder(), "app.log") });
    const { logger, reload } = reloadable(() => asyncSink({ configure: [own, file] }));
    logger.information("one");
    reload();
    await logger.flush();
    logger.information("two");
    expect(closes).toBe(0);
    expect((await logger.close()).sinks).toMatchObject([{ written: 2 }, { written: 2 }]);
    expect(closes).toBe(1);
  });

  test("leaves a hung sink to the time-out of closing", async () => {
    const sinks = [inMemorySink(), { emit: never }];
    const { logger, reload } = reloadable(() => sinks.pop());
    logger.information("one");
    reload();
    expect((await logger.close({ timeout: 10 })).sinks).toMatchObject([
      { name: "InMemory" },
      { name: "Sink", queued: 0, dropped: 1 },
    ]);
  });
});
