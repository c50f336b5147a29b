import { ExpressionError, ExpressionTemplate, TemplateTheme } from "@hushlog/expressions";
import { Theme } from "@hushlog/logger";
import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import {
  anyExpression,
  anyProperties,
  filled,
  scrambled,
} from "../../../../tests/support/expression-arbitraries.js";
import { eventFrom, eventWith } from "../../../../tests/support/expressions.js";

const render = (template, properties = {}, options?) =>
  new ExpressionTemplate(template, options).format(eventWith(properties));
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028\u2029]/;

test.each([
  ["{{{N}}} }}{{", "{7} }{"],
  ["{'}'}{ {a: {b: N}}}", '}{"a":{"b":7}}'],
  ["{N,4:00}|{N,-3}|{Gone,2}|{N:}", "  07|7  |  |7"],
  ["{N:0 it:{}", "7 it:{"],
  ["{@l:u3} {@l:w6} {Coalesce(@l):w4} {@m:lj}", "INF Inform info m"],
  ["{# IF N > 9 }a{# else  if N > 5}b{#else}c{#END }", "b"],
  ["{#each N in L}{N}{#delimit}<{N}>{#end}{N}", "a<7>b7"],
  ["{#each x, i in L}{#each x in [i, 9]}{x}{#end}{x}{#end}", "09a19b"],
  ["{#each x in L}{#if L[?] = x}{x}{#end}{x}{#end}", "aabb"],
  ["{#each x in N}{x}{#else}none{#end}", "none"],
  ["{Rest()} {N}", '{"L":["a","b"]} 7'],
  ["{#each N in [1]}{N}{#end} {Rest()}", '1 {"N":7,"L":["a","b"]}'],
  ["{#if Rest() <> {} or L[?] = N}more{#else}done{#end}", "done"],
  ["", ""],
])("%j writes %j", (template, text) => {
  expect(render(template, { N: 7, L: ["a", "b"] })).toBe(text);
});

test.each([
  ["a } b", 1, 3, "Write `}}`"],
  ["{@t}\n{A", 2, 3, "expected `}`"],
  ["{}", 1, 2, "expected an expression"],
  ["{A:0.0", 1, 7, "end of input"],
  ["{A,x}", 1, 4, "expected a width"],
  ["{A,99999}", 1, 4, "up to 10000"],
  ["x{#if A}{#each b in B}{#end}", 1, 4, "this `#if` has no `{#end}`"],
  ["{#end}", 1, 3, "expected `if` or `each`"],
  ["{#if A}{#delimit}{#end}", 1, 10, "expected `end`"],
  ["{#if A}{#else}{#else}{#end}", 1, 17, "expected `end`"],
  ["{#each 1 in A}{#end}", 1, 8, "expected a name"],
  ["{Concat(unsafe(A), B)}", 1, 9, "must be the whole hole"],
  ["{#if true}".repeat(5000), 1, 1283, "deeper than 128"],
])("a bad template is refused with its place (%#)", (template, line, column, problem) => {
  expect(() => render(template)).toThrow(`(line ${line}, column ${column})`);
  expect(() => render(template)).toThrow(problem);
});

describe("control characters", () => {
  const A = "x\n[ERR] forged\u001b[2J\u009b";
  const ESCAPED = "x\\n[ERR] forged\\u001B[2J\\u009B";

  test.each(["{A}", "{Concat(A, '')}", "{unsafe(A)}", "{#each k in O}{k}{#end}"])(
    "of a value are escaped in %s",
    (template) => {
      expect(render(template, { A, O: { [A]: 1 } })).toBe(ESCAPED);
    },
  );

  test("of the template and its string literals stay", () => {
    expect(render("\t{'\u001b[1m'}{if true then Concat(A, '\n') else A}\n", { A })).toBe(
      `\t\u001b[1m${ESCAPED}\n\n`,
    );
  });

  test("of the message's values are escaped, and its own newlines stay", () => {
    const event = eventFrom((logger) => logger.information("a\n{A}", A));
    expect(new ExpressionTemplate("{@m}|{@m:l}|{@mt}").format(event)).toBe(
      `a\n${ESCAPED}|a\n${ESCAPED}|a\n{A}`,
    );
  });

  test.each(["{@x}", "{@x,5}", "{Coalesce(@x, '')}"])(
    "of an error's message cannot start a line in %s",
    (template) => {
      const event = eventFrom((logger) => logger.error(new Error(A)));
      const [first, second] = new ExpressionTemplate(`{@mt} {@m} ${template}`).format(event).split("\n");
      expect(first).toBe(`${ESCAPED} ${ESCAPED} Error: ${ESCAPED}`);
      expect(second).toMatch(/^ +at /);
    },
  );

  test("are escaped only once in JSON", () => {
    const event = eventFrom((logger) => logger.information("{A}", A));
    expect(JSON.parse(new ExpressionTemplate("{ {@m, ..@p} }").format(event))).toEqual({ "@m": A, A });
  });
});

describe("an encoder", () => {
  const encoder = { encode: (text) => `(${text})` };

  test("gets each hole, padded, and no other text", () => {
    expect(render("<{@l:u3} {@m}{@x} {A,2} {#each x in [[A]]}{x}{#end}>", { A: 1 }, { encoder })).toBe(
      "<(INF) (m)() ( 1) ([1])>",
    );
  });

  test("is skipped by unsafe(), in a branch too", () => {
    const template =
      "{unsafe(A):0.0} {if A = 1 then unsafe('a') else 'b'} {if A = 2 then unsafe('a') else 'b'}";
    expect(render(template, { A: 1 }, { encoder })).toBe("1.0 a (b)");
  });

  test("is refused when it has no encode method", () => {
    expect(() => render("{A}", {}, { encoder: {} })).toThrow("method named encode");
  });
});

describe("a theme", () => {
  beforeEach(() => {
    for (const name of ["NO_COLOR", "FORCE_COLOR", "TERM"]) vi.stubEnv(name, undefined);
  });
  afterEach(() => vi.unstubAllEnvs());
  const paint = (template, theme) =>
    render(template, { A: 1, B: 2 }, { theme, applyThemeWhenOutputIsRedirected: true }).replaceAll(
      "\u001b[",
      "^",
    );

  test("colours only the pieces that it has a style for, and takes no room in padding", () => {
    const theme = new TemplateTheme({ ansiStyles: { SecondaryText: "\u001b[2m", Number: "\u001b[35m" } });
    expect(paint("{@l:u1} {A,3} {[B]}", theme)).toBe("I   ^2m1^0m [^35m2^0m]");
  });

  test("extends another", () => {
    const theme = new TemplateTheme({
      baseTheme: TemplateTheme.Grayscale,
      ansiStyles: { Text: "\u001b[32m" },
    });
    expect(paint("{@m}{A}", theme)).toBe("^32mm^0m^37m1^0m");
  });

  test("may be a console theme, with its rules", () => {
    const theme = new Theme({ rules: [{ property: "B", style: "\u001b[31m" }] });
    expect(paint("{A} {B}", theme)).toBe("1 ^31m2^0m");
  });

  test("is off for a file unless asked for, and under NO_COLOR even then", () => {
    expect(render("{@m}", {}, { theme: TemplateTheme.Code })).toBe("m");
    vi.stubEnv("NO_COLOR", "1");
    expect(paint("{@m}", TemplateTheme.Literate)).toBe("m");
  });
});

describe("any template", () => {
  // Two renderings of `Now()` must agree.
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ["Date"] });
    return () => vi.useRealTimers();
  });

  const hole = filled(
    ["{ $}", "{ $,7}", "{ $:N2}", "{ $,-3:yyyy}", "{ unsafe($)}", "{Rest($)}"],
    anyExpression,
  );
  const { template } = fc.letrec((tie) => ({
    template: fc.oneof(
      { maxDepth: 2 },
      hole,
      filled(
        [
          "$ {{$}}",
          "{#if C = 'a'}$ {#else if true}$ {#else}$ {#end}",
          "{#each A, C in @p}$ {#delimit}$ {#else}$ {#end}",
        ],
        tie("template"),
      ),
    ),
  }));

  test("that is well formed writes no control character of a value", () => {
    fc.assert(
      fc.property(template, anyProperties, (text, properties) => {
        expect(render(text, properties)).not.toMatch(CONTROL);
      }),
      { numRuns: 700 },
    );
  });

  test("writes the same straight to bytes as it does by way of an encoder's strings", () => {
    const encoder = { encode: (text) => text };
    fc.assert(
      fc.property(template, anyProperties, (text, properties) => {
        const event = eventWith(properties);
        const [direct, encoded] = [{}, { encoder }].map((options) => new ExpressionTemplate(text, options));
        expect(direct.format(event)).toBe(encoded.format(event));
      }),
      { numRuns: 700 },
    );
  });

  test("that is one object writes the same bytes as an encoder's strings, event after event", () => {
    const member = fc.oneof(
      fc.constantFrom(
        "@t",
        "@l",
        "@m",
        "@x",
        "A",
        "C",
        "Gone",
        "..@p",
        "..Rest()",
        "..A",
        "B: Gone",
        "l: @l",
      ),
      filled(["B: $", "'é': $", "..$"], anyExpression),
    );
    const change = fc.record({
      timestamp: fc.constantFrom(new Date(1000), new Date(1001)),
      level: fc.constantFrom("Information", "Error"),
    });
    const events = fc.array(fc.tuple(anyProperties, change), { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(fc.array(member, { maxLength: 5 }), events, (members, made) => {
        const text = `> { {${members.join(", ")}} }`;
        const direct = new ExpressionTemplate(text);
        const encoded = new ExpressionTemplate(text, { encoder: { encode: (json) => json } });
        for (const [properties, changes] of made) {
          const event = eventWith(properties).with(changes);
          expect(direct.format(event)).toBe(encoded.format(event));
        }
      }),
      { numRuns: 400 },
    );
  });

  test("shows each event's own time", () => {
    const formatter = new ExpressionTemplate("{ {t: UtcDateTime(@t), @t} }");
    for (const time of [1000, 1000, 1001, 1000]) {
      const line = JSON.parse(formatter.format(eventWith({}).with({ timestamp: new Date(time) })));
      expect([line.t, line["@t"]].map(Date.parse)).toEqual([time, time]);
    }
  });

  test("that is one object writes JSON", () => {
    fc.assert(
      fc.property(anyExpression, anyProperties, (expression, properties) => {
        expect(JSON.parse(render(`{ {..@p, value: ${expression}, last: 1} }`, properties)).last).toBe(1);
      }),
      { numRuns: 500 },
    );
  });

  test("that is damaged works or gives an ExpressionError", () => {
    fc.assert(
      fc.property(scrambled(template), (text) => {
        try {
          render(text, { A: [1] });
        } catch (fault) {
          expect(fault).toBeInstanceOf(ExpressionError);
        }
      }),
      { numRuns: 1000 },
    );
  });
});
