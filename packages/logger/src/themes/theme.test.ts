import { Theme } from "@hushlog/logger";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stepDown } from "./step-down.js";

const codesOf = (style) => new Theme({ Text: style }).styles.Text;

test.each([
  ["CadetBlue", "\x1b[38;2;95;158;160m"],
  ["#f80", "\x1b[38;2;255;136;0m"],
  ["bold white ON #800000", "\x1b[1m\x1b[38;2;255;255;255m\x1b[48;2;128;0;0m"],
  ["underline 208", "\x1b[4m\x1b[38;5;208m"],
  [{ background: 0, Foreground: [1, 2, 3], dim: true, bold: false }, "\x1b[48;5;0m\x1b[38;2;1;2;3m\x1b[2m"],
  ["\x1b[32;1m", "\x1b[32;1m"],
  ["", ""],
])("the style %j gives its codes", (style, codes) => {
  expect(codesOf(style)).toBe(codes);
});

test.each([
  [{ Text: "ActiveCaption" }, "operating-system colour"],
  [{ Text: "on WindowText" }, "operating-system colour"],
  [{ Text: "Bleu" }, '"Bleu" is not a colour'],
  [{ Text: "#12" }, '"#12" is not a colour'],
  [{ Text: { foreground: 256 } }, '"256" is not a colour'],
  [{ Text: { colour: "Red" } }, '"colour" is not part of a style'],
  [{ Text: true }, "A style is"],
  [{ styles: { Txt: "Red" } }, '"Txt" is not part of a theme'],
  [{ rules: [{ style: "Red", level: "Loud" }] }, '"Loud" is not a level'],
  [{ rules: [{ style: "Red", when: "A = 1" }] }, "must be a function or a filter"],
  [{ rules: [{ colour: "Red" }] }, '"colour" is not part of a colour rule'],
])("%j is refused", (options, reason) => {
  expect(() => new Theme(options)).toThrow(reason);
});

test("a theme that extends another keeps what it does not replace, and leaves the other as it was", () => {
  const base = new Theme({ styles: { Text: "1", Name: "2" }, rules: [{ style: "3" }], wholeLine: true });
  const theme = base.extend({ styles: { name: "4" }, rules: [{ style: "5" }] });
  expect(theme.styles).toEqual({ Text: "\x1b[38;5;1m", Name: "\x1b[38;5;4m" });
  expect(theme.rules).toEqual([{ style: "5" }, { style: "3" }]);
  expect(theme.wholeLine).toBe(true);
  expect(base.styles.Name).toBe("\x1b[38;5;2m");
});

test.each([
  ["38;2;255;0;0", "38;5;196", "91"],
  ["48;2;128;0;0", "48;5;88", "41"],
  ["1;38;2;105;105;105;4", "1;38;5;242;4", "1;90;4"],
  ["38;5;0015", "38;5;0015", "97"],
  ["48;5;0196", "48;5;0196", "101"],
  ["38;5;151", "38;5;151", "92"],
  ["33;1", "33;1", "33;1"],
])("%s steps down to %s and to %s", (parameters, in256, in16) => {
  expect([8, 4].map((depth) => stepDown(`\x1b[${parameters}m`, depth))).toEqual([
    `\x1b[${in256}m`,
    `\x1b[${in16}m`,
  ]);
});

test("any colour steps down to one that the terminal has", () => {
  const byte = fc.nat(255);
  fc.assert(
    fc.property(fc.oneof(byte, fc.tuple(byte, byte, byte)), (foreground) => {
      expect(stepDown(codesOf({ foreground }), 8)).toMatch(/^\x1b\[38;5;\d{1,3}m$/);
      expect(stepDown(codesOf({ foreground }), 4)).toMatch(/^\x1b\[[39][0-7]m$/);
    }),
  );
});
