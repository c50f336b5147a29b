import { createLogger } from "hushlog";
import { describe, expect, test, vi } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";
import { parseLines } from "./support/logging.js";

async function printed(body, env = {}) {
  const cwd = temporaryApp({ "app.js": `import { createLogger, LogContext } from "hushlog";\n${body}` });
  const { stdout, stderr } = await runNode(["app.js"], { cwd, env: { LOG_LEVEL: "", ...env } });
  expect(stderr).toBe("");
  return stdout;
}

test("without options it writes masked JSON lines with the context to a pipe", async () => {
  const lines = await printed(`
    const log = createLogger();
    log.debug("Hidden");
    LogContext.run({ orderId: 7 }, () => log.info({ password: "hunter2" }, "Paid by {Name}", "Ada"));`);
  expect(parseLines(lines)).toEqual([
    {
      time: expect.any(String),
      level: "info",
      message: "Paid by Ada",
      Name: "Ada",
      password: "***MASKED***",
      orderId: 7,
    },
  ]);
});

test("the option comes before LOG_LEVEL, which may have any letter case", async () => {
  const lines = await printed(
    `createLogger().debug("by variable"); createLogger({ level: "warn" }).info("by option");`,
    { LOG_LEVEL: " DEBUG " },
  );
  expect(parseLines(lines).map(({ message }) => message)).toEqual(["by variable"]);
});

test("it takes a format, masking options, and properties that a call can replace", async () => {
  const lines = await printed(`
    const properties = { service: "shop", zone: "a", token: "abc" };
    createLogger({ format: "LOGFMT", masking: { maskValue: "X" }, properties, buffered: true }).info({ zone: "b" }, "Up");
    createLogger({ format: { format: (event) => event.getProperty("password") + "\\n" }, masking: false }).info({ password: "p" }, "");`);
  expect(lines.split("\n").sort()).toEqual([
    "",
    "p",
    expect.stringMatching(/ msg=Up zone=b service=shop token=X$/),
  ]);
});

describe("it refuses", () => {
  test.each([
    [{ redact: ["card"] }, /"redact" is not an option/],
    [{ formatt: "Pino" }, /Did you mean "format"/],
    [{ format: "Prety" }, /"Prety" is not a format. Did you mean "Pretty"/],
    [{ format: {} }, /format must be/],
    [{ level: "loud" }, /"loud" is not a level/],
    [{ properties: "shop" }, /properties must be/],
    ["debug", /named options/],
  ])("%j", (options, message) => {
    expect(() => createLogger(options)).toThrow(message);
  });

  test("a LOG_LEVEL that is no level, and names the variable", () => {
    vi.stubEnv("LOG_LEVEL", "loud");
    expect(() => createLogger()).toThrow(/^LOG_LEVEL: "loud" is not a level/);
  });
});

test("it loads nothing that is deferred, on a platform or off one", async () => {
  const cwd = temporaryApp({
    "app.cjs": `
      require("hushlog").createLogger().error(new Error("no"), "Failed");
      console.error(Object.keys(require.cache).filter((name) => /deferred|node_modules.(ajv|chokidar)/.test(name)).length);`,
  });
  for (const env of [{}, { AWS_LAMBDA_FUNCTION_NAME: "f" }])
    expect((await runNode(["app.cjs"], { cwd, env })).stderr).toBe("0\n");
});

test("a subclass of Pretty keeps its own format on the console", async () => {
  const text = await printed(`
    import { PrettyFormatter } from "hushlog";
    class Loud extends PrettyFormatter { format(event) { return super.format(event).toUpperCase(); } }
    createLogger({ format: new Loud() }).info("Paid");`);
  expect(text).toMatch(/INFO {2}PAID\n$/);
});
