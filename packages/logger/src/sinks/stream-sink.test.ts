import { EventEmitter } from "node:events";
import { createWriteStream, readFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { asyncSink, fallbackChainSink, inMemorySink, LoggerConfiguration, streamSink } from "@hushlog/logger";
import pino from "pino";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "../../../../tests/support/apps.js";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { parseLines } from "../../../../tests/support/logging.js";
import { countsOf, diagnostics, loggerFor, numbersUpTo } from "../../../../tests/support/sinks.js";

const outputTemplate = "{Message:l}{NewLine}";
const logNumbers = (logger, count) => {
  for (const n of numbersUpTo(count)) logger.information("{N}", n);
};

test.each([
  ["a file stream", (path) => createWriteStream(path)],
  ["a file stream under a wrapper", (path) => asyncSink({ configure: createWriteStream(path) })],
  ["pino's destination", (path) => pino.destination({ dest: path, sync: true })],
  ["pino's buffered destination", (path) => pino.destination({ dest: path, sync: false, minLength: 4096 })],
])("%s has every event as JSON, in order, after a flush", async (_, open) => {
  const path = join(temporaryFolder(), "out");
  const logger = loggerFor(open(path));
  logNumbers(logger, 3000);
  await logger.flush();
  expect(parseLines(readFileSync(path, "utf8")).map(({ N }) => N)).toEqual(numbersUpTo(3000));
  expect(countsOf(logger)).toEqual([3000, 0, 0, 0]);
});

test("a stalled stream is not written to, and what passes the limit is dropped and reported", async () => {
  const said = diagnostics();
  const stream = new PassThrough({ highWaterMark: 16 });
  const logger = loggerFor(streamSink(stream, { outputTemplate, queueLimitBytes: 10_000 }));
  logNumbers(logger, 1000);
  const [written, queued, dropped] = countsOf(logger);
  expect(stream.writableLength).toBeLessThan(32);
  expect(dropped).toBeGreaterThan(800);
  expect(said).toEqual([expect.stringContaining("queueLimitBytes")]);
  const reading = stream.toArray();
  await logger.close();
  stream.end();
  expect((await reading).join("")).toBe(`${numbersUpTo(written + queued).join("\n")}\n`);
  expect(countsOf(logger)).toEqual([1000 - dropped, 0, dropped, 0]);
});

test("a stream that writes at once takes a burst of any size", () => {
  const stream = new Writable({ highWaterMark: 1, write: (_chunk, _encoding, done) => done() });
  const logger = loggerFor(streamSink(stream, { queueLimitBytes: 200 }));
  logNumbers(logger, 1000);
  expect(countsOf(logger)).toEqual([1000, 0, 0, 0]);
});

test.each([
  ["cannot be opened", () => createWriteStream(join(temporaryFolder(), "missing", "out"))],
  ["fails at once", () => new Writable({ write: (_chunk, _encoding, done) => done(new Error("no")) })],
  ["has ended", () => new PassThrough().end()],
  ["throws", () => streamSink({ write: () => JSON.parse("{") })],
  ["rejects", () => streamSink({ write: () => Promise.reject(new Error("no")) })],
])("a stream that %s writes nothing, and a fallback takes every event", async (_, open) => {
  const fallback = inMemorySink();
  const logger = loggerFor(fallbackChainSink({ configureSink: open(), configureFallback: fallback }));
  logNumbers(logger, 500);
  await logger.flush();
  const [written, queued, dropped, failed] = countsOf(logger);
  expect([written, queued, dropped + failed]).toEqual([0, 0, 500]);
  expect(fallback.messages.map(Number).sort((a, b) => a - b)).toEqual(numbersUpTo(500));
});

test.each([
  ["destroy", 0],
  ["end", 1],
])("what waits when the app calls %s is counted", async (method, written) => {
  const stream = new Writable({ highWaterMark: 1, write: (_chunk, _encoding, done) => setImmediate(done) });
  const logger = loggerFor(stream);
  logNumbers(logger, 10);
  stream[method]();
  expect(await logger.flush()).toMatchObject({
    timedOut: false,
    sinks: [{ written, dropped: 10 - written }],
  });
});

test("closing gives up on a stream that hangs", async () => {
  const logger = loggerFor(new Writable({ write() {} }));
  logNumbers(logger, 3);
  expect(await logger.close({ timeout: 1 })).toMatchObject({ timedOut: true, sinks: [{ dropped: 3 }] });
});

test("a stream that logs each line does not feed itself", async () => {
  const logger = loggerFor(streamSink({ write: () => logger.information("Wrote") }));
  logger.information("One");
  expect(countsOf(logger)).toEqual([2, 0, 1, 0]);
});

test("an emitter that is no writable stream is refused, unless it has an emit of its own", () => {
  for (const emitter of [new EventEmitter(), Readable.from([])]) {
    expect(() => new LoggerConfiguration().writeTo(emitter)).toThrow(/event emitter/);
    expect(() => new LoggerConfiguration().auditTo(emitter)).toThrow(/event emitter/);
    expect(() => asyncSink({ configure: [emitter] })).toThrow(/event emitter/);
  }
  const levels = [];
  class Relay extends EventEmitter {
    emit = (event) => levels.push(event.level);
  }
  loggerFor(new Relay()).warning("m");
  expect(levels).toEqual(["Warning"]);
});

test("process.stdout has its line at process.exit, and a stream that has not is reported", async () => {
  const cwd = temporaryApp({
    "app.js": `
      import { createWriteStream } from "node:fs";
      import { LoggerConfiguration } from "hushlog";
      new LoggerConfiguration().writeTo(process.stdout).createLogger().information("Paid");
      new LoggerConfiguration().writeTo(createWriteStream("out")).createLogger().information("Late");
      process.exit();`,
  });
  const { stdout, stderr } = await runNode(["app.js"], { cwd });
  expect(parseLines(stdout)).toMatchObject([{ "@mt": "Paid" }]);
  expect(stderr.match(/had not finished with \d+/g)).toEqual(["had not finished with 1"]);
});
