import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { asyncSink, fallbackChainSink, fileSink, inMemorySink, LoggerConfiguration, wrapSink } from "hushlog";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import {
  brokenSink,
  contentsOf,
  countsOf,
  diagnostics,
  loggerFor,
  messageFormatter,
} from "../../../../tests/support/sinks.js";

const passing = (inner) => wrapSink(inner, (event) => inner.emit(event));
const passingLater = (inner) => wrapSink(inner, async (event) => inner.emit(await event));

function unwritableFile() {
  const path = join(temporaryFolder(), "log.txt");
  mkdirSync(path);
  return fileSink({ path });
}

test.each([
  ["a built-in sink", unwritableFile, [0, 0, 2, 0]],
  ["a sink of the user's", brokenSink, [0, 0, 0, 2]],
])("keeps the counts and the audit errors of %s", async (_, failing, counts) => {
  for (const wrap of [passing, passingLater]) {
    const logger = loggerFor(wrap(failing()));
    logger.information("One");
    logger.information("Two");
    await logger.flush();
    expect(countsOf(logger)).toEqual(counts);
    const audited = new LoggerConfiguration().auditTo(wrap(failing())).createLogger();
    expect(() => audited.information("Paid")).toThrow();
  }
});

test("waits for a wrapper that passes events on later, then closes what it wraps", async () => {
  const folder = temporaryFolder();
  const logger = loggerFor(
    passingLater(fileSink({ path: join(folder, "a"), formatter: messageFormatter, buffered: true })),
  );
  logger.information("One");
  expect(countsOf(logger)).toEqual([0, 1, 0, 0]);
  expect((await logger.close()).undelivered).toBe(0);
  expect(contentsOf(folder)).toEqual({ a: "One\n" });
});

test("counts and reports what the wrapper itself throws, and gives the event to a fallback", () => {
  const said = diagnostics();
  const fallback = inMemorySink();
  const file = fileSink({ path: join(temporaryFolder(), "a") });
  const wrapper = wrapSink(file, (event) => file.emit(event.with({ level: event.getProperty("Level") })));
  const logger = loggerFor(fallbackChainSink({ configureSink: wrapper, configureFallback: fallback }));
  logger.information("{Level}", "Error");
  logger.information("{Level}", "Loud");
  expect(countsOf(logger)).toEqual([1, 0, 0, 1]);
  expect(fallback.messages).toEqual(['"Loud"']);
  expect(said).toEqual([expect.stringContaining("The wrapped File sink failed: RangeError")]);
});

test("cannot audit if what it wraps cannot", () => {
  const configuration = new LoggerConfiguration().auditTo(passing(asyncSink({ configure: inMemorySink() })));
  expect(() => configuration.createLogger()).toThrow("An audit sink must write each event");
});

test.each([
  ["alone", (sink) => sink],
  ["wrapped", passing],
])("a sink's late failure is counted, reported and given to a fallback: %s", (_, wrap) => {
  const said = diagnostics();
  const held = [];
  const holding = {
    emit: (event) => void held.push(event),
    setFailureListener(listener) {
      this.fail = listener;
    },
  };
  const fallback = inMemorySink();
  const logger = loggerFor(fallbackChainSink({ configureSink: wrap(holding), configureFallback: fallback }));
  for (const text of ["One", "Two", "Three"]) logger.information(text);
  holding.fail(held.slice(1), Object.assign(new Error("gone"), { code: "EPIPE" }));
  expect(countsOf(logger)).toEqual([1, 0, 0, 2]);
  expect(fallback.messages).toEqual(["Two", "Three"]);
  expect(said).toEqual([expect.stringContaining("EPIPE")]);
});

test("says what it needs", () => {
  expect(() => wrapSink(() => {}, inMemorySink())).toThrow("wrapSink needs a sink, and then a function");
});
