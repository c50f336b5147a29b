import { ReadFrom } from "hushlog";
import { expect, test } from "vitest";
import { inspect } from "../../../../tests/support/settings.js";

const nested = (levels) => `${'{"a":'.repeat(levels)}1${"}".repeat(levels)}`;

test.each([
  ["objects", nested(100_000), "the limit is 64 levels"],
  ["colons", { Serilog: { [`Properties${":a".repeat(50_000)}`]: 1 } }, "the limit is 64 levels"],
  ["both", `{"${"a:".repeat(40)}a":${nested(40)}}`, "the limit is 64 levels"],
  ["items", `{"Data":[${"0,".repeat(200_000)}]}`, "at most 100000 keys and items"],
  ["bytes", `{}${" ".repeat(9 * 2 ** 20)}`, "the limit is 8 MB"],
])("a file of too many %s is refused with its limit", (_name, settings, message) => {
  expect(inspect(settings).errors).toEqual([expect.stringContaining(message)]);
});

test("a file at the limit of nesting is read", () => {
  expect(inspect(nested(64)).errors).toEqual([]);
});

test("an object that repeats itself without a cycle is refused too", () => {
  let Data = [1];
  for (let level = 0; level < 40; level++) Data = [Data, Data];
  expect(() => ReadFrom.configuration({ Data })).toThrow("at most 100000 keys and items");
});

test("a variable past the limit is an error only if it is meant for us", () => {
  const deep = "__a".repeat(70);
  expect(inspect({ Serilog: {} }, { env: { [`OTHER${deep}`]: "1" } }).errors).toEqual([]);
  expect(inspect({ Serilog: {} }, { env: { [`Serilog${deep}`]: "1" } }).errors).toHaveLength(1);
});

test("a flood of warnings is cut short, and hides no error", () => {
  const keys = Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`Unheard${index}`, 1]));
  const { errors, warnings } = inspect({ Serilog: { ...keys, MinimumLevel: "Loud" } });
  expect([errors.length, warnings.length]).toEqual([1, 200]);
});
