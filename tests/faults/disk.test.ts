import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { outcomeOf } from "../support/apps.js";
import { expectNumbers, linesOf, reportsIn, scenario } from "./scenario.js";

const CLOSE = "note((await Log.closeAndFlush()).sinks[0]);";
// The limit on a file's size fails a write halfway, as a full disk does, and needs no privilege.
const SMALL_DISK = "ulimit -f 99; app";
// Root may write anywhere.
const AS_ORDINARY_USER = `if (process.getuid() === 0) { fs.chownSync(".", 65534, 65534); process.setuid(65534); }`;

describe.each([false, true])("buffered: %s", (buffered) => {
  test.runIf(existsSync("/dev/full"))("on a device without room, every event is counted", async () => {
    const app = scenario(
      `use(file({ path: "/dev/full", buffered: ${buffered} })); logNumbers(0, 20000); ${CLOSE}`,
    );
    const { code, stderr } = await outcomeOf(app.start());
    expect([code, reportsIn(stderr)]).toEqual([0, [expect.stringContaining("ENOSPC")]]);
    expect(app.facts()).toMatchObject({ written: 0, dropped: 20_000 });
  });

  test("a disk that fills in mid-line is reported once, counted exactly and recovered from", async () => {
    const app = scenario(`
      use(file({ buffered: ${buffered} }));
      logNumbers(0, 40000);
      await Log.flush();
      fs.copyFileSync("logs/app.log", "when-full.log");
      fs.truncateSync("logs/app.log");
      logNumbers(0, 100);
      ${CLOSE}
    `);
    const { stderr } = await outcomeOf(app.shell(SMALL_DISK));
    const { written, dropped } = app.facts();
    expect([app.exitCode(), written + dropped, dropped > 0]).toEqual([0, 40_100, true]);
    expect(reportsIn(stderr)).toEqual([expect.stringContaining("EFBIG")]);
    expectNumbers(app.read("when-full.log"), written - 100);
    expect(app.read("when-full.log").at(-1)).toBe("\n");
    expectNumbers(app.read(), 100);
  });

  test("a fallback gets exactly the lines that a full disk did not", async () => {
    const app = scenario(`
      use(fallbackChainSink({ configureSink: file({ buffered: ${buffered} }), configureFallback: stdout({ buffered: true }) }));
      logNumbers(0, 40000);
      process.exit();
    `);
    const { stdout } = await outcomeOf(app.shell(SMALL_DISK));
    expectNumbers(app.read() + stdout, 40_000);
    expect(stdout).not.toBe("");
  });

  test("when the folder is deleted under a busy app, every later line is in the new file", async () => {
    const app = scenario(`
      use(file({ buffered: ${buffered} }));
      logNumbers(0, 50000);
      fs.rmSync("logs", { recursive: true });
      logNumbers(50000, 100000);
      ${CLOSE}
    `);
    const { code, stderr } = await outcomeOf(app.start());
    expect([code, reportsIn(stderr).length]).toEqual([0, 1]);
    expect(app.facts()).toMatchObject({ written: 100_000, dropped: 0 });
    const first = Number.parseInt(app.read(), 10);
    expect(first).toBeLessThanOrEqual(50_000);
    expectNumbers(app.read(), 100_000 - first, first);
  });

  test("lines that went to a deleted file are written again at exit", async () => {
    const app = scenario(`
      Date.now = () => 0;
      use(file({ buffered: ${buffered} }));
      logNumbers(0, 1000);
      fs.rmSync("logs", { recursive: true });
      logNumbers(1000, 1010);
      process.exit();
    `);
    await outcomeOf(app.start());
    expectNumbers(`${linesOf(app.read()).slice(-10).join("\n")}\n`, 10, 1000);
  });

  test("a folder that is deleted and may not be made again is reported once and recovered from", async () => {
    const app = scenario(`
      ${AS_ORDINARY_USER}
      use(file({ path: "var/logs/app.log", buffered: ${buffered} }));
      logNumbers(0, 10);
      await Log.flush();
      fs.rmSync("var/logs", { recursive: true });
      fs.chmodSync("var", 0o500);
      logNumbers(10, 5000);
      await Log.flush();
      fs.chmodSync("var", 0o700);
      logNumbers(5000, 5010);
      ${CLOSE}
    `);
    const { code, stderr } = await outcomeOf(app.start());
    expect([code, reportsIn(stderr)]).toEqual([0, [expect.stringContaining("EACCES")]]);
    expect(app.facts()).toMatchObject({ written: 20, dropped: 4990 });
    expectNumbers(app.read("var/logs/app.log"), 10, 5000);
  });

  test("logrotate's renames under a busy app lose and repeat nothing", async () => {
    const app = scenario(`
      use(file({ buffered: ${buffered} }));
      for (let part = 0; part < 5; part++) {
        logNumbers(part * 20000, (part + 1) * 20000);
        fs.renameSync("logs/app.log", "logs/" + part);
      }
      logNumbers(100000, 120000);
    `);
    expect(await outcomeOf(app.start())).toMatchObject({ code: 0, stderr: "" });
    expectNumbers([0, 1, 2, 3, 4, "app.log"].map((name) => app.read(`logs/${name}`)).join(""), 120_000);
  });
});

test("an audit call throws unless its line is in the file", async () => {
  const app = scenario(`
    Log.logger = new LoggerConfiguration().auditTo(file()).createLogger();
    let returned = 0;
    try { for (;; returned++) logNumbers(returned, returned + 1); } catch ({ code }) { note({ returned, code }); }
  `);
  await outcomeOf(app.shell(SMALL_DISK));
  expect(app.facts().code).toBe("EFBIG");
  expectNumbers(app.read(), app.facts().returned);
});

test.runIf(process.platform === "linux")(
  "a folder that cannot exist, under /proc, hangs no sink",
  async () => {
    const app = scenario(`
    const { createServer } = await import("node:http");
    const server = createServer((request, response) => response.end()).listen(0, "127.0.0.1");
    await new Promise((resolve) => server.on("listening", resolve));
    const serverUrl = "http://127.0.0.1:" + server.address().port;
    use(file({ path: "/proc/no/such/app.log" }), hushlog.seqSink({ serverUrl, bufferBaseFilename: "/proc/no/such/seq" }));
    logNumbers(0, 3);
    note((await Log.closeAndFlush({ timeout: 50_000 })).sinks);
    server.close();
  `);
    const { code, stderr } = await outcomeOf(app.start());
    expect([code, reportsIn(stderr).length]).toEqual([0, 2]);
    expect(app.facts()).toMatchObject([{ dropped: 3 }, { written: 3 }]);
  },
);
