import { format } from "node:util";
import fc from "fast-check";
import { annotate, MessageTemplateTextFormatter, NotLogged, withSensitiveDataMasking } from "hushlog";
import { describe, expect, test } from "vitest";
import { recordingLogger } from "./support/logging.js";

const MASK = "***MASKED***";
const asText = new MessageTemplateTextFormatter("{Message:lj}");

/** Logs three times, since a template that recurs is remembered, and each time must give the same. */
function loggedWith(options, ...call) {
  const { logger, events } = recordingLogger((setUp) => setUp.enrich(withSensitiveDataMasking(options)));
  for (let i = 0; i < 3; i++) logger.info(...call);
  const [first, ...others] = events.map((event) => ({
    text: asText.format(event),
    template: event.messageTemplate,
    properties: event.properties,
    error: event.error,
  }));
  expect(others).toEqual([first, first]);
  return first;
}

const logged = (...call) => loggedWith(undefined, ...call);
const failure = new Error("ledger is locked");

class Order {
  id = 7;
}

describe("an error in an object", () => {
  test.each([
    [[{ err: failure }, "Failed"], "err"],
    [["Failed", { error: failure }], "error"],
    [["Order {Id} failed", 7, { err: failure }], "err"],
    [[{ err: { message: failure.message, stack: failure.stack } }, "Failed"], "err"],
  ])("is the event's error, and stays a property: %j", (call, key) => {
    const { message } = failure;
    expect(logged(...call)).toMatchObject({ error: { message }, properties: { [key]: { message } } });
  });

  test("gives way to the call's own error, wherever that stands", () => {
    const own = new Error("own");
    expect(logged({ err: failure }, "Failed", own).error.message).toBe("own");
    expect(logged("Failed", { err: failure }, own).error.message).toBe("own");
  });

  test("is only an error: a text or a code under that key is a property", () => {
    expect(logged({ error: "denied", err: { code: 5 } }, "Failed").error).toBeUndefined();
  });
});

describe("an object alone", () => {
  test.each([
    [{ msg: "sent {Id}\n%s" }, "sent {Id}\\n%s"],
    [{ code: 1, message: "sent" }, "sent"],
    [{ err: failure }, "ledger is locked"],
    [{ err: failure, msg: "sent" }, "sent"],
  ])("supplies the message, literally: %j", (fields, text) => {
    expect(logged(fields).text).toBe(text);
  });

  test("shows no message that a rule hides under that key", () => {
    const event = loggedWith({ maskProperties: ["message"] }, { message: "for your eyes" });
    expect(event).toMatchObject({ text: MASK, template: MASK, properties: { message: MASK } });
  });
});

describe("data before the message", () => {
  test("an instance gives its fields, as its annotations and toJSON show them", () => {
    class Account extends Order {
      pin = 1234;
    }
    annotate(Account, { pin: NotLogged() });
    class Row {
      toJSON = () => ({ shown: 1 });
    }
    expect(logged(new Account(), "Saved")).toEqual({
      text: "Saved",
      template: "Saved",
      properties: { id: 7 },
    });
    expect(logged(new Row(), "Saved").properties).toEqual({ shown: 1 });
  });

  test("a list, a map or a date is kept whole", () => {
    for (const value of [[1, 2], new Map([["a", 1]]), new Date(0)])
      expect(logged(value, "Saved")).toMatchObject({ properties: { Value: value }, error: undefined });
    expect(logged([1], "Saved {Value}", 2).properties).toEqual({ Value: 2, __Value: [1] });
  });

  test("an instance that looks like an error is the error", () => {
    class QuotaException {
      message = "over quota";
      limit = 5;
    }
    expect(logged(new QuotaException(), "Failed").error).toMatchObject({
      type: "QuotaException",
      message: "over quota",
      properties: { limit: 5 },
    });
  });
});

describe("printf marks", () => {
  test("each is a hole, and is masked as one", () => {
    expect(logged("Paid %s %d%% of %j", "kit", 5, [1])).toMatchObject({
      text: "Paid kit 5% of [1]",
      template: "Paid {Arg1:l} {Arg2}% of {@Arg3}",
    });
    expect(logged({ a: 1 }, "password=%s", "plain words").properties).toEqual({ a: 1, Arg1: MASK });
  });

  test("an error or a plain object that one takes keeps its meaning too", () => {
    expect(logged("Failed: %s", failure)).toMatchObject({
      text: "Failed: Error: ledger is locked",
      error: { message: failure.message },
    });
    expect(logged("Got %o", { id: 7 }).properties).toEqual({ id: 7, Arg1: { id: 7 } });
  });

  test("without arguments, or beside a brace, they are text", () => {
    expect(logged("100%% of %s").text).toBe("100%% of %s");
    expect(logged("%s of {Total}", 5).text).toBe("%s of 5");
  });

  test("text and numbers read as Node's own format has them", () => {
    const { logger, events } = recordingLogger();
    const word = fc.string({ unit: fc.constantFrom("a", " ", ":", "}", "%s", "%x", "=") });
    const values = fc.array(fc.oneof(word, fc.integer()), { minLength: 1, maxLength: 4 });
    const property = fc.property(word, values, (text, args) => {
      logger.info(text, ...args);
      expect(events.at(-1).renderMessage()).toBe(format(text, ...args));
    });
    fc.assert(property, { seed: Number(process.env.TEST_SEED ?? 1), numRuns: 500 });
  });
});

describe("arguments left over", () => {
  test("follow the text, each in a hole", () => {
    expect(logged("Failed:", "disk is full", [1], new Order(), null)).toMatchObject({
      text: 'Failed: disk is full [1] {"id":7,"$type":"Order"} null',
      template: "Failed: {Arg1:l} {@Arg2} {@Arg3} {Arg4}",
    });
  });

  test.each([
    [["password:", "plain words"], `password: ${MASK}`],
    [["Login", "kit", "password:", "plain words"], `Login kit password: ${MASK}`],
    [["Sent", "Authorization:", "Bearer abc"], `Sent Authorization: ${MASK}`],
  ])("are masked by the label before them: %j", (call, text) => {
    expect(logged(...call).text).toBe(text);
  });

  test("cannot start a line, nor can the text before them", () => {
    expect(logged("a\nb", "c\nd").text).toBe("a\\nb c\\nd");
  });

  test("errors and plain objects stay out of the text, and a second error follows it", () => {
    expect(logged("a\nb", failure, { id: 7 })).toMatchObject({ text: "a\nb", properties: { id: 7 } });
    expect(logged("Failed", failure, new Error("again")).properties.Arg1.message).toBe("again");
  });

  test("an optional argument that was not given adds nothing, unless a label asks for it", () => {
    expect([logged("Saved", undefined).text, logged("user:", undefined).text]).toEqual([
      "Saved",
      "user: null",
    ]);
  });
});

describe("a thrown text before a template", () => {
  test("is the error, and the template cannot start a line", () => {
    expect(logged('no {"user": 1}\n%s', "Order {Id}\nfailed", 7)).toMatchObject({
      text: "Order 7\\nfailed",
      template: "Order {Id}\nfailed",
      error: { type: "NonError", properties: { value: 'no {"user": 1}\n%s' } },
    });
  });

  test.each([
    [["Route", "/users/{id}"], "Route /users/{id}"],
    [["Route", "/{a}/{b}", 1], "Route /{a}/{b} 1"],
    [["%s took %d ms", "/users/{id}", 12], "/users/{id} took 12 ms"],
    [["Route {Path}", "/users/{id}", 12], "Route /users/{id}"],
  ])("is not seen in %j", (call, text) => {
    expect(logged(...call)).toMatchObject({ text, error: undefined });
  });
});
