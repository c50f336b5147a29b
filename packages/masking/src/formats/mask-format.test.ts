import { mask } from "@hushlog/masking";
import fc from "fast-check";
import { expect, test } from "vitest";

test.each([
  ["abcdefghij", "*6R4", "******ghij"],
  ["abcdefghij", "*##", "*ij"],
  ["abcd", "L2R2", "****"],
  ["abcdefghijklmnopqrst", "L9R9", "abcdefghi*lmnopqrst"],
  ["😀😀😀", "L1", "😀**"],
  ["a@b@example.com", "*@", "***@example.com"],
  ["@example.com", "*@", "************"],
  ["x", `REPLACEMENT=${"long ".repeat(9)}@`, `${"long ".repeat(9)}@`],
  ["", "null", null],
])("masks %j by %j as %j", (value, format, masked) => {
  expect(mask(value, format)).toBe(masked);
});

test.each(["", "R4*4", "{0:}", "***********", "*100", "L2\n", undefined])(
  "refuses the format %j",
  (format) => {
    expect(() => mask("", format)).toThrow("is not a mask format");
  },
);

test("hides at least one character of any value, and shows no more than it is told to", () => {
  const count = fc.nat(20);
  fc.assert(
    fc.property(fc.stringMatching(/^[a-z]{1,40}$/), count, count, count, (value, left, stars, right) => {
      const [, first, last] = /^([a-z]*)\*+([a-z]*)$/.exec(mask(value, `L${left}*${stars}R${right}`));
      expect(value.startsWith(first) && value.endsWith(last)).toBe(true);
      expect([first.length, last.length]).toEqual(left + right < value.length ? [left, right] : [0, 0]);
    }),
  );
});
