import { createSecretFinder, replaceSpans } from "@hushlog/masking/internal";
import fc from "fast-check";
import { expect, test } from "vitest";

const MASK = "***MASKED***";
const raw = String.raw;
const finder = createSecretFinder();
const maskLine = (line, using = finder) => replaceSpans(line, using.findInLine(line));

test.each([
  ["a  password=x\tb", `a  password=${MASK}\tb`],
  [raw`{ "a":1.50, "m":"caf\u00e9\nann\u0040example.com\/" }`, raw`{ "a":1.50, "m":"caf\u00e9\n${MASK}\/" }`],
  [
    '{"token":{"a":[1]},"n":4111111111111111110,"h":["Cookie","x"]}',
    `{"token":"${MASK}","n":"${MASK}","h":["Cookie","${MASK}"]}`,
  ],
  [raw`{"b":"{\"cvv\":123,\"token\":\"cut"}`, raw`{"b":"{\"cvv\":\"${MASK}\",\"token\":\"${MASK}"}`],
  ['{"a@example.com":1,"b@example.com":2}', `{"${MASK}":1,"${MASK} (2)":2}`],
  ['{"password":"a","password":"b"}', `{"password":"${MASK}","password":"${MASK}"}`],
  ['{"@mt":"password={Value}","Value":"x"}', `{"@mt":"password={Value}","Value":"${MASK}"}`],
  ["[05:06:07 INF] to ann@example.com", `[05:06:07 INF] to ${MASK}`],
])("changes only the secrets of %s, and finds none afterwards", (line, masked) => {
  expect(maskLine(line)).toBe(masked);
  expect(finder.findInLine(masked)).toEqual([]);
});

test("applies property rules and the user's operators, and names each kind", () => {
  const own = createSecretFinder({
    maskProperties: ["name"],
    excludeProperties: ["support"],
    operators: ["Defaults", { name: "Badge", pattern: "B\\d+" }],
  });
  const line = '{"name":"Ann","support":"a@example.com","to":"b@example.com","x":"is B12"}';
  expect(maskLine(line, own)).toBe(
    `{"name":"${MASK}","support":"a@example.com","to":"${MASK}","x":"is ${MASK}"}`,
  );
  expect(own.findInLine(line).map(({ kind }) => kind)).toEqual(["MaskProperties", "EmailAddress", "Badge"]);
});

test("skips to the first line that may hold a secret", () => {
  const chunk = "one\ntwo\nto ann@example.com\nfour\n";
  expect(chunk.lastIndexOf("\n", finder.nextCandidate(chunk, 0))).toBe(7);
  expect(finder.nextCandidate(chunk, chunk.indexOf("four"))).toBe(-1);
});

test("leaves any JSON valid", () => {
  const piece = fc.constantFrom(
    "password",
    "token=",
    '"',
    "\\",
    ":",
    "ann@example.com",
    "4111111111111111",
    "\n",
    " ",
    "{",
    "é",
    "%22",
  );
  const text = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join(""));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.integer(),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.dictionary(text, tie("value"), { maxKeys: 4 }),
    ),
  }));
  fc.assert(
    fc.property(value, (data) => {
      const masked = maskLine(JSON.stringify([data]));
      expect(() => JSON.parse(masked)).not.toThrow();
    }),
    { numRuns: 500 },
  );
});
