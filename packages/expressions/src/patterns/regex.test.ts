import { byExcluding, ExpressionError } from "@hushlog/expressions";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, eventWith, literal } from "../../../../tests/support/expressions.js";

const indexOfMatch = (pattern, A) => evaluate(`IndexOfMatch(A, ${literal(pattern)})`, { A });

describe(".NET's syntax", () => {
  test.each([
    ["(?i)health", "/HEALTH", 1],
    ["a(?i:b)c", "aBC aBc", 4],
    ["(?i)a(?-i)b", "AB Ab", 3],
    ["((?i)a)b", "AB Ab", 3],
    ["(?i)[^a]", "Ab", 1],
    ["(?m)^b$", "a\nb\nc", 2],
    ["^b", "a\nb", -1],
    ["a$", "a\n", 0],
    ["a\\z", "a\n", -1],
    ["\\Aa\\Z", "a\n", 0],
    ["a.b", "a\nb a\rb", 4],
    ["(?s)a.b", "a\nb", 0],
    ["(?x) a \\  b # a comment\n c", "-a bc", 1],
    ["a(?#note)+b", "aab", 0],
    ["(?<year>\\d{4})-(?'month'\\d\\d)", "on 2026-03", 3],
    ["(?<word>\\w+) \\k<word>\\b", "it is is so", 3],
    ["(?i)(?<c>x)\\1", "xyxX", 2],
    ["(?<=\\$\\d+\\.)\\d+", "1.5 $20.75", 8],
    ["(?<!un)able", "unable table", 8],
    ["^(?!/api)(?=.*css)", "/site.css", 0],
    ["(?>a+)ab", "aaab", -1],
    ["[a-z-[aeiou]]", "aeb", 2],
    ["[]x]", "a]", 1],
    ["[\\w-.]+@", " a-b.c@", 1],
    ["[\\b\\-]", "b-", 1],
    ["\\p{Lu}\\P{L}", "aÉéÉ1", 3],
    ["\\p{IsCyrillic}", "abд", 2],
    ["\\d\\w\\s\\S", "-٣é\u00a0x", 1],
    ["\\bé", "cé é", 3],
    ["\\x41\\u0042\\cJ\\e\\040\\0", "AB\n\u001b \0", 0],
    ["a\\11", "a\t", 0],
    ["x{,2}}", "x{,2}}", 0],
    ["^a{2,3}?b", "aaab", 0],
    ["😋", "a😋", 1],
    ["", "", 0],
  ])("%j finds %j at %i", (pattern, text, index) => {
    expect(indexOfMatch(pattern, text)).toBe(index);
  });

  test.each([
    ["a)", "without a `(`"],
    ["[a", "without a `]`"],
    ["*a", "nothing to repeat"],
    ["a**", "nothing to repeat"],
    ["[z-a]", "reverse order"],
    ["a{3,1}", "reverse order"],
    ["\\q", "unknown escape"],
    ["\\p{Nope}", "unknown Unicode"],
    ["(a)\\2", "refers back to no group"],
    ["(?(a)b|c)", "not supported"],
    ["(?<a-b>x)", "not supported"],
    ["(a{1000}){1000}", "over 10000 parts"],
    ["(".repeat(5000), "nests deeper"],
  ])("%j is refused", (pattern, problem) => {
    expect(() => indexOfMatch(pattern, "")).toThrow(problem);
  });
});

describe("logged text cannot stall a pattern", () => {
  test.each(["^(a+)+$", "(a|aa)*b", "(a*)*b", "^(\\w+\\s?)*$", "a*a*a*a*b", "^(?=(a|a)*b)", "^((?!b).)*b"])(
    "%s gives its answer on 100,000 characters",
    (pattern) => {
      expect(indexOfMatch(pattern, `${"a".repeat(100_000)}!`)).toBe(-1);
    },
  );

  test("one that needs too many steps gives up with an error", () => {
    const filter = byExcluding("IsMatch(A, '(?<run>a+)+\\k<run>b')");
    expect(() => filter.isEnabled(eventWith({ A: "a".repeat(5000) }))).toThrow("gave up after");
  });
});

test("any pattern that JavaScript also knows is found at the same index", () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("a", "b", ".", "[ab]", "[^a]", "\\w", "^", "$", "\\b", ""),
      fc.array(tie("pattern"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
      fc.tuple(tie("pattern"), tie("pattern")).map(([a, b]) => `(${a}|${b})`),
      fc
        .tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "*?", "+?", "{2}", "{1,2}", "{2,}"))
        .map(([body, count]) => `(${body})${count}`),
      fc
        .tuple(fc.constantFrom("=", "!", "<=", "<!"), tie("pattern"))
        .map(([kind, body]) => `(?${kind}${body})`),
    ),
  }));
  fc.assert(
    fc.property(pattern, fc.string({ unit: fc.constantFrom(..."ab "), maxLength: 7 }), (source, text) => {
      expect(indexOfMatch(source, text)).toBe(text.search(new RegExp(source)));
    }),
    { numRuns: 2000 },
  );
});

test("any text is a working pattern or an ExpressionError", () => {
  const pieces = fc.constantFrom(..."()[]{}?*+|\\^$.-,<>=!:#'ak12ipx ", "(?", "(?<a>", "\\k<a>", "(?x)");
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (source) => {
      let index = -1;
      try {
        index = indexOfMatch(source, "a1 (k)");
      } catch (fault) {
        expect(fault).toBeInstanceOf(ExpressionError);
      }
      expect([-1, 0, 1, 2, 3, 4, 5, 6]).toContain(index);
    }),
    { numRuns: 2000 },
  );
});
