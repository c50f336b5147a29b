import { MessageTemplateTextFormatter } from "@hushlog/logger";
import { recordOf } from "@hushlog/logger/internal/events";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { anyCall, anyTemplate, eventAt, eventOf } from "../../../../../tests/support/events.js";

const format = (template, ...call) => new MessageTemplateTextFormatter(template).format(eventOf(...call));
const withStack = (message, stack, members) => Object.assign(new Error(message), { stack }, members);

class Pin {
  Id = 1;
  Tags = ["a"];
}

test.each([
  ["{Message}", '"x" True Pin { Id: 1, Tags: ["a"] } [("k": 1)]'],
  ["{Message:l}", 'x True Pin { Id: 1, Tags: ["a"] } [("k": 1)]'],
  ["{Message:j}", '"x" true {"Id":1,"Tags":["a"],"$type":"Pin"} {"k":1}'],
  ["{Message:lj}", 'x true {"Id":1,"Tags":["a"],"$type":"Pin"} {"k":1}'],
  ["{S:u}|{S,3}|{S,-3}|{Gone,5}|{B}", "X|  x|x  ||True"],
  ["{Level} {Level:u3} {Level:w4} {Level:t1}", "Information INF info I"],
])("%s gives %s", (template, text) => {
  expect(format(template, "{S} {B} {@Pin} {Map}", "x", true, new Pin(), new Map([["k", 1]]))).toBe(text);
});

test("Properties holds what neither template shows", () => {
  expect(format("{B} {Properties} {Properties:j}", { B: 2, C: "c" }, "{A}", 1)).toBe(
    '2 { C: "c" } {"C":"c"}',
  );
});

test("trace ids keep their width when there are none", () => {
  const formatter = new MessageTemplateTextFormatter("[{TraceId,6}|{SpanId}]");
  const event = eventOf("m");
  expect(formatter.format(event)).toBe("[      |]");
  Object.assign(recordOf(event), { traceId: "0af7", spanId: "b7" });
  expect(formatter.format(event)).toBe("[  0af7|b7]");
});

test("each event shows its own time and level", ({ onTestFinished }) => {
  vi.useFakeTimers({ now: 1000 });
  onTestFinished(() => void vi.useRealTimers());
  const formatter = new MessageTemplateTextFormatter("{UtcTimestamp:ss.fff} {Level:u3}");
  const lines = [formatter.format(eventAt("Debug", "m")), formatter.format(eventAt("Error", "m"))];
  vi.advanceTimersByTime(1);
  expect([...lines, formatter.format(eventAt("Debug", "m"))]).toEqual([
    "01.000 DBG",
    "01.000 ERR",
    "01.001 DBG",
  ]);
});

test("upper case changes no letter into two, as in .NET", () => {
  expect(format("{V:u}", "{V}", "straße é")).toBe("STRAßE É");
});

test("a template that cannot work is refused at set-up", () => {
  expect(() => new MessageTemplateTextFormatter("{Timestamp:HH'}")).toThrow(
    "{Timestamp:HH'} in outputTemplate",
  );
  expect(() => new MessageTemplateTextFormatter()).toThrow("outputTemplate must be a string");
});

describe("control characters", () => {
  test("are escaped in values, keys and type tags", () => {
    const Odd = { "T\x1b": class {} }["T\x1b"];
    const value = Object.assign(new Odd(), { "k\n": "a\r\n\t\x9b\u2028" });
    expect(format("{Message}", "{@V}", value)).toBe('T\\u001B { k\\n: "a\\r\\n\\t\\u009B\\u2028" }');
    expect(format("{Message:lj}", "{@V}", value)).toBe(
      '{"k\\n":"a\\r\\n\\t\\u009B\\u2028","$type":"T\\u001B"}',
    );
  });

  test("in a message template are escaped, but for newlines and tabs", () => {
    expect(format("{Message:lj}", "a\n\tb\r\nc\rd\x1b[2J {Gone:\x07}")).toBe(
      "a\n\tb\r\nc\\rd\\u001B[2J {Gone:\\u0007}",
    );
  });

  test("in the output template are the user's own, and stay", () => {
    expect(format("\x1b[1m{Message}\r\n", "m")).toBe("\x1b[1mm\r\n");
  });

  test("in an error's message cannot start a line, while the stack keeps its lines", () => {
    const message = "no\n[12:00:00 INF] forged";
    const cause = withStack("a\nb", "Error: a\nb\n    at g (g.js:2:2)");
    const error = withStack(message, `Error: ${message}\n    at f (f.js:1:1)`, { cause });
    expect(format("{Message}{NewLine}{Exception}", error).split("\n")).toEqual([
      "no\\n[12:00:00 INF] forged",
      "Error: no\\n[12:00:00 INF] forged",
      "    at f (f.js:1:1)",
      "  cause: Error: a\\nb",
      "      at g (g.js:2:2)",
      "",
    ]);
  });

  test("in a stack that no longer matches its message leave every later line indented", () => {
    const error = withStack("", "Error: old\n[12:00:00 INF] forged\r\x1b[1A");
    expect(format("{Exception}", error)).toBe("Error: old\n  [12:00:00 INF] forged\\r\\u001B[1A\n");
  });

  test("never reach the output, whatever the templates and values", () => {
    const holes = [
      "{Message}",
      "{Message:lj}",
      "{Message:l}",
      "{Message:j}",
      "{Properties}",
      "{Properties:j}",
    ];
    const printable = anyTemplate.map((text) => text.replace(/[^ -~]/g, ""));
    fc.assert(
      fc.property(fc.constantFrom(...holes), printable, anyCall, (hole, rest, call) => {
        expect(format(`${hole} ${rest}`, ...call)).not.toMatch(/[\x00-\x1f\x7f-\x9f\u2028\u2029]/);
        expect(format("{Exception}", ...call)).not.toMatch(/[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]|\n\S/);
      }),
      { numRuns: 400 },
    );
  });
});

test.each(["Message:lj", "Properties:j"])(
  "the fast path of {%s} writes what the general one does",
  (hole) => {
    fc.assert(
      fc.property(anyCall, (call) => {
        expect(format(`{${hole}}`, ...call)).toBe(format(`{${hole.replace(":", ",0:")}}`, ...call));
      }),
      { numRuns: 400 },
    );
  },
);
