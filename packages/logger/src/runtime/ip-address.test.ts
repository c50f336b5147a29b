import { isIP } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ipVersion } from "./ip-address.js";

test("an address is judged as Node judges it", () => {
  const piece = fc.constantFrom(
    ":",
    "::",
    ".",
    "0",
    "01",
    "1",
    "255",
    "256",
    "fFfF",
    "12345",
    "%eth0",
    "1.2.3.4",
    " ",
  );
  const damaged = fc
    .tuple(fc.oneof(fc.ipV4(), fc.ipV6()), fc.nat(40), fc.nat(3), piece)
    .map(([address, at, cut, insert]) => address.slice(0, at) + insert + address.slice(at + cut));
  const texts = fc.oneof(
    fc.ipV4(),
    fc.ipV6(),
    damaged,
    fc.array(piece).map((pieces) => pieces.join("")),
  );
  fc.assert(
    fc.property(texts, (text) => void expect(ipVersion(text)).toBe(isIP(text))),
    { numRuns: 5000 },
  );
});
