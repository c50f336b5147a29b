import { expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

function logged(error) {
  const { logger, events, parsed } = recordingLogger();
  logger.error(error, "failed");
  return { error: events[0].error, text: parsed[0]["@x"] };
}

test("an error is captured with its own members, its cause and its inner errors", () => {
  class PaymentError extends AggregateError {}
  const thrown = new PaymentError([new RangeError("inner"), 7], "outer", { cause: new Error("root") });
  const { error, text } = logged(Object.assign(thrown, { code: "E_PAY" }));
  expect(error).toMatchObject({
    message: "outer",
    stack: thrown.stack,
    properties: { code: "E_PAY" },
    cause: { type: "Error", message: "root" },
    errors: [{ type: "RangeError", message: "inner" }, 7],
  });
  for (const part of ["outer", "E_PAY", "root", "inner"]) expect(text).toContain(part);
});

test("a subclass that sets no name is known by its class", () => {
  class DeclinedError extends Error {}
  expect(logged(new DeclinedError("no")).error.type).toBe("DeclinedError");
});

test("a cause that leads back to its error ends there", () => {
  const first = new Error("first");
  first.cause = new Error("second", { cause: first });
  expect(logged(first).error.cause).toMatchObject({ message: "second", cause: "[Circular]" });
});

test("a chain of ten thousand causes is cut", () => {
  let error = new Error("root");
  for (let i = 0; i < 10_000; i++) error = Object.assign(Object.create(Error.prototype), { cause: error });
  expect(logged(error).text).toContain("[Truncated]");
});

test("a message changed after the error was made is shown too", () => {
  const error = new Error("old");
  expect(error.stack).toContain("old");
  error.message = "newer";
  expect(logged(error).text).toContain("newer");
});

test("a thrown value that is no error is kept", () => {
  expect(logged(404).error).toMatchObject({ type: "NonError", properties: { value: 404 } });
});

test("a huge message is cut before the number that the limit would split", () => {
  const { message } = logged(new Error(`${"word ".repeat(52_427)}4111 1111 1111 1111 end`)).error;
  expect(message).toMatch(/word…$/);
});
