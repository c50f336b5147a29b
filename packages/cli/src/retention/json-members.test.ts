import fc from "fast-check";
import { expect, test } from "vitest";
import { withoutMembers } from "./json-members.js";

test("removes a member wherever it stands, and leaves all else as JSON would have it", () => {
  const key = fc.constantFrom("x", "x", "y", '"x":', "{", "\\");
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4 },
      key,
      fc.integer(),
      fc.array(tie("json"), { maxLength: 3 }),
      fc.dictionary(key, tie("json")),
    ),
  }));
  fc.assert(
    fc.property(json, fc.nat(1), (value, space) => {
      const expected = JSON.stringify(value, (name, member) => (name === "x" ? undefined : member));
      const result = withoutMembers(JSON.stringify(value, null, space), "x");
      expect(space === 0 ? result : JSON.stringify(JSON.parse(result))).toBe(expected);
    }),
    { numRuns: 500 },
  );
});

test("knows a name that is written with escapes", () => {
  expect(withoutMembers('{"a":1.0,"\\u0078" : [1]}', "x")).toBe('{"a":1.0}');
});
