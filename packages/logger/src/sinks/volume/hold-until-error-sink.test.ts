import { expect, test, vi } from "vitest";
import { countsOf, loggerFor, setClock } from "../../../../../tests/support/sinks.js";
import { openRequest } from "../../context/request-context.js";
import { asyncSink, holdUntilErrorSink, inMemorySink } from "../../index.js";

function setUp(options = {}, wrap = (sink) => sink) {
  const sink = inMemorySink();
  return { sink, logger: loggerFor(wrap(holdUntilErrorSink({ configure: sink, ...options }))) };
}

test.each([
  ["alone", undefined],
  ["behind Async", (configure) => asyncSink({ configure })],
])("%s, writes the Debug events of the request that fails, and of no other", async (_, wrap) => {
  const { sink, logger } = setUp({}, wrap);
  const [failing, fine] = [1, 2].map(() => openRequest({ requestId: "same" }, []));
  failing(() => logger.debug("failing 1"));
  fine(() => logger.debug("fine"));
  logger.debug("outside");
  failing(() => logger.warning("passes"));
  failing(() => logger.verbose("failing 2"));
  failing(() => logger.error("error"));
  failing(() => logger.error("again"));
  expect(await logger.flush()).toMatchObject({ undelivered: 0, sinks: [{ queued: 2, suppressed: 2 }] });
  await logger.close();
  expect(sink.messages).toEqual(["passes", "failing 1", "failing 2", "error", "again"]);
  expect(countsOf(logger)).toEqual([5, 0, 2, 0]);
});

test.each([
  [{}, "RequestId"],
  [{ groupBy: "JobId" }, "JobId"],
])("with %o, groups other work by %s and holds its latest events", (options, name) => {
  const { sink, logger } = setUp({ ...options, limit: 2, triggerLevel: "Warning" });
  for (const n of [1, 2, 3]) logger.forContext(name, "a").debug("a{N}", n);
  logger.forContext(name, "b").debug("b");
  logger.forContext(name, "a").warning("slow");
  expect([sink.messages, countsOf(logger)]).toEqual([
    ["a2", "a3", "slow"],
    [3, 1, 1, 0],
  ]);
});

test("holds a bounded number of events, and not for ever", () => {
  setClock(0);
  const { logger } = setUp();
  for (let n = 0; n < 12_000; n++) logger.debug("{RequestId}", n);
  expect(countsOf(logger)).toEqual([0, 10_000, 2000, 0]);
  vi.setSystemTime(301_000);
  logger.debug("later");
  expect(countsOf(logger)).toEqual([0, 1, 12_000, 0]);
});

test("refuses a trigger that would itself be held", () => {
  expect(() => setUp({ holdLevel: "Error" })).toThrow("triggerLevel must be above holdLevel");
});
