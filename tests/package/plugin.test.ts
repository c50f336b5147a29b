import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { runNode } from "../support/apps.js";
import { writeFiles } from "../support/folders.js";
import { installApp, pack, suiteFolder } from "../support/packed.js";

const PLUGIN = {
  "package.json": {
    name: "acme-pager",
    version: "1.0.0",
    type: "module",
    exports: "./index.js",
    hushlog: true,
  },
  "index.js": `
    export const plugin = {
      sinks: {
        Pager: {
          args: {
            type: "object",
            properties: {
              team: { type: "string", pattern: "^[a-z]+$" },
              retries: { type: "integer", maximum: 5 },
              urgency: { type: "string", enum: ["Low", "High"] },
              code: { type: "string", secret: true, minLength: 8 },
              formatter: { resolve: "formatter" },
            },
            required: ["team"],
          },
          create: ({ formatter, ...args }) => ({
            emit: (event) => console.log(JSON.stringify({ args, event: JSON.parse(formatter.format(event)) })),
          }),
        },
      },
    };`,
};

const PROGRAM = 'ReadFrom.configuration().createLogger().error("Down for {Email}", "kim@example.com");';
const folder = suiteFolder();
const cwd = join(folder, "app");

function run(program, Args, more) {
  const Serilog = { Enrich: ["WithSensitiveDataMasking"], WriteTo: [{ Name: "pager", Args }], ...more };
  writeFiles(cwd, { "appsettings.json": { Serilog } });
  return runNode([program], { cwd });
}

beforeAll(() => {
  writeFiles(join(folder, "plugin"), PLUGIN);
  installApp(cwd, [pack(folder), pack(folder, join(folder, "plugin"))], {
    "app.mjs": `import { ReadFrom } from "hushlog"; ${PROGRAM}`,
    "app.cjs": `const { ReadFrom } = require("hushlog"); ${PROGRAM}`,
  });
}, 600_000);

test.each([
  ["app.mjs", "discovered", {}],
  ["app.cjs", "discovered", {}],
  ["app.mjs", "listed in Using", { Using: ["acme-pager"] }],
])("%s writes to a package's sink that is %s, with its arguments bound", async (program, _how, more) => {
  const Args = { Team: "ops", retries: "3", urgency: "high", formatter: "CompactJsonFormatter" };
  const { stdout, stderr } = await run(program, Args, more);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({
    args: { team: "ops", retries: 3, urgency: "High" },
    event: { Email: "***MASKED***" },
  });
});

test("its arguments are validated, all at once, and its secret is not printed", async () => {
  const { stderr, code } = await run("app.mjs", { retries: 9, urgency: "Hihg", code: "hunter2" });
  expect(code).toBe(1);
  for (const message of [
    'needs the argument "team"',
    "at most 5",
    'Did you mean "High"?',
    "fewer than 8 characters",
  ]) {
    expect(stderr).toContain(message);
  }
  expect(stderr).not.toContain("hunter2");
});

test("the editor schema is in the package", () => {
  expect(JSON.parse(readFileSync(join(cwd, "node_modules/hushlog/schema.json"), "utf8"))).toHaveProperty(
    "properties.Serilog",
  );
});
