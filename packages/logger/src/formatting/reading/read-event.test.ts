import {
  CompactJsonFormatter,
  JsonFormatter,
  MessageTemplateTextFormatter,
  parseClef,
  RenderedCompactJsonFormatter,
} from "@hushlog/logger";
import { recordOf } from "@hushlog/logger/internal/events";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyCall, eventOf } from "../../../../../tests/support/events.js";

const compact = new CompactJsonFormatter();
const TIME = '"@t":"2026-03-04T05:06:07.0890000Z"';

describe("an event that is written, read and written again", () => {
  test.each([compact, new RenderedCompactJsonFormatter()])("gives the same line: %o", (formatter) => {
    fc.assert(
      fc.property(anyCall, (call) => {
        const line = formatter.format(eventOf(...call));
        expect(formatter.format(parseClef(line))).toBe(line);
      }),
      { numRuns: 300 },
    );
  });

  test.each([
    '"Big":123456789012345678901234567890,"Exact":1.50,"Small":1E-07',
    '"Map":{"b":1,"2":2,"1":3,"1":4}',
    '"Order":{"Id":1,"$type":"Order"},"Own":{"$type":"x","Id":1},"$type":"top"',
    '"@@t":1,"@@@x":2,"__proto__":{"a":1}',
    '"@l":"Fatal","@x":"Error: no\\n    at a (a.js:1:1)","@tr":"0af7","@sp":"b7ad"',
  ])("keeps %s", (members) => {
    const line = `{${TIME},"@mt":"m",${members}}\n`;
    expect(compact.format(parseClef(line))).toBe(line);
  });

  test("drops a rendering whose value has changed since", () => {
    const event = parseClef(`{${TIME},"@mt":"{Pin:0000}","@r":["0042"],"Pin":42}`);
    recordOf(event).set("Pin", "***");
    expect(JSON.parse(compact.format(event))["@r"]).toEqual(['"***"']);
  });
});

test("a date in the message takes its hole's format again", () => {
  const line = compact.format(eventOf("Due {When:dd MMM}", new Date("2025-11-09T17:45:03Z")));
  expect(parseClef(line).renderMessage()).toBe("Due 09 Nov");
});

test("a rendered message is text, never a template", () => {
  const event = parseClef(`{${TIME},"@m":"{A}\\nforged","A":1}`);
  expect(new MessageTemplateTextFormatter("{Message}").format(event)).toBe("{A}\\nforged");
});

test("an error's type and message are read off its text", () => {
  const errorOf = (text) => parseClef(`{${TIME},"@x":${JSON.stringify(text)}}`).error;
  expect(errorOf("TypeError [ERR_X]: one\ntwo\n    at a (a.js:1:1)")).toMatchObject({
    type: "TypeError",
    message: "one\ntwo",
  });
  expect(errorOf("System.IO.IOException: gone\r\n   at A.B()")).toMatchObject({
    type: "System.IO.IOException",
    message: "gone",
  });
  expect(errorOf("just some words")).toMatchObject({ type: "Error", message: "just some words" });
});

test("lines of JsonFormatter are read too", () => {
  class Pin {
    Id = 1;
  }
  const formatter = new JsonFormatter();
  const line = formatter.format(eventOf(new Error("no"), "{@Pin} {N:0.0}", new Pin(), 2));
  expect(formatter.format(parseClef(line))).toBe(line);
  expect(parseClef(line).renderMessage()).toBe("Pin { Id: 1 } 2.0");
});

test.each([
  ['"warn"', "Warning"],
  ['"CRITICAL"', "Fatal"],
  ["1", "Debug"],
  ["null", "Information"],
])("the level %s is %s", (level, name) => {
  expect(parseClef(`\ufeff {"@t": "2026-03-04T06:06:07+01:00", "@l": ${level}}\r\n`).level).toBe(name);
});

test("a member that cannot be used becomes a property", () => {
  expect(parseClef(`{${TIME},"@l":"Notice","@x":{"a":1},"@ps":"ab"}`).properties).toEqual({
    "@l": "Notice",
    "@x": { a: 1 },
    "@ps": "ab",
  });
});

test.each([
  ["", "not a whole JSON object"],
  ["[1]", "not a whole JSON object"],
  [`{${TIME},"Secret":"hun`, "not a whole JSON object"],
  [`{${TIME}}{}`, "not a whole JSON object"],
  [`{${TIME},"A":${"[".repeat(1000)}${"]".repeat(1000)}}`, "not a whole JSON object"],
  ['{"msg":"hun"}', 'no "@t"'],
  ['{"@t":"+275760-09-13T00:00:00Z"}', "not an ISO 8601 time"],
  ['{"@t":"hun 1"}', "not an ISO 8601 time"],
])("a line that is no event is refused with the reason alone (%#)", (line, reason) => {
  expect(() => parseClef(line)).toThrow(reason);
  expect(() => parseClef(line)).not.toThrow("hun");
});

test("a damaged line is read exactly when it is still JSON", () => {
  const damage = fc.constantFrom("", '"', "\\", ",", "{", "]", "0", "-", "e", ".", " ", "\n");
  fc.assert(
    fc.property(fc.json({ maxDepth: 3 }), fc.nat(), damage, (json, place, insert) => {
      const at = place % json.length;
      const line = `{${TIME},"A":${json.slice(0, at)}${insert}${json.slice(at + 1)}}`;
      const succeeds = (read) => {
        try {
          return Boolean(read(line));
        } catch (fault) {
          expect(fault.name).toBe("SyntaxError");
          return false;
        }
      };
      expect(succeeds(parseClef)).toBe(succeeds(JSON.parse));
    }),
    { numRuns: 1000 },
  );
});
