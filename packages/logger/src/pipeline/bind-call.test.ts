import { expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

function eventOf(...call) {
  const { logger, events } = recordingLogger();
  logger.information(...call);
  return events[0];
}

test.each([
  ["named holes take arguments in turn", ["{B} {A}", 1, 2], { B: 1, A: 2 }],
  ["numbered holes take them by position", ["{1} {0}", "a", "b"], { 0: "a", 1: "b" }],
  ["a repeated name keeps its last value", ["{A} {A}", 1, 2], { A: 2 }],
  ["a hole without an argument adds nothing", ["{A} {B}", 1], { A: 1 }],
  ["a surplus value is named by its place", ["{A}", 1, 2], { A: 1, __1: 2 }],
  ["a surplus object's fields become properties", ["{A}", 1, { A: 0, b: 2 }], { A: 1, b: 2 }],
  ["a leading object's fields become properties", [{ b: 2 }, "{A}", 1], { A: 1, b: 2 }],
  ["a lone value is kept", [[1, 2]], { Value: [1, 2] }],
])("%s", (_name, call, properties) => {
  expect(eventOf(...call).properties).toEqual(properties);
});

test("an error becomes the event's, first or surplus", () => {
  expect(eventOf(new Error("first"), "failed").error.message).toBe("first");
  expect(eventOf("{A} failed", 1, new Error("last")).error.message).toBe("last");
});

test("a lone error supplies the message, whose braces are not holes", () => {
  expect(eventOf(new Error("no {Key} here"))).toMatchObject({ messageTemplate: "no {{Key}} here" });
});

test("an event's time comes from Date.now", () => {
  const { now } = Date;
  Date.now = () => 1234;
  const { timestamp } = eventOf("m");
  Date.now = now;
  expect(timestamp).toEqual(new Date(1234));
});
