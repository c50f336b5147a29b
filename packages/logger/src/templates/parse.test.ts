import fc from "fast-check";
import { expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

function eventOf(...call) {
  const { logger, events } = recordingLogger();
  logger.information(...call);
  return events[0];
}

test.each([
  ["{{A}} {B}", "{A} 1"],
  ["{{{A}}}", "{1}"],
  ["{ A} {B}", "{ A} 1"],
  ["{} {A-B} {1x} {C}", "{} {A-B} {1x} 1"],
  ["{Größe} {user.id}", "1 2"],
  ["{A} {B", "1 {B"],
  ["{A} {B} {C}", "1 2 {C}"],
  ["{A,999999999} {B}", "{A,999999999} 1"],
])("%s renders as %s", (template, message) => {
  expect(eventOf(template, 1, 2).renderMessage()).toBe(message);
});

const awkwardText = fc.string({ unit: fc.constantFrom(..."{}{}@$,:-.01aB é\n"), maxLength: 24 });

test("any text is a template, and is kept as written", () => {
  fc.assert(
    fc.property(awkwardText, (template) => {
      // Without a brace, arguments that are left over would follow the text.
      const args = template.includes("{") ? ["x", "y"] : [];
      expect(eventOf(template, ...args).messageTemplate).toBe(template);
    }),
    { numRuns: 500 },
  );
});

test("text with its braces doubled renders as itself", () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      const event = eventOf(text.replace(/[{}]/g, "$&$&"), ...(text.includes("{") ? [1] : []));
      expect([event.renderMessage(), event.properties]).toEqual([text, {}]);
    }),
    { numRuns: 500 },
  );
});

test("events stay right when templates and keys never repeat, and the caches start afresh", () => {
  const { logger, parsed } = recordingLogger();
  for (let i = 0; i < 30_000; i++) logger.information(`{@Name${i}} {Same}`, { [`key${i}`]: i, same: 1 }, i);
  const wrong = parsed.filter((line, i) => line[`Name${i}`][`key${i}`] !== i || line.Same !== i);
  expect([parsed.length, wrong]).toEqual([30_000, []]);
});
