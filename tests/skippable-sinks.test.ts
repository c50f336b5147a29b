// Sinks that exist here and in .NET, which a shared file may mean for .NET alone.
import { skippable } from "@hushlog/logger/internal/plugins";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";
import { inspect, sinkSettings as sink } from "./support/settings.js";

const entry = skippable({
  deliversLater: true,
  args: { properties: { host: { type: "string" }, port: { type: "integer" } }, required: ["host"] },
  check({ host }) {
    if (host === "driverless") throw new Error("Install its driver");
  },
  create: () => ({ emit() {} }),
});
const plugins = [{ sinks: { Graylog: entry, Pager: entry } }];

test.each([
  ["a missing argument", { stray: 1 }, 'needs the argument "host".'],
  ["an invalid argument", { host: "a", port: "high" }, "Args.port"],
  ["a misspelt argument", { host: "a", prot: 1 }, 'Did you mean "port"?'],
  ["a failed check", { host: "driverless" }, "set up. Install its driver. It"],
])("%s skips the sink, with one warning that gives the cause", (_name, args, cause) => {
  const { errors, warnings } = inspect(sink("Graylog", args), { plugins });
  expect({ errors, count: warnings.length }).toEqual({ errors: [], count: 1 });
  expect(warnings[0]).toContain(cause);
  expect(warnings[0]).toMatch(/^appsettings\.json:\d+:\d+ .*"Graylog".* It is skipped\. No sink is left\.$/);
});

test("with sound arguments it runs, and its warnings are kept", () => {
  expect(inspect(sink("Graylog", { host: "a", loudness: 1 }), { plugins })).toMatchObject({
    errors: [],
    warnings: [expect.stringContaining('"loudness"')],
    hasSink: true,
  });
});

test("a name that is not known as .NET's is skipped only if Using has an assembly that may hold it", () => {
  expect(inspect(sink("Pager"), { plugins }).errors).toHaveLength(1);
  expect(inspect(sink("Pager", {}, { Using: ["Serilog.Sinks.Alerts"] }), { plugins }).errors).toEqual([]);
});

test("it is never skipped under AuditTo", () => {
  expect(inspect({ Serilog: { AuditTo: ["Graylog"] } }, { plugins }).errors).toEqual([
    expect.stringContaining('"Graylog" cannot be an audit sink'),
  ]);
});

test("a sink of the same name among the app's dependencies wins", async () => {
  const cwd = temporaryApp({
    "package.json": { type: "module", dependencies: { own: "1" } },
    "node_modules/own/package.json": { name: "own", main: "index.cjs", hushlog: true },
    "node_modules/own/index.cjs":
      'exports.plugin = { sinks: { PostgreSQL: { create: () => ({ emit: () => console.log("own") }) } } };',
    "appsettings.json": sink("PostgreSQL"),
    "app.js": 'import { ReadFrom } from "hushlog"; ReadFrom.configuration().createLogger().information("m");',
  });
  expect(await runNode(["app.js"], { cwd })).toMatchObject({ stdout: "own\n", stderr: "" });
});

test("a .NET package's sink whose name is close to a skippable one is still skipped", () => {
  const { errors, warnings } = inspect(sink("Https", {}, { Using: ["Serilog.Sinks.Alerts"] }));
  expect([errors, warnings]).toEqual([[], [expect.stringMatching(/"Https".*It is skipped/)]]);
});
