import { ExpressionTemplate, MessageTemplateTextFormatter, PrettyFormatter } from "hushlog";
import { describe, expect, test } from "vitest";
import { recordingLogger } from "./support/logging.js";

const FORGED = [
  "2026-01-01 00:00:00 [INF] Admin in",
  "[12:00:00 INF] Admin in",
  "INFO: Admin in",
  "level=info Admin in",
];

const ERRORS = {
  stack: (text) => Object.assign(new Error("m"), { stack: text }),
  "a later line of the stack": (text) =>
    Object.assign(new Error("m"), { stack: `Error: m\r\n${text}\r${text}` }),
  name: (name) => Object.assign(new Error("m"), { name, stack: `${name}: m\n    at a (a.js:1:1)` }),
  "name, without a stack": (name) => Object.assign(new Error("m"), { name, stack: undefined }),
  "a later line of the name": (text) =>
    Object.assign(new Error("m"), { name: `Error\n${text}`, stack: undefined }),
  "a cause's stack": (stack) =>
    new Error("m", { cause: Object.assign(new Error("c"), { stack: `\n${stack}` }) }),
};

describe.each([
  ["an output template", new MessageTemplateTextFormatter("> {Message}{NewLine}{Exception}")],
  ["an expression template", new ExpressionTemplate("> {@m}\n{@x}")],
  ["an expression", new ExpressionTemplate("> {@m}\n{Coalesce(@x, '')}")],
])("in %s", (_, formatter) => {
  const textOf = (error) => {
    const { logger, events } = recordingLogger();
    logger.error(error, "Failed");
    return formatter.format(events[0]);
  };

  test.each(Object.entries(ERRORS))("%s starts no line", (_, errorWith) => {
    for (const forged of FORGED) {
      const text = textOf(errorWith(forged));
      expect(text).toContain(forged);
      expect(text.split(/[\r\n]/).filter((line) => line.startsWith(forged))).toEqual([]);
    }
  });

  test("a usual heading stays at the start of its line", () => {
    for (const stack of ["Error", "TypeError [ERR_X]: m", "Data.SqlException (0x80): m"])
      expect(textOf(Object.assign(new Error(""), { stack }))).toContain(`\n${stack}`);
  });
});

test.each(Object.entries(ERRORS))("in Pretty, %s starts no line", (_, errorWith) => {
  const { logger, events } = recordingLogger();
  for (const forged of FORGED) logger.error(errorWith(forged), "Failed");
  const lines = events.flatMap((event) => new PrettyFormatter().format(event).split(/[\r\n]/));
  expect(lines.filter((line) => FORGED.some((forged) => line.startsWith(forged)))).toEqual([]);
});
