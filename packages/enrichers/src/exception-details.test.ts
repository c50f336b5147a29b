import { withExceptionDetails } from "@hushlog/enrichers";
import { expect, test } from "vitest";
import { recordingLogger } from "../../../tests/support/logging.js";

function propertiesOf(error, options) {
  const { logger, events } = recordingLogger((setUp) => setUp.enrich(withExceptionDetails(options)));
  logger.error(error, "Failed");
  return events[0].properties;
}

test("gives the type, message, own members, cause and inner errors", () => {
  const cause = new AggregateError([new TypeError("first"), "second"], "both");
  const error = Object.assign(new RangeError("outer", { cause }), { code: "E1", detail: { retries: 2 } });
  expect(propertiesOf(error).ExceptionDetail).toEqual({
    Type: "RangeError",
    Message: "outer",
    code: "E1",
    detail: { retries: 2 },
    InnerException: {
      Type: "AggregateError",
      Message: "both",
      InnerExceptions: [{ Type: "TypeError", Message: "first" }, "second"],
    },
  });
});

test("adds nothing to an event without an error", () => {
  expect(propertiesOf(undefined)).toEqual({});
});

test("keeps an own member that has one of our names", () => {
  const { ExceptionDetail } = propertiesOf(Object.assign(new Error("x"), { Type: "Sender" }));
  expect(ExceptionDetail).toEqual({ Type: "Error", Message: "x", $Type: "Sender" });
});

test("the name, depth and left-out members can be chosen", () => {
  const error = Object.assign(new Error("a", { cause: new Error("b") }), { sql: "select 1" });
  expect(
    propertiesOf(error, { rootName: "Fault", destructuringDepth: 1, ignoredProperties: ["sql"] }),
  ).toEqual({
    Fault: { Type: "Error", Message: "a", StackTrace: error.stack, InnerException: null },
  });
  expect(() => withExceptionDetails({ destructuringDepth: 0 })).toThrow("at least 1");
});
