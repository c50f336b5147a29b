import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { createMasker } from "hushlog";
import { expect, test } from "vitest";
import { sharedFolder } from "../support/cases.js";
import { parseLines } from "../support/logging.js";

const KEYS_OF_EACH = 200;

const [digits, small, capitals] = ["0123456789", "abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const ALPHABETS = {
  digits,
  letters: small + capitals,
  "letters and digits": small + capitals + digits,
  "small letters and digits": small + digits,
  "capitals and digits": capitals + digits,
  "hex digits": `${digits}abcdef`,
  "capital hex digits": `${digits}ABCDEF`,
  "base32 characters": `${capitals}234567`,
  "capital bech32 characters": (capitals + digits).replace(/[1BIO]/g, ""),
  "base64 characters": `${small}${capitals}${digits}+/`,
  "base64url characters": `${small}${capitals}${digits}-_`,
};

/** A shape reads `"ghp_", then 36 letters and digits`. */
function partsOf(shape) {
  return shape.split(", then ").map((part) => {
    const [, count, alphabet] = /^(\d+) (.*)/.exec(part) ?? [];
    if (count === undefined) return fc.constant(JSON.parse(part));
    const length = Number(count);
    return fc.string({ unit: fc.constantFrom(...ALPHABETS[alphabet]), minLength: length, maxLength: length });
  });
}

const masker = createMasker();
const formats = parseLines(readFileSync(join(sharedFolder, "specs", "credential-formats.jsonl"), "utf8"));

test.each(formats)("hides at least 98 in 100 random keys of $vendor whole", ({ shape }) => {
  const keys = fc.sample(fc.noBias(fc.tuple(...partsOf(shape))), { numRuns: KEYS_OF_EACH, seed: 1 });
  const isWhole = /^got (?:https:\/\/[a-z.]+\/[a-z\d]+\/|_gitlab_session=)?\*{3}MASKED\*{3} back$/;
  const shown = keys.filter((parts) => !isWhole.test(masker.maskText(`got ${parts.join("")} back`)));
  expect(shown.length).toBeLessThanOrEqual(KEYS_OF_EACH * 0.02);
});
