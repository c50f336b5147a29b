import { once } from "node:events";
import { closeSync, openSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { ReadFrom, SelfLog } from "hushlog";
import pino from "hushlog/pino";
import realPino from "pino";
import { expect, onTestFinished, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { temporaryFolder } from "../support/folders.js";
import { BARE } from "./recording.js";

const read = (path) => readFileSync(path, "utf8");
const linesOf = (text) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const messagesIn = (path) => linesOf(read(path)).map(({ msg }) => msg);
const collector = (lines) => ({ write: (line) => void lines.push(JSON.parse(line).msg) });

test("a file gets each line at once, or when flushed if sync is false", async () => {
  const folder = temporaryFolder({ "old.log": '{"msg":"Old"}\n' });
  const [now, later] = [join(folder, "new/now.log"), join(folder, "old.log")];
  const [first, second] = [pino(now), pino(pino.destination({ dest: later, sync: false, append: false }))];
  first.info("One");
  second.info("Two");
  expect([messagesIn(now), read(later)]).toEqual([["One"], ""]);
  expect(second.stats()).toMatchObject([{ name: "File", queued: 1, written: 0 }]);
  await new Promise((resolve) => second.flush(resolve));
  expect(messagesIn(later)).toEqual(["Two"]);
  await Promise.all([first.close(), second.close()]);
});

test("reopen starts a new file after a rotation, and keeps the counts", async () => {
  const path = join(temporaryFolder(), "app.log");
  const destination = pino.destination(path);
  await once(destination, "ready");
  const log = pino(destination);
  log.info("One");
  renameSync(path, `${path}.1`);
  destination.reopen();
  log.info("Two");
  destination.write('{"msg":"Raw"}\n');
  destination.end();
  await once(destination, "close");
  expect([messagesIn(`${path}.1`), messagesIn(path)]).toEqual([["One"], ["Two", "Raw"]]);
  expect(log.stats()).toMatchObject([{ written: 3, dropped: 0 }]);
});

test("a file descriptor is written to", () => {
  const path = join(temporaryFolder(), "app.log");
  const descriptor = openSync(path, "w");
  pino(pino.destination(descriptor)).info("One");
  closeSync(descriptor);
  expect(messagesIn(path)).toEqual(["One"]);
});

test("a stream that fails is counted, and the call does not throw", async () => {
  SelfLog.enable(() => {});
  onTestFinished(() => SelfLog.disable());
  const log = pino(new Writable({ write: (_line, _encoding, done) => done(new Error("Full")) }));
  log.info("One");
  await new Promise((resolve) => log.flush(resolve));
  const [{ written, failed, dropped }] = log.stats();
  expect([written, failed + dropped]).toEqual([0, 1]);
});

test.each([false, true])(
  "multistream routes as pino's does, and pino's own works too: dedupe %s",
  (dedupe) => {
    const [ours, theirs, mixed] = [
      [pino, pino],
      [realPino, realPino],
      [pino, realPino],
    ].map(([create, { multistream }]) => {
      const got = [[], [], [], [], []];
      const entries = [{ level: "debug" }, {}, { level: "notice" }, { level: "error" }];
      const streams = multistream(
        entries.map((entry, index) => ({ ...entry, stream: collector(got[index]) })),
        { dedupe, levels: { notice: 35 } },
      );
      const log = create({ level: "trace", customLevels: { notice: 35 } }, streams);
      streams.add({ level: "error", stream: collector(got[4]) });
      for (const level of Object.keys(log.levels.values)) log[level](level);
      streams.remove(streams.lastId);
      log.fatal("last");
      return got;
    });
    expect(ours[3]).toEqual(["error", "fatal", "last"]);
    expect(ours).toEqual(theirs);
    expect(mixed).toEqual(theirs);
  },
);

test("a stream that asks for metadata gets it masked", () => {
  const stream = { [pino.symbols.needsMetadataGsym]: true, write() {} };
  const log = pino(BARE, stream);
  log.warn({ password: "hunter2" }, "Hi");
  expect(stream).toMatchObject({ lastLevel: 40, lastMsg: "Hi", lastObj: { password: "***MASKED***" } });
  expect(stream.lastLogger).toBe(log);
});

const TRANSPORTS = `
  const pino = require("hushlog/pino");
  const log = pino({ level: "debug", base: null, transport: { targets: [
    { target: "pino-pretty", options: { colorize: false, ignore: "time" } },
    { target: "pino/file", level: "debug", options: { destination: "logs/app.log", mkdir: true } },
    { target: "pino/file", level: "error", options: { destination: 2 } },
  ] } });
  log.debug("Quiet");
  log.error({ password: "hunter2", err: new Error("Declined") }, "Failed");
  process.exit();`;

test.each([
  [
    "the app's pino-pretty",
    ["pino-pretty"],
    /^ERROR: Failed\n {4}password: "\*\*\*MASKED\*\*\*"\n.*Declined/s,
  ],
  ["Pretty where that is not installed", [], /^[^{]*Failed.*password.*MASKED.*Error: Declined\n +at /s],
])("transports write to files, to stderr, and with %s", async (_, packages, shown) => {
  const cwd = temporaryApp({ "app.cjs": TRANSPORTS }, packages);
  const { stdout, stderr } = await runNode(["app.cjs"], { cwd, env: { NODE_PATH: "" } });
  expect(stdout).toMatch(shown);
  expect(linesOf(stderr)).toMatchObject([{ msg: "Failed", password: "***MASKED***" }]);
  expect(messagesIn(join(cwd, "logs/app.log"))).toEqual(["Quiet", "Failed"]);
});

test("held lines reach stdout at exit, and hushlog's secrets, counts and loggers are shared", async () => {
  const app = `
    import { createLogger, maskingCounts, registerSecret } from "hushlog";
    import pino, { destination } from "hushlog/pino";
    registerSecret("tangerine-42");
    const log = pino(destination({ sync: false }));
    log.info("is tangerine-42");
    log.info({ counted: maskingCounts().length });
    pino({ redact: ["a"] }, createLogger()).info({ a: 1 }, "{Id} password=%s", "two words");
    process.exit();`;
  const { stdout } = await runNode(["app.js"], { cwd: temporaryApp({ "app.js": app }) });
  expect(linesOf(stdout)).toMatchObject([
    { a: "[Redacted]", message: "{Id} password=***MASKED***" },
    { msg: "is ***MASKED***" },
    { counted: 1 },
  ]);
});

test("a logger made from appsettings.json applies its own levels, masking and sinks", async () => {
  const folder = temporaryFolder();
  const path = join(folder, "app.clef");
  const formatter = "Serilog.Formatting.Compact.CompactJsonFormatter, Serilog.Formatting.Compact";
  const Serilog = {
    MinimumLevel: "Debug",
    Enrich: ["WithSensitiveDataMasking"],
    WriteTo: [{ Name: "File", Args: { path, formatter } }],
  };
  const settings = join(temporaryFolder({ "appsettings.json": { Serilog } }), "appsettings.json");
  const options = {
    name: "shop",
    customLevels: { notice: 45 },
    redact: ["err.code"],
    serializers: { user: ({ id }) => id },
  };
  const log = pino(options, ReadFrom.configuration(settings).createLogger());
  log.trace("Unseen");
  log.child({ user: { id: 7 } }).debug({ password: "hunter2" }, "Literal {Id}");
  log.notice("Paid %d", 12);
  log.error(Object.assign(new TypeError("Declined"), { code: "private" }));
  expect([log.isLevelEnabled("trace"), log.isLevelEnabled("debug")]).toEqual([false, true]);
  await log.close();
  expect(linesOf(read(path))).toMatchObject([
    { "@l": "Debug", "@mt": "Literal {{Id}}", name: "shop", user: 7, password: "***MASKED***" },
    { "@l": "Warning", "@mt": "Paid {__0}", __0: 12 },
    { "@l": "Error", "@mt": "Declined", "@x": expect.stringMatching(/^TypeError: Declined\n +at /) },
  ]);
  expect(read(path)).not.toContain("private");
  expect(log.stats()).toMatchObject([{ written: 3 }]);
});

test("one of pino's own transports, in its worker thread, gets masked lines", async () => {
  const app = `
    import pino from "hushlog/pino";
    import realPino from "pino";
    const worker = realPino.transport({ target: "pino/file" });
    pino(pino.multistream([worker])).info({ password: "hunter2" }, "Hi");`;
  const { stdout } = await runNode(["app.js"], { cwd: temporaryApp({ "app.js": app }, ["pino"]) });
  expect(linesOf(stdout)).toMatchObject([{ password: "***MASKED***", msg: "Hi" }]);
});

test.each([
  [undefined, ["Quiet", "Loud"]],
  ["warn", ["Loud"]],
])("a single target whose level is %s gets %j", async (level, messages) => {
  const destination = join(temporaryFolder(), "app.log");
  const log = pino({
    level: "debug",
    transport: { targets: [{ target: "pino/file", level, options: { destination } }] },
  });
  log.debug("Quiet");
  log.warn("Loud");
  await log.close();
  expect(messagesIn(destination)).toEqual(messages);
});
