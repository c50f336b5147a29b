import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileSink } from "hushlog";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../../../tests/support/folders.js";
import { brokenSink, countsOf, loggerFor, setClock } from "../../../../../tests/support/sinks.js";
import { asyncSink, fallbackChainSink, inMemorySink, LoggerConfiguration } from "../../index.js";

const chain = (configureSink, configureFallback, ...configureSubsequentFallbacks) =>
  fallbackChainSink({ configureSink, configureFallback, configureSubsequentFallbacks });
const rejecting = () => ({ emit: () => Promise.reject(new Error("down")) });

test("leaves the fallback alone while the first sink works", async () => {
  const fallback = inMemorySink();
  const logger = loggerFor(chain(inMemorySink(), fallback));
  logger.information("one");
  await logger.flush();
  expect([countsOf(logger), fallback.events]).toEqual([[1, 0, 0, 0], []]);
});

test.each([
  ["throws", brokenSink],
  ["rejects", rejecting],
  ["throws behind Async", () => asyncSink({ configure: brokenSink() })],
  ["is two that both fail", () => [brokenSink(), rejecting()]],
])("passes an event down the chain, once, when each link %s", async (_, link) => {
  const last = inMemorySink();
  const logger = loggerFor(chain(link(), link(), last));
  logger.information("one");
  await logger.flush();
  expect(last.messages).toEqual(["one"]);
});

test("takes what a hung sink holds when closing runs out of time", async () => {
  const fallback = inMemorySink();
  const logger = loggerFor(chain({ emit: () => new Promise(() => {}) }, asyncSink({ configure: fallback })));
  logger.information("one");
  await logger.close({ timeout: 5 });
  expect(fallback.messages).toEqual(["one"]);
});

test("takes the lines that a buffered file could not write, in order", () => {
  setClock(0);
  const path = join(temporaryFolder(), "app.log");
  const fallback = inMemorySink();
  const logger = loggerFor(chain(fileSink({ path, buffered: true }), fallback));
  logger.error("written");
  logger.information("one");
  logger.information("two");
  rmSync(path);
  mkdirSync(path);
  logger.error("three");
  expect([fallback.messages, countsOf(logger)]).toEqual([
    ["one", "two", "three"],
    [1, 0, 3, 0],
  ]);
});

test("as an audit sink, throws only when every link has failed", () => {
  const audit = (last) => new LoggerConfiguration().auditTo(chain(brokenSink(), last)).createLogger();
  expect(() => audit(inMemorySink()).information("paid")).not.toThrow();
  expect(() => audit(brokenSink()).information("paid")).toThrow("broken");
});

test("a sink that hangs is left 100,000 events at most, and the fallback gets the rest at once", () => {
  const fallback = inMemorySink();
  const never = new Promise(() => {});
  const logger = loggerFor(
    fallbackChainSink({ configureSink: { emit: () => never }, configureFallback: fallback }),
  );
  for (let n = 0; n < 100_002; n++) logger.information("{N}", n);
  expect(fallback.messages).toEqual(["100000", "100001"]);
  expect(logger.stats()[0]).toMatchObject({ queued: 100_000, dropped: 2 });
});
