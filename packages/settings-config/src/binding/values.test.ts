import { tmpdir } from "node:os";
import fc from "fast-check";
import { LevelSwitch } from "hushlog";
import { describe, expect, test } from "vitest";
import { inspect, load, sinkSettings } from "../../../../tests/support/settings.js";

const withValue = (schema) => ({ args: { type: "object", properties: { value: schema } } });
const bind = (schema, value, options) =>
  load(sinkSettings("Probe", { VALUE: value }), { ...withValue(schema), ...options }).made[0].args.value;
const problemsOf = (schema, value, options) =>
  inspect(sinkSettings("Probe", { value }), { ...withValue(schema), ...options });

const INTERVAL = { type: "string", enum: ["Infinite", "Year", "Month", "Day"] };
const SPAN = { type: "string", format: "time-span" };
const PATH = { type: "string", format: "path" };
const NAMES = { type: "array", items: { type: "string" } };
const COLUMN = {
  type: "object",
  properties: { name: { type: "string" }, width: { type: "integer", minimum: 1, aliases: ["size"] } },
  required: ["name"],
};
const NAME_OR_COLUMN = { type: "array", items: { anyOf: [{ type: "string" }, COLUMN] } };

describe("an argument arrives in its schema's spelling and type", () => {
  test.each([
    [{ type: "integer" }, " 42 ", 42],
    [{ type: "number" }, "0.5", 0.5],
    [{ type: "boolean" }, "TRUE", true],
    [{ type: "string" }, 8080, "8080"],
    [{ type: "string" }, "", ""],
    [{ type: "string" }, null, undefined],
    [{ type: "integer" }, "", undefined],
    [{ type: ["integer", "null"] }, "", null],
    [{ type: ["integer", "null"] }, null, null],
    [{ type: ["string", "integer"] }, 7, 7],
    [{ type: ["string", "integer"] }, "7", "7"],
    [INTERVAL, "day", "Day"],
    [INTERVAL, 3, "Day"],
    [SPAN, "1.00:00:01.5", 86_401_500],
    [SPAN, 2, 2 * 86_400_000],
    [{ type: "string", format: "uri" }, "http://localhost:5341", "http://localhost:5341"],
    [NAMES, [], []],
    [NAMES, "one", ["one"]],
    [NAMES, { b: "last", 10: "second", 2: "first" }, ["first", "second", "last"]],
    [NAME_OR_COLUMN, ["a", { NAME: "b", Size: "3" }], ["a", { name: "b", width: 3 }]],
    [NAME_OR_COLUMN, { Name: "alone" }, [{ name: "alone" }]],
    [
      { type: "object", additionalProperties: { type: "integer" } },
      { Keep: "1", "a:b": "2" },
      { Keep: 1, "a:b": 2 },
    ],
    [
      { type: "object", additionalProperties: COLUMN },
      { "(?:a|b)": { name: "x" }, "c:name": "y" },
      { "(?:a|b)": { name: "x" }, c: { name: "y" } },
    ],
    [{ raw: true }, { Any: [1, "2", { x: null }] }, { Any: [1, "2", { x: null }] }],
    [{ ignored: true }, { anything: 1 }, undefined],
  ])("%j reads %j", (schema, written, expected) => {
    expect(bind(schema, written)).toEqual(expected);
  });

  test("a whole number is the same with and without quotes", () => {
    fc.assert(
      fc.property(
        fc.maxSafeInteger(),
        fc.boolean(),
        (number, isQuoted) => bind({ type: "integer" }, isQuoted ? `${number}` : number) === number,
      ),
      { numRuns: 30 },
    );
  });

  test("a $ref is followed", () => {
    const args = {
      type: "object",
      properties: { value: { $ref: "#/$defs/column" } },
      $defs: { column: COLUMN },
    };
    expect(bind({}, { Name: "a", width: "2" }, { args })).toEqual({ name: "a", width: 2 });
  });

  test("$name is the switch itself", () => {
    const settings = sinkSettings("Probe", { value: "$App" }, { LevelSwitches: { app: "Error" } });
    for (const options of [withValue({ resolve: "levelSwitch" }), {}]) {
      const { value } = load(settings, options).made[0].args;
      expect(value).toBeInstanceOf(LevelSwitch);
      expect(value.minimumLevel).toBe("Error");
    }
  });

  test("a factory can read the whole configuration", () => {
    const settings = { ...sinkSettings("Probe"), ConnectionStrings: { Logs: "file" } };
    const { context } = load(settings, { env: { ConnectionStrings__Other: "variable" } }).made[0];
    expect(context.configuration("connectionstrings:logs")).toBe("file");
    expect(context.configuration().ConnectionStrings).toEqual({ Logs: "file", Other: "variable" });
    expect(context.configuration("Absent")).toBeUndefined();
  });
});

describe("variables and paths", () => {
  test("%NAME% is replaced where it is set, before the value is read", () => {
    const env = { SITE: "north", COUNT: "3" };
    expect(bind({ type: "string" }, "100% %SITE%%SITE% %UNSET% %constructor%", { env })).toBe(
      "100% northnorth %UNSET% %constructor%",
    );
    expect(bind({ type: "integer" }, "%COUNT%", { env })).toBe(3);
  });

  test.skipIf(process.platform === "win32")("a path written for Windows is made usable", () => {
    expect(bind(PATH, "..\\logs\\{app}.log")).toBe("../logs/{app}.log");
    expect(bind(PATH, "%TEMP%\\a.log", { env: { TEMP: undefined } })).toBe(`${tmpdir()}/a.log`);
    expect(bind(PATH, "D:\\logs\\a.log")).toBe("logs/a.log");
  });

  test("a backslash that JSON took for an escape is an error", () => {
    expect(problemsOf(PATH, "logs\test.log").errors).toEqual([
      expect.stringContaining("Write a backslash as \\\\"),
    ]);
  });
});

describe("a bad value gives one error", () => {
  test.each([
    [
      INTERVAL,
      "Daily",
      '"Daily" is not a value. Did you mean "Day"? Expected one of: Infinite, Year, Month, Day.',
    ],
    [INTERVAL, 4, '"4" is not'],
    [{ type: "integer" }, "10 MB", '"10 MB" is not a whole number.'],
    [{ type: "integer" }, "1,000", "is not a whole number."],
    [{ type: "integer" }, 1.5, "is not a whole number."],
    [{ type: "integer", minimum: 1 }, "0", "It must be at least 1."],
    [{ type: "boolean" }, "yes", '"yes" is not true or false.'],
    [{ type: "string" }, { a: 1 }, "Expected text, not an object."],
    [{ type: "string", pattern: "^a" }, "b", 'It must match pattern "^a".'],
    [SPAN, "5s", '"5s" is not a time span'],
    [{ type: "string", format: "uri" }, "localhost:5341", "is not a URL"],
    [{ type: "string", format: "regex" }, "(", "is not a regular expression"],
    [COLUMN, "text", "is not an object"],
    [COLUMN, { width: 1 }, 'The key "name" is missing.'],
    [COLUMN, { nmae: "a" }, '"nmae" is not known here. Did you mean "name"?'],
    [COLUMN, { name: "a", width: 1, size: 2 }, 'This is the same as "width".'],
    [NAME_OR_COLUMN, ["a", { name: "b", width: 0 }], "value[1].width: It must be at least 1."],
    [{ ...COLUMN, strict: true }, { name: "a", colour: 1 }, '"colour" is not known here.'],
    [{ resolve: "levelSwitch" }, "$absent", '"$absent" is not declared in LevelSwitches.'],
    [{ resolve: "formatter" }, { template: "x" }, 'an object with a "type"'],
  ])("%j refuses %j", (schema, written, message) => {
    expect(problemsOf(schema, written)).toMatchObject({
      errors: [expect.stringContaining(message)],
      warnings: [],
    });
  });
});

describe("a settings file", () => {
  const schema = { ...COLUMN, strict: true, settingsFile: { section: "Column", overlay: "custom" } };

  test("is found beside the configuration, with its overlay laid over it", () => {
    const files = {
      "more/c.json": { column: { name: "a", width: 1 } },
      "more/c.Custom.json": { Column: { width: 2 } },
    };
    expect(bind(schema, "more\\c.json", { files })).toEqual({ name: "a", width: 2 });
    expect(bind(schema, { name: "inline" })).toEqual({ name: "inline" });
  });

  test.each([
    [{}, /^c\.json : The file was not found/],
    [{ "c.json": { Colum: {} } }, /has no "Column" section/],
    [
      { "c.json": { Column: { name: "a", width: "x" } } },
      /^c\.json:4:5 Column\.width: "x" is not a whole number/,
    ],
  ])("that is wrong is named in the error %#", (files, error) => {
    expect(problemsOf(schema, "c.json", { files }).errors).toEqual([expect.stringMatching(error)]);
  });
});
