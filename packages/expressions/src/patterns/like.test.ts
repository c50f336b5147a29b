import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluate, literal } from "../../../../tests/support/expressions.js";

test.each([
  ["a.c", "abc", false],
  ["(a)[b]\\$", "(a)[b]\\$", true],
  ["5%%%", "5% off", true],
  ["a___", "a_x", true],
  ["a%c", "a\nb\nc", true],
  ["a_c", "a\nc", false],
  ["abc", "abc\n", true],
  ["ab%ba", "aba", false],
  ["", "", true],
])("the pattern %j on %j is %s", (pattern, A, expected) => {
  expect(evaluate(`A like ${literal(pattern)}`, { A })).toBe(expected);
});

test("many wildcards cannot stall on a long value", () => {
  expect(evaluate(`A like '${"%a".repeat(30)}%b'`, { A: "a".repeat(200_000) })).toBe(false);
});

test("any pattern agrees with the regular expression that it stands for", () => {
  const sources = { "%": "[^]*", _: ".", "%%": "%", __: "_" };
  const text = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  fc.assert(
    fc.property(text("ab%_"), text("aAb%_"), fc.boolean(), (pattern, A, ci) => {
      const regex = new RegExp(
        `^${pattern.replace(/%%|__|[%_]/g, (piece) => sources[piece])}$`,
        ci ? "i" : "",
      );
      expect(evaluate(`A like '${pattern}' ${ci ? "ci" : ""}`, { A })).toBe(regex.test(A));
    }),
    { numRuns: 1000 },
  );
});
