import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ReadFrom } from "hushlog";
import { describe, expect, test } from "vitest";
import { hushlog } from "./cli/hushlog.js";
import { temporaryApp } from "./support/apps.js";
import { temporaryFolder } from "./support/folders.js";

async function written(formatter, call = [{ id: 7 }, "Paid"]) {
  const path = join(temporaryFolder(), "a.log");
  const logger = ReadFrom.configuration({
    Serilog: { WriteTo: [{ Name: "File", Args: { path, formatter } }] },
  }).createLogger();
  logger.warn(...call);
  await logger.close();
  return readFileSync(path, "utf8");
}

test.each([
  ["Auto", '"message":"Paid","id":7}'],
  ["pretty", " WARN  Paid id=7\n"],
  ["Json", '"level":"warn","message":"Paid"'],
  ["PINO", '{"level":40,'],
  ["Logfmt", " level=warn msg=Paid id=7\n"],
  ["Ecs", '"log.level":"warn"'],
  ["Gcp", '"severity":"WARNING"'],
  ["Aws", '"level":"WARN"'],
  [{ type: "Datadog", service: "shop" }, '"status":"warn","message":"Paid","service":"shop"'],
  [{ type: "Pretty", theme: "Code", color: false }, " WARN  Paid id=7\n"],
  ["Elastic.CommonSchema.Serilog.EcsTextFormatter, Elastic.CommonSchema.Serilog", '"metadata":{"id":7}'],
  [
    "Serilog.Formatting.Elasticsearch.ElasticsearchJsonFormatter,Serilog.Formatting.Elasticsearch",
    '"fields":{"id":7}',
  ],
])("configuration knows the formatter %j", async (formatter, part) => {
  expect(await written(formatter)).toContain(part);
});

describe("hushlog view --pretty", () => {
  test.each(["Json", "Pino", "CompactJsonFormatter"])(
    "shows the lines of %s as Pretty would",
    async (name) => {
      const err = Object.assign(new TypeError("no"), { stack: "TypeError: no\n    at pay (/pay.js:1:2)" });
      const input = await written(name === "Pino" ? { type: name, base: false } : name, [
        { err, id: 7 },
        "Failed",
      ]);
      const { stdout } = await hushlog(["view", "--pretty"], { input });
      expect(stdout.slice(13)).toBe("WARN  Failed id=7\n    TypeError: no\n      at pay (/pay.js:1:2)\n");
    },
  );

  test("refuses a template too", async () => {
    expect(await hushlog(["view", "-p", "-t", "{Message}"], { input: "" })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("not both"),
    });
  });
});

describe.runIf(/util-linux/.test(spawnSync("script", ["--version"]).stdout ?? ""))(
  "Auto on a terminal",
  () => {
    const shown = (env, redirection = "") =>
      spawnSync("script", ["-qec", `"${process.execPath}" app.js ${redirection}`, "/dev/null"], {
        cwd: temporaryApp({
          "app.js": `import { createLogger } from "hushlog"; createLogger().info({ id: 7 }, "Paid");`,
        }),
        env: { PATH: process.env.PATH, TERM: "xterm-256color", ...env },
        encoding: "utf8",
      }).stdout;

    test("is Pretty in colour, also on a platform", () => {
      expect(shown({ K_SERVICE: "shop" })).toMatch(/\x1b\[[\d;]+mINFO\x1b\[0m {2}Paid /);
    });

    test("stays Pretty under NO_COLOR", () => {
      expect(shown({ NO_COLOR: "1" })).toMatch(/^[\d:.]+ INFO {2}Paid id=7\r\n$/);
    });

    test("is JSON once stdout is piped", () => {
      expect(JSON.parse(shown({}, "| cat"))).toMatchObject({ message: "Paid", id: 7 });
    });
  },
);
