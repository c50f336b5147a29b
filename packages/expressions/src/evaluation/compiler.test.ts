import { compileExpression, ExpressionError, StaticMemberNameResolver } from "@hushlog/expressions";
import { SelfLog } from "@hushlog/logger";
import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { anyExpression, anyProperties, scrambled } from "../../../../tests/support/expression-arbitraries.js";
import { evaluate, eventFrom, eventWith } from "../../../../tests/support/expressions.js";

describe("a path", () => {
  test.each(["constructor", "__proto__", "toString", "length", "kind", "shape", "values", "text"])(
    "never reaches %s",
    (name) => {
      const properties = { O: { a: 1 }, L: [1], S: "s", M: new Map([["a", 1]]), D: new Date(0) };
      const owners = [...Object.keys(properties), "@p", "@l", "@t", "(1)"];
      const paths = owners.flatMap((owner) => [`${owner}.${name}`, `${owner}['${name}']`]);
      expect(evaluate(`[${name}, ${paths}]`, properties)).toEqual([]);
    },
  );

  test("reads a logged member of such a name", () => {
    expect(
      evaluate("O.__proto__.a + O.constructor", { O: JSON.parse('{"__proto__":{"a":1},"constructor":2}') }),
    ).toBe(3);
  });
});

describe("a wildcard", () => {
  const properties = {
    Tags: ["new", "vip"],
    Flags: [true, false],
    Rows: [{ N: [1, 2] }, { N: [3] }],
    Few: [2, 9],
  };

  test.each([
    ["Flags[?]", true],
    ["Flags[*]", false],
    ["Length(Tags[*]) = 3", true],
    ["Rows[*].N[?] > 1", true],
    ["Rows[?].N[*] > 3", false],
    ["Rows[?].N[?] = Few[?]", true],
    ["Few[*] - 1 > Rows[0].N[?]", false],
    ["Tags[?] not in ['vip']", true],
    ["Tags[?] not like 'v%'", false],
    ["IsMatch(Tags[?], '^V') ci", true],
    ["Rows[*].Gone is null", true],
    ["Gone[?] = 1", undefined],
    ["Few[Few[?]] = 1", undefined],
    ["not (Tags[?] = 'vip')", false],
  ])("in %s gives %s", (expression, expected) => {
    expect(evaluate(expression, properties)).toBe(expected);
  });
});

test.each([
  ["{a: 1, b: 2, a: 3}", '{"a":3,"b":2}'],
  ["{a: 1, b: 2, ..{}, a: 3}", '{"b":2,"a":3}'],
  ["{a: Gone, b: 2, a: 3}", '{"a":3,"b":2}'],
  ["{a: 1, ..{b: 2}, b: Gone, ..[1], ..Gone}", '{"a":1}'],
])("the object %s is %s", (expression, json) => {
  expect(JSON.stringify(evaluate(expression))).toBe(json);
});

test("@m has bare strings and unescaped text, and @r the formatted holes", () => {
  const event = eventFrom((logger) => logger.information("{A} {B,5:0.0} {C} {D:x}", "a\nb", 2, { k: "v" }));
  expect(compileExpression("[@m, @r]")(event)).toEqual(['a\nb   2.0 {"k":"v"} {D:x}', ["  2.0", "{D:x}"]]);
});

test("@tr and @sp read as text", () => {
  const event = Object.assign(eventWith({}), { traceId: "ab".repeat(16), spanId: "cd".repeat(8) });
  expect(compileExpression("[Substring(@tr, 0, 4), @sp = 'cdcdcdcdcdcdcdcd']")(event)).toEqual([
    "abab",
    true,
  ]);
});

test("a format provider shapes text, not literals", () => {
  expect(evaluate("ToString(1234.5, 'N1')", {}, { formatProvider: "de-DE" })).toBe("1.234,5");
});

describe("a warning", () => {
  afterEach(SelfLog.disable);

  test.each([
    [
      "@Level = 'Information' and @Level is not null",
      true,
      "@Level is a name from the old filter package; it is read as @l.",
    ],
    ["@Properties['A'] = Concat(@Message, '')", true, "is read as"],
    ["@level", undefined, "@level is always undefined"],
    ["'m' like A", undefined, "unless its pattern is a string literal"],
  ])("comes once with %s", (expression, expected, warning) => {
    const warnings = [];
    SelfLog.enable((line) => warnings.push(line));
    expect(evaluate(expression, { A: "m" })).toBe(expected);
    expect(warnings[0]).toContain(warning);
    expect(new Set(warnings).size).toBe(warnings.length);
  });
});

describe("a name resolver", () => {
  const nameResolver = new StaticMemberNameResolver({
    describe(...args) {
      return { args, ci: this.ignoreCase, level: this.event.level };
    },
    Drain: (list) => list.splice(0).length,
    Nothing: () => undefined,
    Length: () => "mine",
  });

  test("adds functions in any letter case, which get plain values", () => {
    expect(evaluate("DESCRIBE(1.50, A, @l) ci", { A: { b: [1] } }, { nameResolver })).toEqual({
      args: [1.5, { b: [1] }, "Information"],
      ci: true,
      level: "Information",
    });
    expect(evaluate("IsDefined(Nothing(Gone))", {}, { nameResolver })).toBe(false);
  });

  test("cannot change the event, or replace a built-in function", () => {
    expect(evaluate("[Drain(A), Length(A)]", { A: [1, 2] }, { nameResolver })).toEqual([2, 2]);
  });

  test("offers a class's static methods, and nothing inherited", () => {
    class Functions {
      static twice = (n) => 2 * n;
      own() {}
    }
    const options = { nameResolver: new StaticMemberNameResolver(Functions) };
    expect(evaluate("Twice(4)", {}, options)).toBe(8);
    for (const name of ["own", "call", "name"])
      expect(() => evaluate(`${name}()`, {}, options)).toThrow(ExpressionError);
  });

  test("gives other names to built-in properties", () => {
    const aliases = { resolveBuiltIn: (alias) => (alias === "Severity" ? "l" : undefined) };
    expect(evaluate("@Severity", {}, { nameResolver: aliases })).toBe("Information");
  });

  test("is refused when it is only an object of functions", () => {
    expect(() => evaluate("1", {}, { nameResolver: { twice() {} } })).toThrow("StaticMemberNameResolver");
  });
});

describe("any expression", () => {
  test("that is well formed gives a value for any event", () => {
    fc.assert(
      fc.property(anyExpression, anyProperties, (expression, properties) => {
        expect(evaluate(`IsDefined([${expression}])`, properties)).toBe(true);
      }),
      { numRuns: 1500 },
    );
  });

  test("that is damaged works, or is refused with a place inside it", () => {
    const event = eventWith({ A: [1, "a"], B: { A: 2 } });
    fc.assert(
      fc.property(scrambled(anyExpression), (expression) => {
        try {
          compileExpression(expression)(event);
        } catch (fault) {
          expect(fault).toBeInstanceOf(ExpressionError);
          expect(fault.column).toBeLessThanOrEqual(expression.split("\n")[fault.line - 1].length + 1);
        }
      }),
      { numRuns: 1500 },
    );
  });
});
