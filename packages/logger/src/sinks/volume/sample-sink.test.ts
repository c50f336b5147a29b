import { expect, test } from "vitest";
import { loggerFor } from "../../../../../tests/support/sinks.js";
import { inMemorySink, sampleSink } from "../../index.js";

test("keeps each level's share, of every line in a loop, and accounts for the rest", async () => {
  const sink = inMemorySink();
  const logger = loggerFor(sampleSink({ configure: sink, rates: { Verbose: 0, Debug: 0.1 } }));
  for (let i = 0; i < 1000; i++) {
    logger.verbose("never");
    logger.debug("first");
    logger.debug("second");
    logger.warning("always");
  }
  const kept = (text) => sink.messages.filter((message) => message === text).length;
  expect([kept("never"), kept("always")]).toEqual([0, 1000]);
  for (const text of ["first", "second"]) expect(Math.abs(kept(text) - 100)).toBeLessThan(5);
  const left = 4000 - sink.events.length;
  expect(await logger.close()).toMatchObject({
    undelivered: 0,
    sinks: [{ dropped: left, suppressed: left }],
  });
});

test.each([
  [undefined, "rates needs"],
  [{ Debug: 10 }, "from 0 to 1"],
  [{ Debugg: 0.5 }, '"Debugg" is not a level'],
])("refuses the rates %o", (rates, message) => {
  expect(() => sampleSink({ configure: [], rates })).toThrow(message);
});
