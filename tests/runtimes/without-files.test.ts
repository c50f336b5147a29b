import { describe, expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { firstExampleOf, withoutTimes } from "./first-example.js";
import { WITHOUT_FILES } from "./hosts.js";

const LOGGER = `
  import * as hushlog from "hushlog";
  const { LogContext, ReadFrom } = hushlog;
  const loggerOf = (Serilog, options) => ReadFrom.configuration({ Serilog }, options).createLogger();
  const Console = (outputTemplate) => ({ Name: "Console", Args: { outputTemplate: outputTemplate + "{NewLine}" } });
  const pause = () => new Promise((resolve) => setTimeout(resolve, 1));`;

// Each step goes through something that Node does with Buffer, its timers or one of its modules.
const SAME_AS_NODE = `${LOGGER}
  const Operators = ["Defaults", "IpAddress"];
  const Enrich = [{ Name: "WithSensitiveDataMasking", Args: { options: { Operators } } }];
  const Filter = [{ Name: "ByExcluding", Args: { expression: "Amount > 100" } }];
  const Json = { Name: "Console", Args: { formatter: { type: "ExpressionTemplate", template: "{ {m: @m, ..@p} }\\n" } } };
  const text = [Console("{Level:u3} {Message:lj}")];
  for (const WriteTo of [text, [Json], [{ Name: "Async", Args: { configure: text } }]]) {
    const logger = loggerOf({ Enrich, Filter, WriteTo });
    logger.information("Café {@Order} {Amount:N2}", { note: "żółć 🙂 ".repeat(900), password: "hunter2" }, 12.5);
    logger.information("Too much {Amount}", 101);
    logger.information("{A} {B}", "Authorization: Basic " + btoa("kim:hunter2"), "to=kim%40example.com&n=%C3%A9");
    logger.information("From {Address} {Token}", "2001:db8::7", ['{"alg":"HS256"}', '{"sub":"kim"}', "signed-by-us"].map((part) => btoa(part).replaceAll("=", "")).join("."));
    await logger.close();
  }
  const batches = [];
  const batching = hushlog.batchingSink({ emitBatch: async (events) => void batches.push(events.length) });
  const batched = new hushlog.LoggerConfiguration().writeTo(batching).createLogger();
  hushlog.Operation.time(batched, "Saving").dispose();
  await pause();
  batched.information("Later");
  await batched.close();
  console.log(String(batches.reduce((sum, count) => sum + count)));`;

const CONTEXT = `${LOGGER}
  const logger = loggerOf({ Enrich: ["FromLogContext"], WriteTo: [Console("{Message:l}={Id}")] });
  await Promise.all([1, 2].map((Id) => LogContext.run({ Id }, async () => {
    logger.information("before");
    await pause();
    logger.information("after");
  })));
  for (const id of [3, 4]) {
    const scope = LogContext.pushProperty("Id", id);
    logger.information("pushed");
    scope.dispose();
  }
  logger.information("outside");
  const masked = new hushlog.LoggerConfiguration().enrich(hushlog.withSensitiveDataMaskingInArea())
    .writeTo(hushlog.consoleSink({ outputTemplate: "{Message:l}{NewLine}" })).createLogger();
  const area = hushlog.enterSensitiveArea();
  const started = pause().then(() => masked.information("{To}", "kim@example.com"));
  area.dispose();
  await started;`;

const REFUSALS = `${LOGGER}
  for (const attempt of [
    () => ReadFrom.configuration("appsettings.json"),
    () => hushlog.fileSink({ path: "app.log" }),
    () => loggerOf({ WriteTo: [{ Name: "File", Args: { path: "app.log" } }] }),
    () => loggerOf({ Enrich: ["./site.js"] }),
    () => loggerOf({ WriteTo: ["Consoel"] }),
  ]) {
    try {
      attempt();
    } catch (fault) {
      console.log(fault.message.replaceAll("\\n", " "));
    }
  }`;

const OWN_PLUGIN = `${LOGGER}
  const args = { type: "object", properties: { id: { type: "integer" } } };
  const plugin = { enrichers: { WithTenant: { args, create: ({ id }) => hushlog.withProperty("Tenant", id + 1) } } };
  const Enrich = ["WithMachineName", { Name: "WithTenant", Args: { id: "7" } }];
  loggerOf({ Enrich, WriteTo: [Console("{Tenant}{MachineName}")] }, { plugins: [plugin] }).information("");`;

const isNotice = (line) => line.startsWith("hushlog: ");
const eventsIn = (lines) => lines.filter((line) => !isNotice(line));

describe.each(WITHOUT_FILES)("on $name", ({ run, context }) => {
  test("the file-less form of the README's first example prints what the manual says", async () => {
    const { code, output } = firstExampleOf("docs/runtimes.md");
    expect((await run(code)).map(withoutTimes)).toEqual(withoutTimes(output).trimEnd().split("\n"));
  });

  test("masking, formats, filters and wrappers give the lines that they give on Node", async () => {
    const { stdout, stderr } = await runNode(["app.mjs"], { cwd: temporaryApp({ "app.mjs": SAME_AS_NODE }) });
    expect(stderr).toBe("");
    expect(stdout).not.toMatch(/hunter2|kim|2001|eyJ|Too much/);
    expect(await run(SAME_AS_NODE)).toEqual(stdout.trimEnd().split("\n"));
  });

  test("the context works as far as it can, each limit is said once, and a sensitive area fails closed", async () => {
    const lines = await run(CONTEXT);
    expect(eventsIn(lines)).toEqual([
      ...["before=1", "before=2"],
      ...(context === "synchronous" ? ["after=", "after="] : ["after=1", "after=2"]),
      ...(context === "push" ? ["pushed=3", "pushed=4"] : ["pushed=", "pushed="]),
      ...["outside=", "***MASKED***"],
    ]);
    const limits = {
      push: [],
      await: [/push/, /sensitive area/],
      synchronous: [/first await/, /push/, /sensitive area/],
    };
    expect(lines.filter(isNotice)).toEqual(limits[context].map((limit) => expect.stringMatching(limit)));
  });

  test("what needs files is refused at set-up, with the reason", async () => {
    const reasons = [
      /settings as an object/,
      /File sink needs files/,
      /File sink needs files/,
      /plugins option/,
      /"Console"\?/,
    ];
    expect(await run(REFUSALS)).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
  });

  test("a plugin given in code is bound, and an enricher with nothing to add says so", async () => {
    const lines = await run(OWN_PLUGIN);
    expect(eventsIn(lines)).toEqual(["8"]);
    expect(lines.filter(isNotice).sort()).toEqual(
      [/WithTenant/, /MachineName/].map((name) => expect.stringMatching(name)),
    );
  });
});

test("in a page, logCrashes logs errors and rejections masked, in place of the browser's own report", async () => {
  const lines = await WITHOUT_FILES.find(({ name }) => name === "Chromium").run(`${LOGGER}
    hushlog.logCrashes(loggerOf({ Enrich: ["WithSensitiveDataMasking"], WriteTo: [Console("{Message} {Exception}")] }));
    const next = (type) => new Promise((resolve) => addEventListener(type, resolve));
    setTimeout(() => { throw new Error("No kim@example.com"); });
    await next("error");
    Promise.reject(new Error("No kim@example.com"));
    await next("unhandledrejection");
    await pause();`);
  expect(lines.filter((line) => !line.startsWith(" "))).toEqual([
    "Uncaught exception Error: No ***MASKED***",
    "Unhandled rejection Error: No ***MASKED***",
  ]);
});
