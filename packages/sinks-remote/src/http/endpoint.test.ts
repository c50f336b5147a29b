import fc from "fast-check";
import { expect, test } from "vitest";
import { pairsOf, unescaped } from "./endpoint.js";

test("a list of pairs reads back, whatever its values hold but the separator", () => {
  const value = fc.string().map((text) => text.replaceAll(";", "=").trim());
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.stringMatching(/^[\w-]+$/), value)), (pairs) => {
      expect(pairsOf(pairs.map((pair) => ` ${pair.join(" = ")};`).join(""), ";")).toEqual(pairs);
    }),
  );
});

test("percent escapes are decoded, and a lone % stays", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => unescaped(encodeURIComponent(text)) === text),
  );
  expect(unescaped("100%+%zz%20")).toBe("100%+%zz ");
});
