import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { plugin } from "hushlog";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { repositoryRoot } from "./support/folders.js";
import { inspect, sinkSettings as sink } from "./support/settings.js";

const read = (path) => parse(readFileSync(join(repositoryRoot, path), "utf8"));
const schema = read("schema.json");
const accepts = new Ajv({
  strictTypes: false,
  allowMatchingProperties: true,
  code: { optimize: false },
  inlineRefs: false,
}).compile(schema);

const file = (Args) => sink("File", { path: "a.log", ...Args });
const masking = (options) => ({
  Hushlog: { Enrich: [{ Name: "WithSensitiveDataMasking", Args: { options } }] },
});

test.each([
  { Serilog: { MinimumLevel: "warning", WriteTo: "Console", Using: ["Serilog.Sinks.Console"] }, Other: 1 },
  { serilog: { minimumlevel: 3 } },
  { Hushlog: { MinimumLevel: { Default: "INFO", Override: { db: "silent", web: "%WEB_LEVEL%" } } } },
  {
    Serilog: {
      LevelSwitches: { $a: "" },
      MinimumLevel: { ControlledBy: "$a", Override: { "// why": "text", db: "$a", "a:b": 1 } },
    },
  },
  { Serilog: { WriteTo: { Main: "Console", "// old": 1 }, "WriteTo:Extra": { Name: "Console" } } },
  { Serilog: { WriteTo: [{}, { name: "console", args: { OutputTemplate: "{Message}" } }] } },
  {
    Hushlog: { Remove: ["Debug"], Types: { "A.B::C": "./a.js" }, LogCrashes: true, Properties: { Port: 80 } },
  },
  file({ rollingInterval: 3, buffered: "True", fileSizeLimitBytes: "1000", retainedFileCountLimit: null }),
  file({ rollingInterval: "day", retainedFileTimeLimit: "7.00:00:00", fileSizeLimitBytes: "" }),
  file({
    formatter: { type: "Serilog.Templates.ExpressionTemplate, Serilog.Expressions", template: "{@m}" },
  }),
  sink("Console", {
    theme: "Serilog.Sinks.SystemConsole.Themes.AnsiConsoleTheme::Code, Serilog.Sinks.Console",
  }),
  sink("Console", { theme: { baseTheme: "Code", styles: { Text: "Red" } }, formatProvider: "de-DE" }),
  sink("Async", { configure: [{ Name: "Logger", Args: { configureLogger: { WriteTo: ["Console"] } } }] }),
  masking({ Operators: ["Defaults"], MaskProperties: ["a", { Name: "b", Options: { ShowFirst: "1" } }] }),
])("what loads is accepted: %j", (settings) => {
  expect(inspect(settings).errors).toEqual([]);
  expect(accepts(settings), JSON.stringify(accepts.errors?.at(0))).toBe(true);
});

test("the sample's settings are accepted", () => {
  expect(accepts(read("apps/sample/appsettings.json"))).toBe(true);
});

test.each([
  { Serilog: { MinimumLevel: "Loud" } },
  { Serilog: { MinimumLevel: { Override: { db: "Loud" } } } },
  { Serilog: { WriteTo: { Main: { Name: "File", Args: { path: "a", buffered: "yes" } } } } },
  file({ rollingInterval: "Daily" }),
  file({ retainedFileCountLimit: 0 }),
  file({ formatter: { type: "JsonFormatter", renderMessage: "sometimes" } }),
  sink("Async", { configure: [{ Name: "console", Args: { restrictedToMinimumLevel: "Loud" } }] }),
  masking({ Mode: "Sometimes" }),
])("a bad value is marked: %j", (settings) => {
  expect(inspect(settings).errors).not.toEqual([]);
  expect(accepts(settings)).toBe(false);
});

test("every sink and each of its arguments is offered, with a description", () => {
  for (const [name, { description, args }] of Object.entries(plugin.sinks)) {
    expect(schema.definitions["sink-name"].anyOf).toContainEqual({ const: name, description });
    for (const [key, argument] of Object.entries(args?.properties ?? {})) {
      expect(schema.definitions[`sinks-${name}`].properties[key].description, `${name}.${key}`).toBe(
        argument.description,
      );
    }
  }
});
