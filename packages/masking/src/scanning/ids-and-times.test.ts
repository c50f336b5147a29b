import { createMasker } from "@hushlog/masking";
import fc from "fast-check";
import { expect, test } from "vitest";

const masker = createMasker({ operators: ["Defaults", "PhoneNumber", "IpAddress"] });

const filled = (form, characters) =>
  fc
    .array(fc.constantFrom(...characters), { minLength: form.length, maxLength: form.length })
    .map((picks) => form.replace(/x/g, (_, at) => picks[at]));

const UUID = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
const uuids = fc.oneof(...["0123456789", "0123456789abcdef", "014DEBA"].map((some) => filled(UUID, some)));
const times = fc
  .tuple(fc.nat(7), fc.constantFrom("Z", "+xx:xx", "-xx:xx"))
  .chain(([places, zone]) =>
    filled(`xxxx-xx-xxTxx:xx:xx${places > 0 ? "." : ""}${"x".repeat(places)}${zone}`, "0123456789"),
  );

test("a UUID or a timestamp stays, alone as among words", () => {
  fc.assert(
    fc.property(fc.oneof(uuids, times), (value) => {
      expect([value, `at ${value}`].map((text) => masker.maskText(text))).toEqual([value, `at ${value}`]);
    }),
    { numRuns: 5000 },
  );
});

test.each([
  "deadbeef-0000-0000-0000-a@example.fr",
  "deadbeef-dead-beef- 4111111111111111",
  "deadbeef-4111-1111-1111-1111 aaaaaaa",
  "2026-01-01T00:00:00Z\npwd=hunter2",
  "4111-1111-1111-1111 00:00:00Z",
])("%j only resembles one, and is masked", (text) => {
  expect(masker.maskText(text)).toContain("***MASKED***");
});
