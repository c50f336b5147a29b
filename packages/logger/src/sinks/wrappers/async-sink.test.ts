import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { brokenSink, countsOf, loggerFor } from "../../../../../tests/support/sinks.js";
import { asyncSink, fromLogContext, inMemorySink, LogContext, loggerSink } from "../../index.js";

test("writes after the call, in order, to every sink that works", async () => {
  const sink = inMemorySink();
  const logger = loggerFor(asyncSink({ configure: [brokenSink(), sink] }));
  logger.information("one");
  logger.information("two");
  expect([sink.messages, countsOf(logger, 1)]).toEqual([[], [0, 2, 0, 0]]);
  await nextTurn();
  expect(sink.messages).toEqual(["one", "two"]);
  expect(countsOf(logger, 0)).toEqual([0, 0, 0, 2]);
});

test("writes a full buffer at once, and shows a monitor its queue", async () => {
  const sink = inMemorySink();
  const seen = [];
  const monitor = { startMonitoring: (view) => seen.push(view), stopMonitoring: (view) => seen.push(view) };
  const logger = loggerFor(asyncSink({ configure: sink, bufferSize: 3, monitor }));
  for (const text of "abcd") logger.information(text);
  expect([sink.messages, { ...seen[0] }]).toEqual([["a", "b", "c"], { bufferSize: 3, count: 1 }]);
  await logger.close();
  expect([sink.messages.length, seen.length]).toEqual([4, 2]);
});

test("gives each event to its sinks in the context of its own call", async () => {
  const sink = inMemorySink();
  const inner = loggerSink({ configureLogger: (sub) => sub.enrich(fromLogContext()).writeTo(sink) });
  const logger = loggerFor(asyncSink({ configure: inner }));
  LogContext.run({ User: "a" }, () => logger.information("one"));
  LogContext.run({ User: "b" }, () => logger.information("two"));
  logger.information("three");
  await nextTurn();
  expect(sink.events.map((event) => event.properties)).toEqual([{ User: "a" }, { User: "b" }, {}]);
});

test("refuses arguments that are none", () => {
  expect(() => asyncSink(inMemorySink())).toThrow("configure needs a sink");
  expect(() => asyncSink({ configure: [], bufferSize: 0 })).toThrow("bufferSize must be");
});
