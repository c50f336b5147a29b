import { stripVTControlCharacters } from "node:util";
import { PrettyFormatter } from "@hushlog/formatters";
import { Theme } from "@hushlog/logger";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { anyCall, anyValue, awkwardText, eventAt, eventOf } from "../../../../tests/support/events.js";

const plain = new PrettyFormatter();
const shown = (...call) => plain.format(eventOf(...call)).replace(/^\d\d:\d\d:\d\d\.\d{3} /, "");
const thrown = (error, ...frames) =>
  Object.assign(error, { stack: [`${error.name}: ${error.message}`, ...frames].join("\n    at ") });

function colored(options) {
  vi.stubEnv("FORCE_COLOR", "2");
  return new PrettyFormatter({ color: true, ...options });
}

test("properties that the message does not show follow it", () => {
  const fields = { SourceContext: "shop", n: 1.5, name: "Ada L", none: null, user: { id: 1, tags: ["a"] } };
  expect(shown(fields, "Paid {Amount:0.00} in {Currency}", 5, "EUR")).toBe(
    'INFO  [shop] Paid 5.00 in EUR n=1.5 name="Ada L" none=null user={ id: 1, tags: ["a"] }\n',
  );
});

test("the time is the local one", () => {
  vi.stubEnv("TZ", "Asia/Kolkata");
  const event = {
    ...eventAt("warn", "Hi").toJSON(),
    timestamp: new Date("2026-03-04T05:06:07.089Z"),
    traceId: "ab",
  };
  expect(plain.format(event)).toBe("10:36:07.089 WARN  Hi traceId=ab\n");
});

test("a big object and a text of several lines stand below", () => {
  const order = { note: "n".repeat(70), customer: { id: 5 }, ids: Array(40).fill(10) };
  expect(shown({ sql: "select *\r\nfrom t", id: 7 }, "Placed {@Order}", order)).toBe(`INFO  Placed {…} id=7
    Order: {
      note: "${order.note}"
      customer: { id: 5 }
      ids: [
        ${Array(23).fill(10).join(", ")}
        ${Array(17).fill(10).join(", ")}
      ]
    }
    sql: |
      select *
      from t
`);
});

test("an error has its class, members, frames, inner errors and causes", () => {
  class PaymentError extends Error {}
  const cause = thrown(new AggregateError([thrown(new RangeError("one"), "b (/b.js:1:1)"), 2], "all"));
  const err = Object.assign(thrown(new PaymentError("declined", { cause }), "a (/a.js:1:1)"), {
    sql: "a\nb",
    code: 5,
  });
  expect(shown({ err, id: 7 }, "Failed")).toBe(`INFO  Failed id=7
    PaymentError: declined
      code: 5
      at a (/a.js:1:1)
      sql: |
        a
        b
    Caused by: AggregateError: all
      errors.0: RangeError: one
        at b (/b.js:1:1)
      errors.1: 2
`);
});

test("the frames of libraries and of Node are dimmed, and the app's are not", () => {
  const frames = ["mine (/srv/a.js:1:1)", "q (/srv/node_modules/pg/a.js:1:1)", "node:internal/timers:1:1"];
  const lines = colored()
    .format(eventOf(thrown(new Error("no"), ...frames)))
    .split("\n");
  expect(lines.slice(2, 5).map((line) => line.includes("\x1b"))).toEqual([false, true, true]);
});

test("a theme and its rules apply, and a file gets no colour unless asked", () => {
  const theme = new Theme({ styles: { Number: "\x1b[35m" }, rules: [{ property: "b", style: "\x1b[31m" }] });
  const event = eventOf({ a: 1, b: 2 }, "Hi");
  expect(colored({ theme }).format(event)).toContain("a=\x1b[35m1\x1b[0m b=\x1b[31m2\x1b[0m");
  expect(new PrettyFormatter({ theme }).format(event)).not.toContain("\x1b");
});

const anyEvent = fc
  .tuple(
    fc.dictionary(
      fc.oneof(awkwardText, fc.constant("SourceContext")),
      fc.oneof(awkwardText, fc.double(), anyValue),
      { maxKeys: 3 },
    ),
    fc.oneof(anyCall, fc.tuple(awkwardText)),
  )
  .map(([fields, call]) => eventOf(fields, ...call));

test("no text starts a line or drives the terminal", () => {
  fc.assert(
    fc.property(anyEvent, (event) => {
      const text = plain.format(event);
      expect(text).not.toMatch(/[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]/);
      expect(text).toMatch(/^\d.*\n(?: {4}.*\n)*$/);
    }),
    { numRuns: 500 },
  );
});

test("colour changes nothing but the colour", () => {
  const formatter = colored();
  fc.assert(
    fc.property(anyEvent, (event) => {
      expect(stripVTControlCharacters(formatter.format(event))).toBe(plain.format(event));
    }),
    { numRuns: 500 },
  );
});
