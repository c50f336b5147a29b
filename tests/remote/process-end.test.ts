import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { parseLines } from "../support/logging.js";
import { range } from "../support/servers.js";
import { seqServer } from "../support/services.js";

const PRELUDE = `
  import { asyncSink, fallbackChainSink, fileSink, repeatLimitSink, seqSink } from "hushlog";
  import { CompactJsonFormatter, LevelSwitch, LoggerConfiguration } from "hushlog";
  const [serverUrl, first = 0] = process.argv.slice(2);
  const seq = (args) => seqSink({ serverUrl, period: "00:10:00", ...args });
  const loggerOn = (sink) => new LoggerConfiguration().writeTo(sink).createLogger();
  const log = (logger, count) => {
    for (let n = 0; n < count; n++) logger.information("Event {N}", Number(first) + n);
  };`;

/** `run(name, ...args)` runs one of `programs`, all of which share a folder. */
function appOf(programs) {
  const cwd = temporaryApp(
    Object.fromEntries(Object.entries(programs).map(([name, code]) => [`${name}.js`, PRELUDE + code])),
  );
  return { cwd, run: (name, ...args) => runNode([`${name}.js`, ...args.map(String)], { cwd }) };
}

const runOnce = (code, server) => appOf({ main: code }).run("main", server.url);
const numbersAt = (server) => server.stored.map((event) => event.N);

test("a process that ends by itself delivers what is queued, through a passing fault", async () => {
  const server = await seqServer({ faults: [503] });
  const outcome = await runOnce(
    "log(loggerOn(seq({ controlLevelSwitch: new LevelSwitch() })), 2500);",
    server,
  );
  expect(outcome.code).toBe(0);
  expect(numbersAt(server)).toEqual(range(2500));
});

test("an awaited flush keeps the process alive, on the logger or on the sink itself", async () => {
  const server = await seqServer({ faults: [503] });
  const code = `
    const sink = seq();
    const logger = loggerOn(sink);
    for (const flusher of [logger, sink, sink, sink, sink, sink]) {
      log(logger, 1);
      await flusher.flush();
    }
    console.log(logger.stats()[0].written);`;
  expect(await runOnce(code, server)).toMatchObject({ code: 0, stdout: "6\n" });
});

test("a server that hangs holds the end up only for a while, and the loss is said with its count", async () => {
  const server = await seqServer({ outage: "hang" });
  const outcome = await runOnce(
    'log(loggerOn(seq({ requestTimeout: "01:00:00" })), 7); process.exitCode = 3;',
    server,
  );
  expect(outcome).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/did not deliver 7 events in all/),
  });
});

test("at process.exit a fallback gets what is queued, and what an exit listener logs", async () => {
  const { cwd, run } = appOf({
    main: `
      const configureFallback = fileSink({ path: "lost.clef", buffered: true, formatter: new CompactJsonFormatter() });
      const logger = loggerOn(fallbackChainSink({ configureSink: seq(), configureFallback }));
      process.on("exit", () => logger.information("Event {N}", 3));
      log(logger, 3);
      process.exit(0);`,
  });
  const { stderr } = await run("main", (await seqServer()).url);
  expect(parseLines(readFileSync(join(cwd, "lost.clef"), "utf8")).map((event) => event.N)).toEqual(range(4));
  expect(stderr).toMatch(/did not deliver 3 events in all[\s\S]*during exit: 1 event/);
});

test("at process.exit what Async holds for a remote sink is counted in full, without a flood", async () => {
  const code = "log(loggerOn(asyncSink({ configure: seq() })), 1500); process.exit();";
  const { stderr } = await runOnce(code, await seqServer());
  expect(stderr).toMatch(/^.*1500 events.*\n.*did not deliver 1500 events in all.*\n$/);
});

test("a process that ends by itself sends its summary of repeats", async () => {
  const server = await seqServer();
  const code = "log(loggerOn(repeatLimitSink({ limit: 1, configure: seq() })), 10);";
  expect(await runOnce(code, server)).toMatchObject({ code: 0, stderr: "" });
  expect(server.stored).toMatchObject([{ N: 0 }, { RepeatCount: 9 }]);
});

test("an app that logs in beforeExit is heard, and still ends", async () => {
  const server = await seqServer();
  const outcome = await runOnce(
    'const logger = loggerOn(seq()); process.on("beforeExit", () => log(logger, 1));',
    server,
  );
  expect(outcome.code).toBe(0);
  expect(server.stored.length).toBeGreaterThan(0);
});

test("what killed processes left in one disk buffer is delivered once by those that follow", async () => {
  const buffered = 'const logger = loggerOn(seq({ bufferBaseFilename: "buffer/seq" }));';
  const { cwd, run } = appOf({
    killed: `${buffered} log(logger, 1000); process.kill(process.pid, "SIGKILL");`,
    exiting: `${buffered} process.on("exit", () => log(logger, 1000)); process.exit();`,
    next: buffered,
  });
  const server = await seqServer();
  await Promise.all([
    run("killed", server.url, 0),
    run("killed", server.url, 1000),
    run("exiting", server.url, 2000),
  ]);
  expect(server.stored).toEqual([]);
  await Promise.all([run("next", server.url), run("next", server.url)]);
  expect(numbersAt(server).sort((a, b) => a - b)).toEqual(range(3000));
  expect(readdirSync(join(cwd, "buffer"))).toEqual([]);
});

test.each([
  ["many small", 300_000, 10],
  ["large", 2000, 100_000],
])("with the server down, %s events fit in a small heap and are all counted", async (_, count, size) => {
  const server = await seqServer({ outage: "reset" });
  const { cwd } = appOf({
    main: `
      const logger = loggerOn(seq());
      for (let n = 0; n < ${count}; n++) {
        logger.information("Event {N} {Text}", n, Buffer.alloc(${size}, 97 + (n % 26)).toString());
        if (n % 1000 === 0) await new Promise(setImmediate);
      }
      const [before] = logger.stats();
      const { sinks: [after] } = await logger.close({ timeout: 100 });
      console.log(JSON.stringify({ before, after }));`,
  });
  const { stdout, stderr } = await runNode(["--max-old-space-size=128", "main.js", server.url], { cwd });
  const { before, after } = JSON.parse(stdout);
  expect(before.queued).toBeLessThanOrEqual(Math.min(100_000, 2 ** 26 / size));
  expect(before.queued + before.dropped).toBe(count);
  expect(after).toMatchObject({ written: 0, queued: 0, dropped: count, failed: 0 });
  expect(stderr).toContain(`did not deliver ${count} events`);
  expect(stderr.split("\n").length).toBeLessThan(10);
});
