import { AsyncLocalStorage } from "node:async_hooks";
import {
  asyncSink,
  batchingSink,
  enterSensitiveArea,
  fallbackChainSink,
  fromLogContext,
  holdUntilErrorSink,
  inMemorySink,
  LogContext,
  loggerSink,
  repeatLimitSink,
  withSensitiveDataMasking,
} from "hushlog";
import { describe, expect, test } from "vitest";
import { loggerFor } from "./support/sinks.js";

const ADDRESS = "ada@example.com";

const failingLater = () =>
  batchingSink({ emitBatch: () => Promise.reject(new Error("down")) }, { retryTimeLimit: 0 });
const behind = (configureSink) => (configureFallback) =>
  fallbackChainSink({ configureSink, configureFallback });

const WRAPPERS = {
  Async: (configure) => asyncSink({ configure }),
  HoldUntilError: (configure) => holdUntilErrorSink({ configure }),
  "a fallback": (sink) => behind(failingLater())(sink),
  "Async around a fallback": (sink) => asyncSink({ configure: behind(failingLater())(sink) }),
  "a fallback behind HoldUntilError": (sink) =>
    behind(holdUntilErrorSink({ configure: failingLater() }))(sink),
};

function maskingInArea() {
  const memory = inMemorySink();
  const configureLogger = (sub) =>
    sub.enrich(fromLogContext(), withSensitiveDataMasking({ mode: "InArea" })).writeTo(memory);
  return { memory, sink: loggerSink({ configureLogger }) };
}

function inArea(work) {
  const area = enterSensitiveArea();
  work();
  area.dispose();
}

describe.each(Object.entries(WRAPPERS))("behind %s", (_, wrap) => {
  test("a sub-logger sees the sensitive area and the properties of each event's own call", async () => {
    const { memory, sink } = maskingInArea();
    const logger = loggerFor(wrap(sink));
    logger.debug("Outside {To:l}", ADDRESS);
    inArea(() => LogContext.run({ Job: 1 }, () => logger.debug("Inside {To:l}", ADDRESS)));
    LogContext.run({ Job: 2 }, () => logger.error("Failed"));
    await logger.close();
    expect(memory.events.map((event) => [event.renderMessage(), event.getProperty("Job")])).toEqual([
      [`Outside ${ADDRESS}`, undefined],
      ["Inside ***MASKED***", 1],
      ["Failed", 2],
    ]);
  });

  test("a sink sees the app's own stores, such as a tracer's, as they were at each call", async () => {
    const spans = new AsyncLocalStorage();
    const seen = [];
    const logger = loggerFor(wrap({ emit: () => void seen.push(spans.getStore()) }));
    spans.run("first", () => logger.debug("Held"));
    spans.run("second", () => logger.error("Failed"));
    await logger.close();
    expect(seen).toEqual(["first", "second"]);
  });
});

test.each([
  ["directly", (configure) => repeatLimitSink({ configure, limit: 1 })],
  ["as a fallback", (sink) => behind(repeatLimitSink({ configure: failingLater(), limit: 1 }))(sink)],
])(
  "a summary of repeats reaches a sub-logger %s in their sensitive area, and in no request",
  async (_, wrap) => {
    const { memory, sink } = maskingInArea();
    const logger = loggerFor(wrap(sink));
    for (const Job of [1, 2])
      inArea(() => LogContext.run({ Job }, () => logger.warning(`Mailing ${ADDRESS}`)));
    await LogContext.run({ Job: 3 }, () => logger.close());
    expect(memory.events[1].properties).toEqual({ RepeatCount: 1, RepeatedTemplate: "Mailing ***MASKED***" });
  },
);

test("a summary of repeats that its sink refuses goes to the fallback", async () => {
  const fallback = inMemorySink();
  const refusing = { emit: (event) => void (event.getProperty("RepeatCount") && JSON.parse("")) };
  const logger = loggerFor(behind(repeatLimitSink({ configure: refusing, limit: 1 }))(fallback));
  for (const n of [1, 2, 3]) logger.warning("Retry {N}", n);
  await logger.flush();
  expect(fallback.messages).toEqual(['Held back 2 repeats of "Retry {N}"']);
});
