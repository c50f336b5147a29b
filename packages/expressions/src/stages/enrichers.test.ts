import { when, withComputed } from "@hushlog/expressions";
import { withProperty } from "@hushlog/logger";
import { expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

const loggerWith = (...enrichers) => recordingLogger((configuration) => configuration.enrich(...enrichers));

test("a computed property replaces the call's own, keeps its places, and is skipped when undefined", () => {
  const { logger, lines } = loggerWith(withComputed("Price", "Price * 1.20"));
  logger.information("{Price}", 5);
  logger.information("{Price}", "free");
  expect(lines[0]).toContain('"Price":6.00}');
  expect(lines[1]).toContain('"Price":"free"}');
});

test("a computed copy of all properties does not contain itself", () => {
  const { logger, parsed } = loggerWith(withComputed("All", "@p"), withComputed("N", "N + 1"));
  logger.information("{N}", 1);
  expect(parsed[0]).toMatchObject({ N: 2 });
  expect(parsed[0].All).toEqual({ N: 1 });
});

test("replacing a property leaves the logger that supplied it unchanged", () => {
  const { logger, parsed } = loggerWith(withComputed("N", "N + 1"));
  const child = logger.forContext("N", 1);
  child.information("a");
  child.information("b");
  expect(parsed.map(({ N }) => N)).toEqual([2, 2]);
});

test("when enriches only the matching events", () => {
  const { logger, parsed } = loggerWith(
    when("@l = 'Error'", withProperty("Page", true), withComputed("Of", "@l")),
  );
  logger.information("a");
  logger.error("b");
  expect(parsed.map(({ Page, Of }) => [Page, Of])).toEqual([
    [undefined, undefined],
    [true, "Error"],
  ]);
});

test("when applies its enrichers if the condition throws, since they may mask", () => {
  const { logger, parsed } = loggerWith(
    when({ isEnabled: () => JSON.parse("{") }, withProperty("Ran", true)),
  );
  logger.information("a");
  expect(parsed[0].Ran).toBe(true);
});

test("bad arguments are refused at set-up", () => {
  expect(() => withComputed("", "1")).toThrow("needs a property name");
  expect(() => when("true", withProperty)).toThrow("Call each factory first");
});
