import { expect, test } from "vitest";
import { countsOf, diagnostics, loggerFor } from "../../../../../tests/support/sinks.js";
import { conditionalSink, fallbackChainSink, inMemorySink, LoggerConfiguration } from "../../index.js";

const isTrue = { isEnabled: (event) => JSON.parse(event.messageTemplate) };

test("counts and reports an event that its condition fails on, and gives it to no sink", () => {
  const said = diagnostics();
  const [sink, configureFallback] = [inMemorySink(), inMemorySink()];
  const logger = loggerFor(
    fallbackChainSink({ configureSink: conditionalSink(isTrue, sink), configureFallback }),
  );
  for (const text of ["true", "false", "neither"]) logger.information(text);
  expect([sink.messages, configureFallback.messages, said.length]).toEqual([["true"], [], 1]);
  expect(countsOf(logger)).toEqual([1, 0, 0, 1]);
});

test("as an audit sink, makes the call throw when its condition fails", () => {
  const logger = new LoggerConfiguration().auditTo(conditionalSink(isTrue, inMemorySink())).createLogger();
  expect(() => logger.information("neither")).toThrow(SyntaxError);
});

test("refuses an expression that is still text", () => {
  expect(() => conditionalSink("A > 1", inMemorySink())).toThrow("byIncludingOnly");
});
