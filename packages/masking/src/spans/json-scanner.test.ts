import fc from "fast-check";
import { expect, test } from "vitest";
import { endOfJsonValue, jsonScalars, strictJsonOf } from "./json-scanner.js";

const tricky = fc.string({ unit: fc.constantFrom(...'"\\/*,:[]{} a') });
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    tricky,
    fc.integer(),
    fc.array(tie("json")),
    fc.dictionary(tricky, tie("json")),
  ),
}));

test("a value ends where JSON says, and one that is cut off ends with the text", () => {
  fc.assert(
    fc.property(json, fc.nat(1), fc.nat(), (value, space, cut) => {
      const text = JSON.stringify(value, null, space);
      expect(endOfJsonValue(`[${text},1]`, 1)).toBe(text.length + 1);
      expect(endOfJsonValue(text.slice(0, cut % text.length), 0)).toBe(cut % text.length);
    }),
  );
});

test("keys and scalars come in order", () => {
  const flat = (value) => {
    if (typeof value !== "object") return [[value, false]];
    if (Array.isArray(value)) return value.flatMap(flat);
    return Object.entries(value).flatMap(([key, member]) => [[key, true], ...flat(member)]);
  };
  fc.assert(
    fc.property(json, fc.nat(1), (value, space) => {
      const text = JSON.stringify(value, null, space);
      const found = [...jsonScalars(text)].map(({ start, end, isKey }) => [
        JSON.parse(text.slice(start, end)),
        isKey,
      ]);
      expect(found).toEqual(flat(value));
    }),
  );
});

test("comments and trailing commas go, and strings that look like them stay", () => {
  fc.assert(
    fc.property(json, (value) => {
      const text = JSON.stringify(value);
      expect(JSON.parse(strictJsonOf(`/* " */[${text}, // "\n]`))).toEqual([JSON.parse(text)]);
    }),
  );
});
