import { CultureInfo, SelfLog } from "@hushlog/logger";
import { scalarFormatter } from "@hushlog/logger/internal/rendering";
import { Decimal } from "@hushlog/logger/internal/values";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { anyFormat } from "../../../../../tests/support/events.js";

const format = (value, pattern) => CultureInfo.InvariantCulture.format(value, pattern);

// The expected texts in this file are those of .NET 10.
test.each([
  [1234.5678, "N", "1,234.57"],
  [-1234, "C", "(¤1,234.00)"],
  [0.125, "P1", "12.5 %"],
  [1234567, "e2", "1.23e+006"],
  [0, "E0", "0E+000"],
  [1234567, "G4", "1.235E+06"],
  [0.00001234, "g2", "1.2e-05"],
  [0.1, "G17", "0.10000000000000001"],
  [0.1, "F20", "0.10000000000000000555"],
  [1e23, "F0", "99999999999999991611392"],
  [1.5e-7, "R", "1.5E-07"],
  [-42, "D5", "-00042"],
  [-42, "X", "FFFFFFFFFFFFFFD6"],
  [5, "b8", "00000101"],
  [-9223372036854775808n, "N0", "-9,223,372,036,854,775,808"],
  [Number.NEGATIVE_INFINITY, "N2", "-Infinity"],
])("%s under the standard format %s is %s", (value, pattern, text) => {
  expect(format(value, pattern)).toBe(text);
});

test.each([
  [0, "#", ""],
  [0.5, "#.##", ".5"],
  [12.5, ".00", "12.50"],
  [1234567, "#,0,K", "1,235K"],
  [1234567.891, "#,##0.00", "1,234,567.89"],
  [5551234567, "(###) ###-####", "(555) 123-4567"],
  [0.0123, "0.0‰", "12.3‰"],
  [12345.678, "00.0E+00", "12.3E+03"],
  [0.00099999, "0.0e0", "1.0e-3"],
  [-5, "0;(0);nil", "(5)"],
  [-0.2, "0;(0);nil", "nil"],
  [-5, "0;;nil", "-5"],
  [-0.004, "0.0", "-0.0"],
  [7, "\\#0 'of 100%'", "#7 of 100%"],
])("%s under the custom format %s is %s", (value, pattern, text) => {
  expect(format(value, pattern)).toBe(text);
});

test("standard formats take a double's ties to even, and custom formats away from zero", () => {
  const values = [0.125, 0.375, 1.005, 2.675];
  expect(values.map((value) => format(value, "F2"))).toEqual(["0.12", "0.38", "1.00", "2.67"]);
  expect(values.map((value) => format(value, "0.00"))).toEqual(["0.13", "0.38", "1.01", "2.68"]);
  expect(format(25, "E0")).toBe("3E+001");
});

test("an exact decimal keeps its zeros, rounds away from zero, and has no negative zero", () => {
  const decimal = (text, pattern) => scalarFormatter()(new Decimal(text), pattern);
  expect([decimal("1.50"), decimal("1.50", "G0"), decimal("0.125", "F2"), decimal("-0.001", "0.0")]).toEqual([
    "1.50",
    "1.5",
    "0.13",
    "0.0",
  ]);
});

test.each([
  [1.5, "D"],
  [1.5, "X"],
  [3, "Q"],
  [3, "F999999999"],
])("%s is written without the format %s, which does not fit it, and SelfLog says so", (value, pattern) => {
  const messages = [];
  SelfLog.enable((message) => messages.push(message));
  onTestFinished(SelfLog.disable);
  expect(format(value, pattern)).toBe(String(value));
  expect(messages).toEqual([expect.stringContaining("not valid for its number")]);
});

test("the short cut for fixed formats agrees with the general path", () => {
  const nearTies = fc.integer({ min: 0, max: 1e9 }).map((thousandths) => thousandths / 1000);
  fc.assert(
    fc.property(fc.oneof(nearTies, fc.double({ min: -10, max: 1e13, noNaN: true })), (value) => {
      expect(format(value, "0.00")).toBe(format(value, "#0.00"));
      expect(format(value, "F2")).toBe(format(value, "F02"));
    }),
    { numRuns: 2000 },
  );
});

test("seventeen digits read back as the same double", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true }), (value) => Number(format(value, "E16")) === value),
    { numRuns: 500 },
  );
});

test("any number under any format gives text", () => {
  fc.assert(
    fc.property(fc.oneof(fc.double(), fc.integer(), fc.bigInt()), anyFormat, (value, pattern) => {
      expect(format(value, pattern)).not.toContain("undefined");
    }),
    { numRuns: 2000 },
  );
});
