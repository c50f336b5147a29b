import {
  byExcluding,
  byIncludingOnly,
  controlledBy,
  ExpressionError,
  FilterSwitch,
  StaticMemberNameResolver,
} from "@hushlog/expressions";
import { LoggerConfiguration } from "@hushlog/logger";
import { describe, expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

function passedBy(filter) {
  const { logger, parsed } = recordingLogger((configuration) => configuration.filter(filter));
  for (const value of [true, false, null, "true"]) logger.information("{A}", value);
  logger.information("none");
  return parsed.map(({ A }) => A);
}

test("only true counts as a match", () => {
  expect(passedBy(byIncludingOnly("A"))).toEqual([true]);
  expect(passedBy(byExcluding("A"))).toEqual([false, null, "true", undefined]);
});

test("a function that throws drops the event, and the call returns", () => {
  const nameResolver = new StaticMemberNameResolver({ Check: (value) => value.valueOf() === false });
  expect(passedBy(byExcluding("Check(A)", { nameResolver }))).toEqual([true, "true"]);
});

describe("a filter switch", () => {
  test("changes what a running logger passes", () => {
    const filterSwitch = new FilterSwitch("N = 1");
    const { logger, parsed } = recordingLogger((configuration) =>
      configuration.filter(controlledBy(filterSwitch)),
    );
    for (const expression of [filterSwitch.expression, "N = 2", " ", "false", undefined]) {
      filterSwitch.expression = expression;
      for (const n of [1, 2]) logger.information("{N}", n);
    }
    expect(parsed.map(({ N }) => N)).toEqual([1, 2, 1, 2, 1, 2]);
  });

  test("keeps its last good expression", () => {
    const filterSwitch = new FilterSwitch("A is null");
    expect(() => Object.assign(filterSwitch, { expression: "A =" })).toThrow(ExpressionError);
    expect(filterSwitch.expression).toBe("A is null");
    expect(passedBy(filterSwitch)).toEqual([null, undefined]);
  });

  test("cannot be a plain expression", () => {
    expect(() => controlledBy("A = 1")).toThrow("needs a FilterSwitch");
  });
});

test("a function can stand in place of an expression, as in Serilog", () => {
  const isFirst = (event) => event.properties.N === 1;
  const passed = (filter) => {
    const seen = [];
    const sink = { emit: (event) => seen.push(event.properties.N) };
    const logger = new LoggerConfiguration().filter(filter).writeTo(sink).createLogger();
    for (const n of [1, 2]) logger.information("{N}", n);
    return seen;
  };
  expect([passed(byIncludingOnly(isFirst)), passed(byExcluding(isFirst))]).toEqual([[1], [2]]);
});
