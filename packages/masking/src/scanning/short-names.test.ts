import { createMasker } from "@hushlog/masking";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BUILT_IN_OPERATORS } from "../operators/built-in.js";

const masker = createMasker();
const clues = Object.values(BUILT_IN_OPERATORS)
  .filter(({ isOptIn }) => !isOptIn)
  .flatMap(({ detectors }) => detectors().flatMap((detector) => detector.clues))
  .map((clue) => clue.replace(/D/g, "4").replace(/[A-Z]/g, ""));
const pieces = fc.oneof(fc.constantFrom(...clues), fc.stringMatching(/^[\w./-]{1,8}$/));
const names = fc
  .tuple(fc.array(pieces, { minLength: 1, maxLength: 4 }), fc.boolean())
  .map(([parts, isLoud]) => (isLoud ? parts.join("").toUpperCase() : parts.join("")))
  .map((text) => text.replace(/[^\w./-]/g, "").slice(0, 10));

test("a short name, which is not scanned, also stays where it is", () => {
  fc.assert(
    fc.property(names, (name) => {
      // Too long to be taken for a name.
      const scanned = `${name}${"\n".repeat(13)}`;
      expect(masker.maskText(scanned)).toBe(scanned);
    }),
    { numRuns: 20_000 },
  );
});

test.each(["pw=x", "pin:4821", "a@b.se", "536-22-1478", "pw%3Dx1"])(
  "%j is no name, and is masked",
  (text) => {
    expect(masker.maskText(text)).toContain("***MASKED***");
  },
);

test.each([
  ["IpAddress", "10.0.0.1"],
  ["PersonalData", "12345678Z"],
])("%s finds its secret in %j all the same", (operator, text) => {
  expect(createMasker({ operators: ["Defaults", operator] }).maskText(text)).toBe("***MASKED***");
});
