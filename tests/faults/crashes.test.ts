import { expect, test } from "vitest";
import { outcomeOf } from "../support/apps.js";
import { linesOf, scenario } from "./scenario.js";

const LEVELLED = `file({ outputTemplate: "{Level} {Message:lj}{NewLine}{Exception}" })`;
const SLOW = `{ emit: (event) => pause(200).then(() => fs.writeFileSync("remote", event.level)) }`;

test.each([
  ["throw new RangeError('boom')", /^Fatal Uncaught exception\nRangeError: boom\n/],
  ["Promise.reject(new RangeError('boom'))", /^Fatal Unhandled rejection\nRangeError: boom\n/],
  ["throw { reason: 'boom' }", /^Fatal Uncaught exception\nNonError: /],
  ["throw null", /^Fatal Uncaught exception\nNonError: /],
])("%s is logged as Fatal, a slow sink gets it, and the code stays 1", async (crash, line) => {
  const app = scenario(`
    use(${LEVELLED}, ${SLOW});
    logCrashes(Log);
    setInterval(() => {}, 1000);
    setImmediate(() => { ${crash} });
  `);
  expect((await outcomeOf(app.start())).code).toBe(1);
  expect([app.read(), app.read("remote")]).toEqual([expect.stringMatching(line), "Fatal"]);
});

test("a crash in a module's own body is logged once, however often logCrashes was called", async () => {
  const app = scenario(`use(file()); logCrashes(Log); logCrashes(Log.logger); throw new Error("boom");`);
  expect((await outcomeOf(app.start())).code).toBe(1);
  expect(app.read()).toMatch(/^Un[a-z ]+\n$/);
});

test("a sink that hangs holds the crash up only for the time-out", async () => {
  const app = scenario(`
    use({ emit: () => new Promise(() => {}) });
    logCrashes(Log, { timeout: 100 });
    setInterval(() => { throw new Error("again and again"); }, 20);
  `);
  const { code, stderr } = await outcomeOf(app.start());
  expect([code, stderr]).toEqual([1, expect.stringContaining("Events not delivered: Sink")]);
});

test("the app cannot turn the crash into a success while the sinks finish", async () => {
  const app = scenario(
    `use(${SLOW}); logCrashes(Log); setTimeout(() => process.exit(0), 20); throw new Error();`,
  );
  expect((await outcomeOf(app.start())).code).toBe(1);
});

test("an app that handles the error itself lives on", async () => {
  const app = scenario(`
    use(file());
    logCrashes(Log);
    process.on("uncaughtException", () => setTimeout(() => Log.information("alive"), 20));
    setImmediate(() => { throw new Error("boom"); });
  `);
  expect((await outcomeOf(app.start())).code).toBe(0);
  expect(linesOf(app.read())).toEqual(["Uncaught exception", "alive"]);
});

test("a worker's crash still reaches its parent", async () => {
  const app = scenario(`
    const { isMainThread, Worker } = await import("node:worker_threads");
    if (isMainThread) new Worker(new URL(import.meta.url)).on("error", (error) => note(error.message));
    else { use(file(), ${SLOW}); logCrashes(Log); setImmediate(() => { throw new Error("boom"); }); }
  `);
  expect((await outcomeOf(app.start())).code).toBe(0);
  expect([app.facts(), app.read(), app.read("remote")]).toEqual(["boom", "Uncaught exception\n", "Fatal"]);
});

test("configuration turns it on, and the secret in the error reaches neither the file nor stderr", async () => {
  const section = {
    LogCrashes: true,
    Enrich: ["WithSensitiveDataMasking"],
    WriteTo: [{ Name: "File", Args: { path: "logs/app.log", buffered: true } }],
  };
  const app = scenario(
    `Log.logger = hushlog.ReadFrom.configuration("appsettings.json").createLogger();
    setImmediate(() => { throw new Error("No account for ada@example.com"); });`,
    { "appsettings.json": { Hushlog: section } },
  );
  const { code, stderr } = await outcomeOf(app.start());
  expect([code, app.read()]).toEqual([
    1,
    expect.stringMatching(/\[FTL] Uncaught exception\nError: No account for /),
  ]);
  expect(stderr).toMatch(/^hushlog: Uncaught exception, logged as Fatal: Error at .*app\.js/);
  expect(app.read() + stderr).not.toContain("ada@");
});

test("a crash before Log.logger is set is reported by Node", async () => {
  const { code, stderr } = await outcomeOf(scenario(`logCrashes(Log); throw new Error("boom");`).start());
  expect([code, stderr]).toEqual([1, expect.stringContaining("Error: boom")]);
});

test.each([
  ["its scope is disposed", "logCrashes(Log).dispose()"],
  ["the logger is closed", "logCrashes(Log); await Log.closeAndFlush()"],
])("once %s, a crash is Node's own again", async (_, step) => {
  const app = scenario(`use(file()); ${step}; throw new Error("boom");`);
  expect(await outcomeOf(app.start())).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Error: boom"),
  });
  expect(app.read()).toBe("");
});

test("the Fatal event of a handler that rejects carries its request's id", async () => {
  const app = scenario(`
    import { createServer, get } from "node:http";
    const sink = file({ outputTemplate: "{Level} {RequestId}{NewLine}" });
    Log.logger = new LoggerConfiguration().enrich(hushlog.fromLogContext()).writeTo(sink).createLogger();
    logCrashes(Log);
    const logRequest = hushlog.requestLogging();
    const server = createServer((request, response) => {
      logRequest(request, response, () => pause(1).then(() => Promise.reject(new Error("boom"))));
    }).listen(0, "127.0.0.1", () => {
      get({ host: "127.0.0.1", port: server.address().port, headers: { "x-request-id": "r1" } });
    });
  `);
  expect((await outcomeOf(app.start())).code).toBe(1);
  expect(linesOf(app.read())).toEqual(["Error r1", "Fatal r1"]);
});
