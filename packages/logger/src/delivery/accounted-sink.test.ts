import { setImmediate as nextTurn, setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { brokenSink, countsOf, diagnostics, loggerFor } from "../../../../tests/support/sinks.js";
import { asyncSink, inMemorySink, LoggerConfiguration, sampleSink } from "../index.js";

describe("a faulty sink", () => {
  test.each([
    ["throws", () => JSON.parse("hunter2")],
    ["rejects", async () => JSON.parse("hunter2")],
    ["rejects with nothing", () => Promise.reject()],
  ])("that %s is counted, reported once, and harms no other", async (_, emit) => {
    const said = diagnostics();
    const healthy = inMemorySink();
    const logger = loggerFor({ emit }, healthy);
    for (let i = 0; i < 3; i++) logger.information("event");
    expect(await logger.flush()).toMatchObject({ timedOut: false, undelivered: 3 });
    expect([countsOf(logger), healthy.events.length]).toEqual([[0, 0, 0, 3], 3]);
    expect(said).toEqual([expect.not.stringContaining("hunter2")]);
  });

  test("whose flush throws is still closed, as are the others", async () => {
    const said = diagnostics();
    const closed = [];
    const flush = () => JSON.parse("");
    const logger = loggerFor(
      { emit() {}, flush, close: () => closed.push("first") },
      { emit() {}, close: () => closed.push("second") },
    );
    await logger.close();
    expect([closed.sort(), said.length]).toEqual([["first", "second"], 1]);
  });

  const echoing = {
    "at once": (log) => ({ emit: log }),
    "after an await": (log) => ({ emit: async () => log(await null) }),
    "in a later turn": (log) => ({ emit: () => nextTurn().then(log) }),
    "behind Async": (log) => asyncSink({ configure: { emit: log } }),
    "after an await, behind Async": (log) => asyncSink({ configure: { emit: async () => log(await null) } }),
  };

  test.each(Object.keys(echoing))("that logs from inside emit, %s, comes to an end", async (when) => {
    let echoes = 0;
    const log = () => void (++echoes < 1000 && logger.debug("echo"));
    const healthy = inMemorySink();
    const logger = loggerFor(echoing[when](log), echoing[when](log), healthy);
    logger.information("event");
    for (let turn = 0; turn < 50; turn++) await nextTurn();
    expect(echoes).toBeLessThan(50);
    expect(healthy.messages).toContain("event");
  });
});

test("flush waits for the promises so far, not for later ones, and then flushes the sink", async () => {
  const [held, stored] = [[], []];
  const logger = loggerFor({
    emit: (event) =>
      pause(event.level === "Error" ? 60_000 : 5, null, { ref: false }).then(() => held.push(event)),
    flush: () => stored.push(...held.splice(0)),
  });
  logger.information("early");
  const flushes = [logger.flush(), logger.flush()];
  logger.error("late");
  expect(await flushes[1]).toMatchObject({ timedOut: false });
  expect([stored.length, countsOf(logger)]).toEqual([1, [1, 1, 0, 0]]);
  await logger.close({ timeout: 0 });
});

test("a row is named after the sink's class", () => {
  class Pager {
    emit() {}
  }
  const logger = loggerFor(new Pager(), { emit() {} }, inMemorySink());
  expect(logger.stats().map((row) => row.name)).toEqual(["Pager", "Sink", "InMemory"]);
});

describe("an audit sink", () => {
  const auditing = (...sinks) => sinks.reduce((all, sink) => all.auditTo(sink), new LoggerConfiguration());

  test("makes the call throw, after the other audit sinks have had the event", () => {
    const other = inMemorySink();
    const logger = auditing(brokenSink(), other).createLogger();
    expect(() => logger.information("paid")).toThrow("broken");
    expect(other.messages).toEqual(["paid"]);
  });

  test("makes the call throw if it only promises to write", () => {
    const logger = auditing({ emit: async () => JSON.parse("") }).createLogger();
    expect(() => logger.information("paid")).toThrow("returned a promise");
  });

  test("makes the call throw once the logger is closed", async () => {
    const logger = auditing(inMemorySink()).createLogger();
    await logger.close();
    expect(() => logger.information("paid")).toThrow("has been closed");
  });

  test.each([asyncSink, sampleSink])("cannot be one that holds events back: %o", (wrap) => {
    const configuration = auditing(wrap({ configure: inMemorySink(), rates: {} }));
    expect(() => configuration.createLogger()).toThrow("before the log call returns");
  });
});
