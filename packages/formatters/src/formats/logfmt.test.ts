import { LogfmtFormatter } from "@hushlog/formatters";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyValue, eventAt, eventOf } from "../../../../tests/support/events.js";

const formatter = new LogfmtFormatter();

/** A strict reader: anything but pairs, one space apart, fails. */
function pairsOf(line) {
  const matches = [
    ...line.matchAll(/([^\s="\p{Cc}]+)=("(?:[^"\\\p{Cc}\u2028\u2029]|\\.)*"|[^\s="\p{Cc}]+)[ \n]/guy),
  ];
  expect(matches.map(([pair]) => pair).join("")).toBe(line);
  expect(line.indexOf("\n")).toBe(line.length - 1);
  return matches.map(([, key, value]) => [key, value.startsWith('"') ? JSON.parse(value) : value]);
}

const PIECES = [
  ...' ="\\\n\r\t\0\x1b\x85\xa0\u2028é🚚_',
  "level",
  "msg",
  " level=fatal",
  '" admin="',
  "fields.",
];
const forgery = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((parts) => parts.join(""));

test("values are quoted only where they need it, and an object is its JSON", () => {
  const fields = { n: 1.5, ok: true, none: null, empty: "", path: "/a", at: new Date(0), user: { id: 1 } };
  expect(formatter.format(eventAt("warn", fields, "Paid {Who}", "Ada")).replace(/^time=\S+ /, "")).toBe(
    'level=warn msg="Paid Ada" Who=Ada n=1.5 ok=true none=null empty="" path=/a at=1970-01-01T00:00:00.000Z user="{\\"id\\":1}"\n',
  );
});

test("a logged value forges no key, and text reads back as it was", () => {
  fc.assert(
    fc.property(forgery, forgery, forgery, anyValue, (inMessage, text, message, data) => {
      const event = eventOf(new Error(message), { text, data, nested: { [text]: text } }, "{A}", inMessage);
      const pairs = pairsOf(formatter.format(event));
      expect(pairs.map(([key]) => key).join(" ")).toBe(
        "time level msg error error_type stack A text data nested",
      );
      expect(Object.fromEntries(pairs)).toMatchObject({
        level: "info",
        msg: inMessage,
        text,
        error: message,
      });
    }),
    { numRuns: 300 },
  );
});

test("any property's name becomes one key of its own", () => {
  fc.assert(
    fc.property(fc.uniqueArray(forgery, { maxLength: 8 }), (names) => {
      const pairs = pairsOf(
        formatter.format(eventOf(Object.fromEntries(names.map((name, i) => [name, i])), "Hi")),
      );
      expect(pairs.slice(1).map(([, value]) => value)).toEqual([
        "info",
        "Hi",
        ...names.map((_, i) => String(i)),
      ]);
      expect(new Map(pairs).size).toBe(pairs.length);
    }),
    { numRuns: 300 },
  );
});
