import { inMemorySink, ReadFrom } from "hushlog";
import { afterEach, expect, test, vi } from "vitest";

const loggerOf = (Hushlog, Serilog = {}) => ReadFrom.configuration({ Serilog, Hushlog }).createLogger();

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["trace", "Verbose"],
  ["Info", "Information"],
  ["WARN", "Warning"],
  ["silent", "silent"],
])("configuration takes %s as a minimum level, an override, a switch and a variable", (name, level) => {
  vi.stubEnv("APP_LEVEL", name);
  const loggers = [
    loggerOf({ MinimumLevel: name }),
    loggerOf({ MinimumLevel: "%APP_LEVEL%" }),
    loggerOf({ MinimumLevel: { Default: "Fatal", Override: { db: name } } }).forContext("db"),
    loggerOf({ LevelSwitches: { $app: name }, MinimumLevel: { ControlledBy: "$app" } }),
  ];
  expect(loggers.map((logger) => logger.level)).toEqual(Array(4).fill(level));
});

test.each([
  ["warn", ["w"]],
  ["silent", []],
  ["%APP_LEVEL%", ["i", "w"]],
])("a sink can be restricted to %s", (restrictedToMinimumLevel, messages) => {
  const name = `restricted to ${messages.length}`;
  const log = loggerOf({ WriteTo: [{ Name: "InMemory", Args: { name, restrictedToMinimumLevel } }] });
  log.info("i");
  log.warn("w");
  expect(inMemorySink({ name }).messages).toEqual(messages);
});

test.each([undefined, ""])("a level whose variable is %j is as if it were not written", (value) => {
  vi.stubEnv("APP_LEVEL", value);
  const levels = [
    loggerOf({ MinimumLevel: "%APP_LEVEL%" }),
    loggerOf({ MinimumLevel: { Default: "%APP_LEVEL%" } }, { MinimumLevel: "Debug" }),
    loggerOf({ MinimumLevel: { Default: "Error", Override: { db: "%APP_LEVEL%" } } }).forContext("db"),
  ].map((logger) => logger.level);
  expect(levels).toEqual(["Information", "Debug", "Error"]);
});

test("a variable that holds no level stops the start", () => {
  vi.stubEnv("APP_LEVEL", "loud");
  expect(() => loggerOf({ MinimumLevel: "%APP_LEVEL%" })).toThrow("is not a level");
});
