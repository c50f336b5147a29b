import { setTimeout as sleep } from "node:timers/promises";
import { batchingSink, fromLogContext, LogContext, LoggerConfiguration, SelfLog } from "@hushlog/logger";
import fc from "fast-check";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";

afterEach(() => {
  vi.useRealTimers();
  SelfLog.disable();
});

function batching(options, behave = () => {}, extras = {}) {
  const batches = [];
  const diagnostics = [];
  SelfLog.enable((line) => diagnostics.push(line));
  const emitBatch = (events, signal) => {
    batches.push(events.map((event) => event.getProperty("N")));
    return behave(batches.length, signal);
  };
  const sink = batchingSink({ emitBatch, ...extras }, options);
  onTestFinished(() => sink.abandon());
  const logger = new LoggerConfiguration().enrich(fromLogContext()).writeTo(sink).createLogger();
  const log = (...numbers) => {
    for (const number of numbers) logger.information("Event {N}", number);
  };
  return { sink, logger, log, batches, diagnostics, stats: () => sink.stats()[0] };
}

const fail = () => {
  throw new Error("the password is hunter2");
};
const hang = () => new Promise(() => {});

test("sends the first event at once and later ones after the period", async () => {
  vi.useFakeTimers();
  const { log, batches } = batching();
  log(1);
  await vi.advanceTimersByTimeAsync(1);
  log(2, 3);
  await vi.advanceTimersByTimeAsync(1990);
  expect(batches).toEqual([[1]]);
  await vi.advanceTimersByTimeAsync(20);
  expect(batches).toEqual([[1], [2, 3]]);
});

test("sends a full batch without waiting for the period", async () => {
  vi.useFakeTimers();
  const { log, batches } = batching({ batchSizeLimit: 2, eagerlyEmitFirstEvent: false });
  log(1);
  await vi.advanceTimersByTimeAsync(100);
  expect(batches).toEqual([]);
  log(2, 3, 4, 5);
  await vi.advanceTimersByTimeAsync(100);
  expect(batches.join(" ")).toBe("1,2 3,4");
});

test("a flush delivers everything, even under fake timers, and leaves the sink open", async () => {
  vi.useFakeTimers();
  const { sink, log, batches, stats } = batching({ batchSizeLimit: 2 });
  log(1, 2, 3);
  await sink.flush();
  log(4);
  await sink.flush();
  expect(batches).toEqual([[1, 2], [3], [4]]);
  expect(stats()).toEqual({ name: "Batching", written: 4, queued: 0, dropped: 0, failed: 0 });
});

test("tries a failed batch again with growing waits, and says so once without the fault's message", async () => {
  vi.useFakeTimers();
  const times = [];
  const { log, batches, stats, diagnostics } = batching({}, (attempt) => {
    times.push(Date.now());
    if (attempt < 7) fail();
  });
  log(1);
  await vi.advanceTimersByTimeAsync(60_000);
  const waits = times.slice(1).map((time, index) => time - times[index]);
  expect(waits).toEqual(waits.toSorted((a, b) => a - b));
  expect(waits.at(-1)).toBeGreaterThan(3000);
  expect(batches).toEqual(Array(7).fill([1]));
  expect(stats()).toMatchObject({ written: 1, dropped: 0 });
  expect(diagnostics).toEqual([expect.stringMatching(/will try again/)]);
  expect(diagnostics[0]).not.toContain("hunter2");
});

test("gives events to a fallback after the retry time limit, and a later event its own time", async () => {
  vi.useFakeTimers();
  const { sink, log, stats } = batching({ retryTimeLimit: "00:01:00", batchSizeLimit: 2 }, fail);
  const lost = [];
  sink.onFailure((events) => lost.push(...events.map((event) => event.getProperty("N"))));
  log(1, 2, 3, 4);
  await vi.advanceTimersByTimeAsync(59_000);
  log(5);
  expect(lost).toEqual([]);
  await vi.advanceTimersByTimeAsync(5000);
  expect(lost).toEqual([1, 2, 3, 4]);
  expect(stats()).toMatchObject({ queued: 1, dropped: 4 });
});

test("drops and counts what the queue has no room for, in events or in bytes", () => {
  const byCount = batching({ queueLimit: 3 }, hang);
  byCount.log(1, 2, 3, 4, 5);
  expect(byCount.stats()).toMatchObject({ queued: 3, dropped: 2 });
  expect(byCount.diagnostics).toEqual([expect.stringMatching(/queue is full/)]);

  const bySize = batching({ queueLimitBytes: 25_000 }, hang);
  const text = "x".repeat(10_000);
  bySize.log(text, { nested: [text] }, new Map([["key", text]]), new Error(text));
  expect(bySize.stats()).toMatchObject({ queued: 2, dropped: 2 });
});

test("a flush of the logger times out on a sink that hangs, and the events stay queued", async () => {
  const { logger, log, stats } = batching({}, hang);
  log(1);
  expect(await logger.flush({ timeout: 20 })).toMatchObject({ timedOut: true, undelivered: 1 });
  expect(stats()).toMatchObject({ queued: 1, dropped: 0 });
});

test("a flush does not sit out a long back-off", async () => {
  vi.useFakeTimers();
  let isDown = true;
  const { logger, log, stats } = batching({}, () => isDown && fail());
  log(1);
  await vi.advanceTimersByTimeAsync(120_000);
  isDown = false;
  await logger.flush({ timeout: 1500 });
  expect(stats()).toMatchObject({ written: 1 });
});

test("closing sees a retry through, although fake timers stand still", async () => {
  vi.useFakeTimers();
  const { logger, log } = batching({}, (attempt) => attempt === 1 && fail());
  log(1);
  expect(await logger.close()).toMatchObject({ timedOut: false, undelivered: 0 });
});

test("abandoning aborts the batch under way, counts it once and closes the sink", async () => {
  const close = vi.fn();
  const untilAborted = (_, signal) => new Promise((resolve) => signal.addEventListener("abort", resolve));
  const { sink, log, stats, diagnostics } = batching({ batchSizeLimit: 2 }, untilAborted, { close });
  log(1, 2, 3);
  const closing = sink.close();
  await sleep(5);
  sink.abandon();
  await closing;
  await sleep(5);
  expect(stats()).toMatchObject({ written: 0, queued: 0, dropped: 3 });
  expect(diagnostics.at(-1)).toMatch(/did not deliver 3 events/);
  expect(close).toHaveBeenCalledOnce();
});

test("an event after closing is counted as dropped", async () => {
  const { sink, log, stats } = batching();
  log(1);
  await Promise.all([sink.close(), sink.close()]);
  log(2);
  expect(stats()).toMatchObject({ written: 1, dropped: 1 });
});

test("a sink that logs from each batch holds up neither a flush nor the app", async () => {
  const { sink, log, batches } = batching({ batchSizeLimit: 1 }, () => log(0));
  log(1, 2);
  await sink.flush();
  expect(batches).toEqual([[1], [2]]);
});

test("a batch runs outside the context of the call that started it", async () => {
  const seen = [];
  const sink = batchingSink({
    emitBatch(events) {
      if (seen.length === 0) logger.information("From the sink");
      seen.push(...events.map((event) => event.getProperty("User")));
    },
  });
  const logger = new LoggerConfiguration().enrich(fromLogContext()).writeTo(sink).createLogger();
  LogContext.run({ User: "ann" }, () => logger.information("From the app"));
  await vi.waitUntil(() => seen.length > 0);
  await logger.close();
  expect(seen).toEqual(["ann", undefined]);
});

test("tells an idle sink of each empty period", async () => {
  vi.useFakeTimers();
  const onEmptyBatch = vi.fn(fail);
  batching({ bufferingTimeLimit: 1000 }, undefined, { onEmptyBatch });
  await vi.advanceTimersByTimeAsync(3500);
  expect(onEmptyBatch).toHaveBeenCalledTimes(3);
});

test.each([
  [{ batchSizeLimit: 0 }, /batchSizeLimit/],
  [{ queueLimit: "many" }, /queueLimit/],
  [{ queueLimitBytes: 1.5 }, /queueLimitBytes/],
  [{ bufferingTimeLimit: "soon" }, /bufferingTimeLimit/],
  [{ retryTimeLimit: -1 }, /retryTimeLimit/],
])("refuses the options %j", (options, message) => {
  expect(() => batchingSink({ emitBatch() {} }, options)).toThrow(message);
});

test("refuses an object that takes no batches", () => {
  expect(() => batchingSink({ emit() {} })).toThrow(/emitBatch/);
});

test("whatever fails and whenever, events arrive once and in order, or are counted", async () => {
  vi.useFakeTimers();
  const steps = fc.array(fc.record({ burst: fc.nat(9), pause: fc.nat(3000), isDown: fc.boolean() }));
  await fc.assert(
    fc.asyncProperty(steps, async (script) => {
      const delivered = [];
      let current = { isDown: false };
      let logged = 0;
      const options = { batchSizeLimit: 4, queueLimit: 12, retryTimeLimit: 2500 };
      const { sink, log, batches, stats } = batching(options, () =>
        current.isDown ? fail() : delivered.push(...batches.at(-1)),
      );
      for (current of script) {
        for (let i = 0; i < current.burst; i++) log(logged++);
        await vi.advanceTimersByTimeAsync(current.pause);
        const { written, queued, dropped } = stats();
        expect([written, written + queued + dropped]).toEqual([delivered.length, logged]);
      }
      expect(delivered).toEqual([...new Set(delivered)].sort((a, b) => a - b));
      sink.abandon();
    }),
    { numRuns: 15 },
  );
});

test.each([
  ["for each batch", () => 1, 4],
  ["twice for each event", (events) => 2 * events.length, 9],
])("a batched sink that logs %s does not feed itself", async (_, linesFor, written) => {
  const emitBatch = async (events) => {
    await null;
    for (let line = linesFor(events); line > 0; line--) logger.information("Sent");
  };
  const logger = new LoggerConfiguration().writeTo(batchingSink({ emitBatch })).createLogger();
  for (const n of [1, 2, 3]) logger.information("{N}", n);
  for (let round = 0; round < 5; round++) await logger.flush();
  expect(logger.stats()).toMatchObject([{ written, queued: 0 }]);
  expect(logger.stats()[0].dropped).toBeGreaterThan(0);
});
