import { compileExpression } from "@hushlog/expressions";
import { describe, expect, test } from "vitest";
import { evaluate, eventFrom } from "../../../../tests/support/expressions.js";

const PROPERTIES = {
  Text: "Straße und STRASSE",
  List: [10, 20],
  Codes: new Map([["Gone", 404]]),
  When: new Date("2024-12-31T23:58:07.120Z"),
  Link: new URL("https://shop.example:8443/cart?id=1"),
  Count: 3,
  Share: 0.5,
  Big: 10n ** 20n,
};

test.each([
  ["Replace('a.b.c', '.', '$&')", "a$&b$&c"],
  ["Replace(Text, 'stra', '-') ci", "-ße und -SSE"],
  ["Replace('aaa', 'aa', 'b')", "ba"],
  ["Replace('a', '', 'b')", undefined],
  ["Replace('a', 'a', 1)", undefined],
  ["IndexOf(Text, 'UND') ci", 7],
  ["LastIndexOf(Text, 'stra') ci", 11],
  ["'ß' = 'ss' ci", false],
  ["'ς' = 'σ' ci", true],
  ["'ı' = 'I' ci", false],
  ["Substring(Text, 1.5)", undefined],
  ["Substring(Text, 0, -1)", undefined],
  ["Substring(Text, 11, Gone)", "STRASSE"],
  ["Concat(@l, '!')", "Information!"],
  ["Concat(7)", 7],
  ["Coalesce(Gone, false, 1)", false],
  ["Coalesce()", undefined],
  ["Length(List)", 2],
  ["Length(Codes)", undefined],
  ["List[1.0]", 20],
  ["List[-1]", undefined],
  ["List['0']", undefined],
  ["ElementAt(Codes, 'GONE') ci", 404],
  ["ElementAt(@p, 'count') ci", 3],
  ["TagOf({})", null],
  ["ToString(@l, 'w3')", "inf"],
  ["ToString(1, 2)", undefined],
  ["ToString(Count, 'D3')", "003"],
  ["Link = 'https://shop.example:8443/cart?id=1'", false],
  ["Link = Link and When = When", true],
  ["@t = UtcDateTime(@t)", false],
  ["Inspect(Link).AbsolutePath", "/cart"],
  ["Inspect(Text)", { Length: 18 }],
  ["[Inspect(When).Hour, Inspect(When).DayOfYear, Inspect(When).DayOfWeek]", [23, 366, "Tuesday"]],
])("%s gives %j", (expression, expected) => {
  expect(evaluate(expression, PROPERTIES)).toEqual(expected);
});

test.each([
  ["Text", "System.String"],
  ["Count", "System.Int64"],
  ["Share", "System.Double"],
  ["Big", "System.Decimal"],
  ["Count + 1", "System.Decimal"],
  ["true", "System.Boolean"],
  ["When", "System.DateTime"],
  ["@t", "System.DateTimeOffset"],
  ["Link", "System.Uri"],
  ["@l", "Serilog.Events.LogEventLevel"],
  ["List", "array"],
  ["Gone", "undefined"],
])("the type of %s is %s", (expression, type) => {
  expect(evaluate(`TypeOf(${expression})`, PROPERTIES)).toBe(type);
});

test("Replace is undefined rather than gigabytes long", () => {
  expect(evaluate("Replace(A, 'a', A)", { A: "a".repeat(100_000) })).toBeUndefined();
});

describe("Nest", () => {
  const nested = (A) => JSON.stringify(evaluate("Nest(A)", { A }));

  test("puts dotted names into objects, after the plain ones", () => {
    expect(nested({ "http.url.path": "/", "db.name": "x", id: 1, "http.method": "GET" })).toBe(
      '{"id":1,"db":{"name":"x"},"http":{"method":"GET","url":{"path":"/"}}}',
    );
  });

  test("keeps a name that clashes or is not made of identifiers", () => {
    expect(nested({ "a.b": 1, a: 2, "x..y": 3, "v.1": 4 })).toBe('{"a":2,"x..y":3,"v.1":4,"a.b":1}');
  });

  test("stops at ten levels", () => {
    expect(nested({ [`${"a.".repeat(11)}z`]: 1 })).toBe(`${'{"a":'.repeat(10)}{"a.z":1}${"}".repeat(10)}`);
  });

  test("treats __proto__ as a name", () => {
    expect(nested({ "__proto__.polluted": 1 })).toBe('{"__proto__":{"polluted":1}}');
    expect({}).not.toHaveProperty("polluted");
  });
});

describe("an error", () => {
  const cause = new RangeError("disk full");
  const error = Object.assign(new TypeError("cannot save\n   at once", { cause }), { code: "E_SAVE" });
  const event = eventFrom((logger) => logger.error(error, "Failed"));

  test.each([
    ["TypeOf(@x)", "TypeError"],
    ["Contains(@x, 'disk full')", true],
    ["Inspect(@x).code", "E_SAVE"],
    ["Inspect(@x).Data", { code: "E_SAVE" }],
    ["Inspect(@x).StackTrace", error.stack.split("\n").slice(2).join("\n")],
    ["TypeOf(Inspect(@x).InnerException)", "RangeError"],
    ["Inspect(Inspect(@x).InnerException).Message", "disk full"],
    ["Inspect(@x, true).InnerException.Message", "disk full"],
    ["TagOf(Inspect(@x, true).InnerException)", "RangeError"],
    ["Inspect(@x, true).InnerException.InnerException", null],
  ])("answers %s", (expression, expected) => {
    expect(compileExpression(expression)(event)).toEqual(expected);
  });

  test("lists the errors of an AggregateError", () => {
    const failed = eventFrom((logger) => logger.error(new AggregateError([error, cause]), "Failed"));
    expect(compileExpression("Inspect(@x, true).InnerExceptions[?].Message = 'disk full'")(failed)).toBe(
      true,
    );
  });
});
