import { compileExpression, ExpressionError } from "@hushlog/expressions";
import { describe, expect, test } from "vitest";
import { evaluate } from "../../../../tests/support/expressions.js";

describe("the grammar", () => {
  test.each([
    ["1 + 2 * 3 ^ 2", 19],
    ["2 ^ 3 ^ 2", 64],
    ["-3 ^ 2", 9],
    ["7 - 2 - 1", 4],
    ["7--2", 9],
    ["false and false or true", true],
    ["not false = true", true],
    ["1 + Gone is null", undefined],
    ["1 < 2 = true", true],
    ["IF 1 IN [1] THEN NULL Is Null ELSE 2", true],
    ["1 + if false then 1 else 2 + 3", 6],
    ["0xfF + 0.50", 255.5],
    ["'o''clock'", "o'clock"],
    ["'a\\n'", "a\\n"],
    ["{end: 1, 'a b': 2}.end", 1],
    ["[[1, 2], [3]][0][1]", 2],
    ["\n\tGröße_2\u00a0+ 1\r\n", 4],
  ])("%j gives %j", (expression, expected) => {
    expect(evaluate(expression, { Größe_2: 3 })).toEqual(expected);
  });

  test("`ci` belongs to the nearest comparison or call", () => {
    expect(evaluate("'a' = 'A' and 'b' = 'B' ci")).toBe(false);
    expect(evaluate("'a' = Concat('A', '') ci")).toBe(false);
    expect(evaluate("'a' = (Concat('A', '')) ci")).toBe(true);
  });
});

describe("a bad expression", () => {
  test.each([
    ["", 1, 1, "unexpected end of input, expected an expression"],
    ["A = 1 and\n  B >", 2, 6, "unexpected end of input"],
    ["A or B) and C", 1, 7, "unexpected `)`"],
    ["A == 1", 1, 3, "Write `=`"],
    ["A != 1", 1, 3, "Write `<>`"],
    ["A && B", 1, 3, "Write `and`"],
    ['A = "x"', 1, 5, "single quotes"],
    ["A = 'x", 1, 5, "no closing"],
    ["A > 12ms", 1, 7, "unexpected `m`, expected a digit"],
    ["A not 1", 1, 7, "expected `in` or `like`"],
    ["A is 1", 1, 6, "expected `null`"],
    ["[1, 2", 1, 6, "expected `,` or `]`"],
    ["{'a'}", 1, 5, "expected `:`"],
    ["if A then 1", 1, 12, "expected `else`"],
    ["@ = 1", 1, 2, "expected a name"],
    ["A\u001b", 1, 2, "U+001B"],
    ["A€", 1, 2, "U+20AC"],
    [`1 + ${"9".repeat(29)}`, 1, 5, "too large"],
    ["1 + Lenght(A)", 1, 5, "`Lenght` is not a function"],
    ["constructor(A)", 1, 1, "is not a function"],
    ["Rest()", 1, 1, "only in a template"],
    ["Substring(A)", 1, 1, "takes 2 or 3 arguments"],
    ["Length()", 1, 1, "takes 1 argument."],
    ["Now(1)", 1, 1, "takes no arguments"],
    ["IsMatch(A, '(')", 1, 12, "has a `(` without a `)`"],
  ])("%j is refused at line %i, column %i", (expression, line, column, problem) => {
    const compile = () => compileExpression(expression);
    expect(compile).toThrow(ExpressionError);
    expect(compile).toThrow(expect.objectContaining({ name: "ExpressionError", line, column }));
    expect(compile).toThrow(`(line ${line}, column ${column})`);
    expect(compile).toThrow(problem);
  });

  test("never has its string literals quoted, since one may be a secret", () => {
    expect(() => compileExpression("Key 'hunter2'")).toThrow(/^(?!.*hunter2).*unexpected string/);
  });

  test("is a type error when it is not a string", () => {
    expect(() => compileExpression(undefined)).toThrow("must be a string");
  });
});

describe("nesting", () => {
  test.each([
    ["parentheses", (n) => `${"(".repeat(n)}1${")".repeat(n)}`],
    ["arrays", (n) => `${"[".repeat(n)}${"]".repeat(n)}`],
    ["calls", (n) => `${"Length(".repeat(n)}1${")".repeat(n)}`],
    ["negations", (n) => `${"not ".repeat(n)}true`],
    ["sums", (n) => `1${" + 1".repeat(n)}`],
    ["paths", (n) => `A${".b".repeat(n)} = 1`],
    ["wildcards in a row", (n) => `A${"[?]".repeat(n)} = 1`],
    ["wildcards side by side", (n) => `Concat(${"A[?], ".repeat(n)}'') = ''`],
  ])("of %s works to 50 levels, and is refused past the limit", (_name, build) => {
    expect(() => evaluate(build(50))).not.toThrow();
    for (const levels of [129, 20_000]) expect(() => evaluate(build(levels))).toThrow("deeper than 128");
  });

  test("does not count the length of a list or of a chain of alternatives", () => {
    const numbers = Array.from({ length: 5000 }, (_, index) => index);
    expect(evaluate(numbers.map((n) => `A = ${n}`).join(" or "), { A: 4999 })).toBe(true);
    expect(evaluate(`A in [${numbers}]`, { A: 4999 })).toBe(true);
  });
});
