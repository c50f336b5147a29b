import { PassThrough } from "node:stream";
import { inspect, types } from "node:util";
import { describe, expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";
import { byTransforming, toMaximumErrorSize } from "../index.js";

function logged(error, ...policies) {
  const { logger, events, parsed } = recordingLogger((setUp) => setUp.destructure(...policies));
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

const hide = (target, members) =>
  Object.defineProperties(
    target,
    Object.fromEntries(Object.entries(members).map(([key, value]) => [key, { value }])),
  );

test.each([
  ["Error\n    at run (a.js:1:2)", "LockError: held\n    at run (a.js:1:2)"],
  ["Error: \n    at run (a.js:1:2)", "LockError: held\n    at run (a.js:1:2)"],
  ["TypeError: held\n    at run (a.js:1:2)", "LockError: held\n    at run (a.js:1:2)"],
  ["run@https://shop.example/a.js:1:2", "LockError: held\nrun@https://shop.example/a.js:1:2"],
  ["Shop.LockException: held", "Shop.LockException: held"],
])("an error keeps its name over the stack %j", (stack, shown) => {
  expect(logged(Object.assign(new Error("held"), { name: "LockError", stack })).error.stack).toBe(shown);
});

test("causes that are not enumerable, or are getters, are found", () => {
  const [first, second] = [new Error("first"), new Error("second")];
  class ErrorEvent extends Event {
    get error() {
      return first;
    }
    get message() {
      return "refused";
    }
  }
  const suppressed = hide(new Error("disposal"), { error: first, suppressed: second });
  expect(logged(suppressed).error.errors).toMatchObject([{ message: "first" }, { message: "second" }]);
  expect(logged(hide(new Error("e"), { originalError: first })).error.cause.message).toBe("first");
  expect(logged(new ErrorEvent("error")).error).toMatchObject({
    type: "ErrorEvent",
    message: "refused",
    cause: { message: "first" },
  });
});

test("a status getter is read, and no getter of another name", () => {
  class UpstreamError extends Error {
    get status() {
      return 503;
    }
    get credentials() {
      return "kept back";
    }
  }
  expect(logged(new UpstreamError("e")).error.properties).toEqual({ status: 503 });
});

test("a policy has the last word on an error's members, and on its response", () => {
  class Answer extends PassThrough {
    status = 403;
    text = "kept back";
  }
  const error = hide(new RangeError("e"), { response: new Answer() });
  expect(logged(error).error.properties.response).toEqual({ status: 403, text: "kept back" });
  for (const type of [RangeError, Answer])
    expect(
      logged(
        error,
        byTransforming(type, () => ({ shown: 1 })),
      ).text,
    ).not.toContain("kept back");
});

describe("the budget of an error", () => {
  const rows = Array.from({ length: 5000 }, (_, id) => ({ id, note: "x".repeat(100) }));
  const failure = (members) => Object.assign(new Error("e"), members);

  test("a large member is cut, and crowds out none after it", () => {
    const sql = "s".repeat(3000);
    const { error, text } = logged(failure({ rows, log: "y".repeat(100_000), sql, code: "E1" }));
    expect(error.properties).toMatchObject({ log: expect.stringMatching(/^y{1000,}…$/), sql, code: "E1" });
    expect(error.properties.rows.at(-1)).toBe("[Truncated]");
    expect(text.length).toBeLessThan(18_000);
  });

  test("members that fit together are whole, however unequal", () => {
    const members = { sql: "s".repeat(15_000), a: {}, b: {}, c: {} };
    expect(logged(failure(members)).error.properties).toEqual(members);
  });

  test.each([
    ["very many members", Object.fromEntries(rows.entries())],
    ["a cause that is no error", { cause: { rows } }],
    ["a list of details", { errors: rows }],
    ["errors in members", { a: failure({ b: failure({ rows }), rows }) }],
    ["a list of errors", { errors: Array.from({ length: 10 }, () => failure({ rows, stack: "" })) }],
  ])("holds for %s, in a property too", (_name, members) => {
    const { logger, lines } = recordingLogger();
    logger.error(failure(members), "failed");
    logger.error("{@Error}", failure(members));
    for (const line of lines)
      expect([line.includes("[Truncated]"), line.length < 20_000]).toEqual([true, true]);
  });

  test("can be changed", () => {
    expect(logged(failure({ rows }), toMaximumErrorSize(2_000_000)).error.properties.rows).toEqual(rows);
    expect(logged(failure({ rows }), toMaximumErrorSize(256)).error.properties.rows.length).toBeLessThan(4);
    expect(() => toMaximumErrorSize(1)).toThrow("at least 256");
  });
});

test("toError gives a real error, with the name, stack, members and causes", () => {
  const thrown = new AggregateError([new RangeError("inner"), 7], "outer", { cause: new Error("root") });
  const copy = logged(Object.assign(thrown, { name: "PayError", code: "E_PAY" })).error.toError();
  expect(types.isNativeError(copy) && types.isNativeError(copy.cause)).toBe(true);
  expect(copy).toMatchObject({ name: "PayError", message: "outer", cause: { message: "root" } });
  expect([copy.errors[0].stack, copy.errors[1], { ...copy }]).toEqual([
    thrown.errors[0].stack,
    7,
    { code: "E_PAY" },
  ]);
});

test("a value without fields is logged as it inspects itself", () => {
  const { logger, events } = recordingLogger();
  class Money {
    #cents = 1990;
    [inspect.custom](_depth, options, show) {
      return `${options.stylize("Money", "special")} ${show({ cents: this.#cents })}`;
    }
  }
  class Closed {
    [inspect.custom]() {
      throw new Error("no");
    }
  }
  logger.info("{@Money} {@File} {@Closed}", new Money(), new File(["abc"], "invoice.txt"), new Closed());
  expect(events[0].properties).toEqual({
    Money: 'Money {"cents":1990}',
    File: expect.stringContaining("invoice.txt"),
    Closed: {},
  });
});
