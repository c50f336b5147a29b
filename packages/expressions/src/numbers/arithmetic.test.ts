import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate } from "../../../../tests/support/expressions.js";

const LARGEST = "79228162514264337593543950335";

test.each([
  ["1.25 + 1.750", "3.000"],
  ["1.5 - 1.5", "0.0"],
  ["0.20 * 0.5", "0.100"],
  ["0 * 1.5", "0.0"],
  ["1.00 / 2", "0.50"],
  ["1.00 / 8", "0.125"],
  ["10 / 0.1", "100"],
  ["1 / 3", "0.3333333333333333333333333333"],
  ["100 / 3", "33.333333333333333333333333333"],
  ["-80 / 9", "-8.888888888888888888888888889"],
  ["1 / 3 * 3", "0.9999999999999999999999999999"],
  ["-7 % 3", "-1"],
  ["7.5 % 2", "1.5"],
  ["1 % 2.50", "1"],
  ["-0.0", "0.0"],
  [`${LARGEST} - 0.5`, "79228162514264337593543950334"],
  ["0.00000000000000000000000000015", "0.0000000000000000000000000002"],
  ["0xFFFFFFFFFFFFFFFF", "18446744073709551615"],
  ["Round(0.125, 2)", "0.12"],
  ["Round(-0.135, 2)", "-0.14"],
  ["Round(0.999, 2.9)", "1.00"],
  ["10 ^ -4", "0.0001"],
  ["-2 ^ 3", "-8"],
  ["1.5 ^ -2", "0.4444444444444444"],
  ["2 ^ 2.5", "5.656854249492381"],
  ["3 ^ 34", "16677181699666568"],
  ["-8 ^ 0.5", "NaN"],
  ["0.000000000000000000000001 * 0.000000000000000000000001", "0"],
  ["10 ^ 400", "Infinity"],
  ["2 ^ 0.5", "1.4142135623730951"],
])("%s is %s", (expression, text) => {
  expect(evaluate(`ToString(${expression})`)).toBe(text);
});

test.each([
  [0.1 + 0.2, "0.3"],
  [1 / 3, "0.333333333333333"],
  [-123456.7890123456, "-123456.789012346"],
  [0.8901105334516615, "0.890110533451661"],
  [0.9933376654516906, "0.993337665451691"],
  [0.00009999999999999999, "0.00010"],
  [1e21, "1000000000000000000000"],
  [1.5e-27, "0.0000000000000000000000000015"],
  [1e-40, "0"],
  [2n ** 64n + 1n, "18446744073709551617"],
])("the logged number %s enters as %s", (A, text) => {
  expect(evaluate("ToString(A + 0)", { A })).toBe(text);
});

test.each([
  `${LARGEST} + 1`,
  `${LARGEST} * 2`,
  `${LARGEST} / 0.5`,
  "1 / 0",
  "1 % 0.0",
  "Round(1, 29)",
  "Huge + 1",
  "NaN + 1",
  "NaN < 1",
])("%s is undefined", (expression) => {
  expect(evaluate(expression, { Huge: 1e30, NaN: Number.NaN })).toBeUndefined();
});

test.each([
  ["A = 0.3", 0.1 + 0.2, true],
  ["A > 0.3", 0.1 + 0.2, false],
  ["A = 9007199254740992", 9007199254740993n, false],
  ["A > 9007199254740992", 9007199254740993n, true],
  ["A < 1.0000000000000000000001", 1, true],
  ["A = 9007199254740990", 9007199254740991, false],
  ["A > 1000", 1e300, true],
  ["A > 1000", Number.POSITIVE_INFINITY, true],
  ["A < 1000", Number.NEGATIVE_INFINITY, true],
  ["A = 1000", Number.POSITIVE_INFINITY, false],
])("%s for %s is %s", (expression, A, expected) => {
  expect(evaluate(expression, { A })).toBe(expected);
});

test("sums, products and quotients of amounts are exact", () => {
  const cents = fc.integer({ min: -1e9, max: 1e9 });
  fc.assert(
    fc.property(cents, cents, (a, b) => {
      const amounts = { A: a / 100, B: b / 100 };
      expect(evaluate("ToString(Round((A - B) * 100, 0))", amounts)).toBe(String(a - b));
      expect(evaluate("ToString(Round(A * B * 10000, 0))", amounts)).toBe(String(BigInt(a) * BigInt(b)));
      expect(evaluate("A * B / B = A", amounts)).toBe(b === 0 ? undefined : true);
      expect(evaluate("A < B", amounts)).toBe(a < b);
    }),
  );
});
