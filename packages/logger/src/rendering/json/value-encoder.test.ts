import fc from "fast-check";
import { expect, test } from "vitest";
import { recordingLogger } from "../../../../../tests/support/logging.js";

const { logger, lines } = recordingLogger();

function jsonOf(value) {
  logger.information("{V}", value);
  return /"V":(.*)\}\n$/s.exec(lines.pop())[1];
}

test("a number has the digits that JavaScript gives it, however it is written", () => {
  const decimals = fc.tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(8)).map(([digits, cut, places]) => {
    return Math.trunc(digits / 10 ** cut) / 10 ** places;
  });
  const edges = fc.constantFrom(0, 0.0001, 0.1 + 0.2, 0.9999, 1.0001, 2 ** 31 - 1, 2 ** 31, -(2 ** 31));
  fc.assert(
    fc.property(fc.oneof(decimals, edges, fc.double({ min: -1e16, max: 1e16, noNaN: true })), (number) => {
      fc.pre(number === 0 || Math.abs(number) >= 1e-4);
      expect(jsonOf(number)).toBe(String(number));
    }),
    { numRuns: 5000 },
  );
});

test("every group of four digits is right, before and after the point", () => {
  const numbers = Array.from({ length: 10_000 }, (_, group) => [
    group,
    10_001 * group,
    group / 10_000,
    1_770_000_000_000 + 10_001 * group,
    1e15 - 10_001 * group,
  ]).flat();
  expect(numbers.filter((number) => jsonOf(number) !== String(number))).toEqual([]);
});

test("a string of any length has Serilog's escapes, and no others", () => {
  const unit = fc.constantFrom(...'aaaa !#[]"\\\n\r\t\f\b\0\x1f\x7f\x80é€😀');
  const serilogs = (text) =>
    JSON.stringify(text).replace(/\\(?:u00(..)|.)/g, (escaped, hex) =>
      escaped === "\\b" ? "\\u0008" : hex ? `\\u00${hex.toUpperCase()}` : escaped,
    );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 100, size: "max" }), (text) => {
      expect(jsonOf(text)).toBe(serilogs(text));
    }),
    { numRuns: 3000 },
  );
  for (const long of ["\0€".repeat(50_000), "😀".repeat(9000), `a${"😀".repeat(9000)}`]) {
    expect(jsonOf(long)).toBe(serilogs(long));
  }
});

test("half a surrogate pair becomes the replacement character", () => {
  expect(jsonOf("a\ud83db")).toBe('"a\ufffdb"');
});

test("any key survives the packing of its bytes", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."a\x7f߿😀\u{10ffff}"), maxLength: 20 }), (key) => {
      expect(jsonOf({ [key]: 1 })).toBe(`{"${key}":1}`);
    }),
    { numRuns: 1000 },
  );
  for (let length = 4085; length < 4105; length++) {
    expect(jsonOf({ ["€".repeat(length)]: 1 })).toBe(`{"${"€".repeat(length)}":1}`);
  }
});
