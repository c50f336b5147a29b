import { setTimeout as sleep } from "node:timers/promises";
import { fromLogContext, Log, Operation } from "@hushlog/logger";
import { expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

function setUp(options = {}) {
  const recording = recordingLogger((configuration) => configuration.enrich(fromLogContext()));
  return { ...recording, timed: Operation.with({ logger: recording.logger, ...options }) };
}

const outcomes = (events) => events.map((event) => `${event.level} ${event.getProperty("Outcome")}`);

test("time completes at the end of its block, through Log by default", () => {
  const { logger, parsed } = setUp();
  Log.logger = logger;
  onTestFinished(() => Log.closeAndFlush());
  {
    using _ = Operation.time("Charging {OrderId}", 7);
    expect(parsed).toEqual([]);
  }
  expect(parsed).toMatchObject([
    {
      "@mt": "Charging {OrderId} {Outcome} in {Elapsed:0.0} ms",
      OrderId: 7,
      Outcome: "completed",
      Elapsed: expect.any(Number),
    },
  ]);
});

test("begin is abandoned unless it is completed, and a cancelled one is silent", () => {
  const { timed, events } = setUp();
  timed.begin("Left").dispose();
  for (const end of ["complete", "abandon", "cancel"]) {
    using operation = timed.begin("Ended");
    operation[end]();
    operation.complete();
  }
  expect(outcomes(events)).toEqual(["Warning abandoned", "Information completed", "Warning abandoned"]);
});

test("a result, added properties and an error reach the event", () => {
  const { timed, events } = setUp();
  timed.begin("Query").enrichWith("Table", "orders").complete("Rows", 3);
  timed.begin("Query").abandon(new RangeError("too far"));
  timed.begin("Query").setError(new Error("kept")).abandon();
  expect(events[0].properties).toMatchObject({ Table: "orders", Rows: 3 });
  expect(events.map((event) => event.error?.message)).toEqual([undefined, "too far", "kept"]);
});

test("levels can be chosen, and a wrong one is refused", () => {
  const { timed, events } = setUp();
  timed.at("Debug").time("A").dispose();
  timed.at("Debug").begin("B").dispose();
  timed.at("Debug", "Error").begin("C").dispose();
  expect(outcomes(events)).toEqual(["Debug completed", "Debug abandoned", "Error abandoned"]);
  expect(() => timed.at("Loud")).toThrow('"Loud" is not a level');
  expect(() => timed.with({ warningThreshold: "soon" })).toThrow("warningThreshold must be");
});

test("a slow operation is raised to Warning and never lowered to it", async () => {
  const { timed, events } = setUp({ warningThreshold: 1 });
  await timed.run("Slow", () => sleep(10));
  await timed.at("Error").run("Slow", () => sleep(10));
  await timed.with({ warningThreshold: "01:00:00" }).run("In time", () => sleep(10));
  expect(events.map((event) => event.level)).toEqual(["Warning", "Error", "Information"]);
  expect(events[0].getProperty("Elapsed")).toBeGreaterThan(1);
});

test("run returns what its function returns, and passes its error on", async () => {
  const { timed, events } = setUp();
  const failure = new Error("declined");
  expect(timed.run("Sum of {Count}", 2, () => 5)).toBe(5);
  expect(await timed.run("Later", async () => 6)).toBe(6);
  expect(() =>
    timed.run("Now", () => {
      throw failure;
    }),
  ).toThrow(failure);
  await expect(timed.run("Later", () => Promise.reject("a {Text}"))).rejects.toBe("a {Text}");
  expect(outcomes(events).slice(1)).toEqual([
    "Information completed",
    "Warning abandoned",
    "Warning abandoned",
  ]);
  expect(events[2].error.message).toBe("declined");
  expect(events[3].messageTemplate).toMatch(/^Later /);
  expect(events[3].error.properties).toEqual({ value: "a {Text}" });
  expect(() => timed.run("No work")).toThrow("needs a function");
});

test("events inside an operation carry its id, and no others do", async () => {
  const { timed, logger, parsed } = setUp();
  const work = (job) =>
    timed.run("Job {Job}", job, async () => {
      await sleep(1);
      logger.information("Inside {Job}", job);
    });
  await Promise.all([work(1), work(2)]);
  {
    using _ = timed.time("Job {Job}", 3);
    logger.information("Inside {Job}", 3);
  }
  logger.information("After");
  expect(parsed.pop()).not.toHaveProperty("OperationId");
  expect(parsed).toHaveLength(6);
  expect(new Set(parsed.map((event) => event.OperationId)).size).toBe(3);
  expect(new Set(parsed.map((event) => `${event.Job} ${event.OperationId}`)).size).toBe(3);
});

test("too few, too many or positional arguments leave the outcome in its hole", () => {
  const { timed, parsed } = setUp();
  timed.time("{A} {B}", 1).dispose();
  timed.time("{A}", 1, 2, { Extra: true }).dispose();
  timed.time("{1} {0}", "zero", "one").dispose();
  expect(parsed).toMatchObject([
    { A: 1, B: null, Outcome: "completed" },
    { A: 1, Extra: true, Outcome: "completed" },
    { 0: "zero", 1: "one", Outcome: "completed" },
  ]);
});
