import fc from "fast-check";

const ATOMS = [
  ...["A", "B", "C", "Gone", "@t", "@m", "@mt", "@l", "@x", "@p", "@i", "@r", "@tr", "Now()", "Undefined()"],
  ...["0", "1", "2.50", "0xFF", "400", "79228162514264337593543950335", "0.0000000000000000000000000001"],
  ...["''", "'a'", "'N2'", "'yyyy'", "true", "false", "null"],
];
/** `$` is an operand. */
const FORMS = [
  ...["+", "-", "*", "/", "%", "^", "=", "<>", "<", ">=", "and", "or", "in", "not in"].map(
    (op) => `($ ${op} $)`,
  ),
  ...["Contains", "StartsWith", "EndsWith", "IndexOf", "LastIndexOf", "ElementAt"].map(
    (name) => `${name}($, $) ci`,
  ),
  ...["Coalesce", "Concat", "Round", "Substring", "ToString", "Inspect"].map((name) => `${name}($, $)`),
  ...["Length", "IsDefined", "Nest", "TagOf", "TypeOf", "UtcDateTime", "ToString"].map(
    (name) => `${name}($)`,
  ),
  ...[
    "(-$)",
    "(not $)",
    "($ is null)",
    "($ like 'a%')",
    "IsMatch($, 'a+')",
    "Replace($, $, $)",
    "Substring($, $, $)",
  ],
  ...["($).A", "($)[$]", "($)[?]", "($)[*]", "[$, ..$]", "{A: $, ..$}", "(if $ then $ else $)"],
];

/** Text made of `forms`, where each `$` is filled from `operand`. */
export const filled = (forms, operand) =>
  fc
    .tuple(fc.constantFrom(...forms), operand, operand, operand)
    .map(([form, ...operands]) => form.replaceAll("$", () => operands.shift()));

export const anyExpression = fc.letrec((tie) => ({
  expression: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...ATOMS), {
    arbitrary: filled(FORMS, tie("expression")),
    weight: 4,
  }),
})).expression;

const anyValue = fc.anything({
  maxDepth: 2,
  stringUnit: "binary",
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
});

export const anyProperties = fc.record({
  A: anyValue,
  B: fc.oneof(fc.double(), fc.integer()),
  C: fc.string({ unit: fc.constantFrom(..."aA'\"{}\n\r\u001b\u009b\u2028") }),
});

/** `text` with a few characters replaced by others that mean something. */
export const scrambled = (text) =>
  fc
    .tuple(
      text,
      fc.nat(),
      fc.nat(3),
      fc.string({ unit: fc.constantFrom(..."()[]{}#'.,:?*-=<!é \n1\0"), maxLength: 3 }),
    )
    .map(([whole, place, cut, inserted]) => {
      const at = place % (whole.length + 1);
      return whole.slice(0, at) + inserted + whole.slice(at + cut);
    });
