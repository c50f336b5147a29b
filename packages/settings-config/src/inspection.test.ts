import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../tests/support/folders.js";
import { inspect, sinkSettings } from "../../../tests/support/settings.js";

const linesOf = (nodes, indent = "") =>
  nodes.flatMap(({ key, value, origin, children }) => [
    indent + [key, value, origin?.replace(/^.*[/\\]/, "")].filter(Boolean).join(" | "),
    ...linesOf(children, `${indent}  `),
  ]);

test("the outline has each value with its origin, and no secret", () => {
  const text = `{ "Serilog": {
    "MinimumLevel": { "Default": "debug", "Override": { "db": "Error" } },
    "WriteTo": [{ "Name": "probe", "Args": { "code": "hunter2", "count": 1 } }] } }`;
  const args = { properties: { code: { type: "string", secret: true }, count: { type: "integer" } } };
  const { pipeline } = inspect(text, { args, env: { Serilog__WriteTo__0__Args__count: "2" } });
  expect(linesOf(pipeline)).toEqual([
    "MinimumLevel | Debug | appsettings.json:2:23",
    "Override",
    "  db | Error | appsettings.json:2:57",
    "WriteTo",
    "  Probe | appsettings.json:3:19",
    "    code | *** | appsettings.json:3:46",
    "    count | 2 | environment variable Serilog__WriteTo__0__Args__count",
  ]);
});

test("no sink is opened", () => {
  const path = join(temporaryFolder(), "app.log");
  expect(inspect(sinkSettings("File", { path }))).toMatchObject({ errors: [], hasSink: true });
  expect(existsSync(path)).toBe(false);
});

test("a wrapper with nothing inside is not a sink", () => {
  expect(inspect(sinkSettings("Async", { configure: [] })).hasSink).toBe(false);
  expect(inspect(sinkSettings("Logger", { configureLogger: { MinimumLevel: "Error" } })).hasSink).toBe(false);
  expect(inspect(sinkSettings("Async", { configure: ["Console"] })).hasSink).toBe(true);
});

test("what was made can be had, the outermost logger's first", () => {
  const plugins = [
    { enrichers: { Own: { args: { type: "object" }, create: ({ n }) => ({ n, enrich() {} }) } } },
  ];
  const own = (n) => ({ Enrich: [{ Name: "Own", Args: { n } }] });
  const { products } = inspect(sinkSettings("Logger", { configureLogger: own(2) }, own(1)), { plugins });
  expect(products).toMatchObject([{ n: 1 }, { n: 2 }]);
});
