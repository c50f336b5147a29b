import { withSensitiveDataMasking } from "@hushlog/masking";
import fc from "fast-check";
import { expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

const MASK = "***MASKED***";
const FIRST_FRAME = "\n    at charge (/srv/app/charge.js:12:7)";

const errorWith = (message, frames) =>
  Object.assign(new Error(message), { stack: `Error: ${message}${frames}` });

function stacksLogged({ logger, parsed }, errors) {
  for (const error of errors) logger.error(error, "Failed");
  return parsed.splice(0).map((line) => line["@x"]);
}

const masking = (options) => recordingLogger((c) => c.enrich(withSensitiveDataMasking(options)));

test("an error has its own stack, whichever errors came before it", () => {
  const recording = recordingLogger();
  const text = fc.string({ unit: fc.constantFrom(...'ab: "\\\né😀', "\n    at "), maxLength: 3 });
  const errors = fc.array(
    fc.tuple(text, text).map(([message, later]) => errorWith(message, `${FIRST_FRAME}\n    at ${later}`)),
    { maxLength: 30, size: "max" },
  );
  fc.assert(
    fc.property(errors, (some) => {
      const each = some.flatMap((error) => [error, error, error]);
      expect(stacksLogged(recording, each)).toEqual(each.map(({ stack }) => stack));
    }),
  );
});

test("stacks stay right when there are more places that throw than are remembered", () => {
  const errors = Array.from({ length: 6000 }, (_, i) => errorWith(`${i}`, `\n    at f (a.js:${i >> 1}:1)`));
  expect(stacksLogged(recordingLogger(), errors)).toEqual(errors.map(({ stack }) => stack));
});

test("frames that were clean do not vouch for a message, or for frames that only open alike", () => {
  const framesOf = (user) => `${FIRST_FRAME}\n    at run (${user})`;
  const clean = errorWith("declined", framesOf("ann-example.com"));
  const inMessage = errorWith("4111111111111111", framesOf("ann-example.com"));
  const inFrames = errorWith("declined", framesOf("ann@example.com"));
  expect(stacksLogged(masking(), [clean, clean, inMessage, inFrames, inFrames, inFrames])).toEqual([
    clean.stack,
    clean.stack,
    `Error: ${MASK}${framesOf("ann-example.com")}`,
    ...Array(3).fill(`Error: declined${framesOf(MASK)}`),
  ]);
});

test("a message is masked alike whether its frames are new or remembered", () => {
  const frames = "\n    at refund (/srv/app/refund.js:31:9)";
  const errors = Array(3).fill(errorWith("4111111111111111", frames));
  expect(stacksLogged(masking(), errors)).toEqual(Array(3).fill(`Error: ${MASK}${frames}`));
});

test("frames that one configuration found clean are read again by another", () => {
  const errors = Array(3).fill(errorWith("declined", `${FIRST_FRAME}\n    at run (ann@example.com)`));
  expect(stacksLogged(masking({ operators: ["CreditCard"] }), errors).at(-1)).toContain("ann@");
  expect(stacksLogged(masking(), errors).join()).not.toContain("ann@");
});

test("a custom operator reads frames each time", () => {
  let hidden = "nothing";
  const recording = masking({ operators: [{ mask: (text, mask) => text.replaceAll(hidden, mask) }] });
  const errors = Array(3).fill(errorWith("declined", FIRST_FRAME));
  expect(stacksLogged(recording, errors).at(-1)).toContain("/srv/app");
  hidden = "/srv/app";
  expect(stacksLogged(recording, errors).join()).not.toContain("/srv/app");
});
