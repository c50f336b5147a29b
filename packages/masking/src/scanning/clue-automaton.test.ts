import fc from "fast-check";
import { expect, test } from "vitest";
import { ClueAutomaton } from "./clue-automaton.js";

test("finds the end of the first clue that a regular expression finds, in texts of any length", () => {
  const automaton = new ClueAutomaton(["Bab", "aDDDDDDDDb", "bU"]);
  const expression = /(?<=(?<![a-z\d])ab|a\d{8}b|b[^\0-~])/i;
  const piece = fc.constantFrom("a", "B", "1234", " ", "é", "x".repeat(30), "y".repeat(47), "a12345678b");
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20, size: "max" }), (pieces) => {
      const text = pieces.join("");
      expect(automaton.first(text)).toBe(text.search(expression));
    }),
    { numRuns: 2000 },
  );
});

test("finds a clue at every offset of a long text, once all its steps are known", () => {
  const automaton = new ClueAutomaton(["abcdefghijklmnopqr"]);
  for (let at = 0; at <= 401; at++) {
    const text = `${"-".repeat(at)}abcdefghijklmnopqr${"-".repeat(401 - at)}`;
    expect([automaton.first(text), automaton.first(text)]).toEqual([at + 18, at + 18]);
  }
});
