import { PinoFormatter } from "@hushlog/formatters";
import fc from "fast-check";
import pino from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { awkwardText, eventAt } from "../../../../tests/support/events.js";

function bothLines(level, call, options = {}) {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  let theirs = "";
  const destination = {
    write(line) {
      theirs = line;
    },
  };
  pino({ level: "trace", ...options, ...(options.base === false && { base: null }) }, destination)[level](
    ...call,
  );
  return [new PinoFormatter(options).format(eventAt(level, ...call)), theirs];
}

test.each(["trace", "debug", "info", "warn", "error", "fatal"])("a line at %s has pino's bytes", (level) => {
  const fields = { id: 7, tiny: 1e-7, huge: 1e21, none: Number.NaN, at: new Date(5), list: [{ ok: true }] };
  const [ours, theirs] = bothLines(level, [fields, "Paid"]);
  expect(ours).toBe(theirs);
});

test.each([{ messageKey: "message" }, { nestedKey: "payload" }, { base: false }])(
  "%j is as in pino",
  (options) => {
    for (const call of [[{ a: 1, b: 2 }, "Paid"], ["Paid"], [{ a: 1 }]]) {
      const [ours, theirs] = bothLines("info", call, options);
      expect(ours).toBe(theirs);
    }
  },
);

test("an error has pino's members, with its causes joined", () => {
  const cause = new TypeError("no socket", { cause: new Error("no route") });
  const error = Object.assign(new AggregateError([new RangeError("one")], "failed", { cause }), {
    code: "E1",
  });
  const [ours, theirs] = bothLines("error", [error, "Failed"], { errorKey: "error" });
  expect(ours).toBe(theirs);
});

test("any JSON data reads back as it does from pino", () => {
  const value = fc.anything({
    key: awkwardText,
    values: [awkwardText, fc.double(), fc.boolean()],
    maxDepth: 2,
  });
  fc.assert(
    fc.property(fc.dictionary(awkwardText, value, { noNullPrototype: true }), (fields) => {
      const [ours, theirs] = bothLines("info", [fields, "Paid"]);
      expect(JSON.parse(ours)).toEqual(JSON.parse(theirs));
    }),
  );
});

test("a property never takes over the level or the message", () => {
  const [ours] = bothLines("warn", [{ level: 10, msg: "mine" }, "Paid"]);
  expect(JSON.parse(ours)).toMatchObject({
    level: 40,
    msg: "Paid",
    "fields.level": 10,
    "fields.msg": "mine",
  });
});
