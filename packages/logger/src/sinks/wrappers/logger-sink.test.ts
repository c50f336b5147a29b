import { expect, test } from "vitest";
import { brokenSink, loggerFor } from "../../../../../tests/support/sinks.js";
import { inMemorySink, LoggerConfiguration, loggerSink, withProperty } from "../../index.js";

test("starts at Verbose, and keeps what it adds to itself", () => {
  const [inside, after] = [inMemorySink(), inMemorySink()];
  const configureLogger = new LoggerConfiguration().enrich(withProperty("Team", "ops")).writeTo(inside);
  loggerFor(loggerSink({ configureLogger }), after).verbose("{N}", 1);
  expect([inside.events[0].properties, after.events[0].properties]).toEqual([
    { N: 1, Team: "ops" },
    { N: 1 },
  ]);
});

test("has levels, overrides and filters of its own", () => {
  const inside = inMemorySink();
  const configureLogger = (sub) =>
    sub
      .minimumLevel("Warning")
      .override("db", "Debug")
      .filter({ isEnabled: (event) => event.messageTemplate !== "filtered" })
      .writeTo(inside);
  const logger = loggerFor(loggerSink({ configureLogger }));
  logger.information("too low");
  logger.error("filtered");
  logger.warning("high enough");
  logger.forContext("db.pool").debug("overridden");
  expect(inside.messages).toEqual(["high enough", "overridden"]);
});

test("is closed with its parent, whose stats show its sinks", async () => {
  let closes = 0;
  const configureLogger = (sub) => sub.writeTo(brokenSink()).writeTo({ emit() {}, close: () => closes++ });
  const logger = loggerFor(loggerSink({ configureLogger }));
  logger.information("one");
  expect((await logger.close()).sinks).toMatchObject([{ failed: 1 }, { written: 1 }]);
  expect(closes).toBe(1);
});

test("lets the fault of an audit sink out only when it is one itself", () => {
  const sub = () => loggerSink({ configureLogger: (inner) => inner.auditTo(brokenSink()) });
  expect(() => loggerFor(sub()).information("paid")).not.toThrow();
  expect(() => new LoggerConfiguration().auditTo(sub()).createLogger().information("paid")).toThrow("broken");
});
