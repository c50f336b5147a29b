import { describe, expect, test } from "vitest";
import { outcomeOf } from "../support/apps.js";
import { expectNumbers, reportsIn, scenario } from "./scenario.js";

const COUNT = 100_000;

const SETTINGS = {
  default: "use(file(), stdout())",
  buffered: "use(file({ buffered: true }), stdout({ buffered: true }))",
  Async: "use(asyncSink({ configure: [file(), stdout()], bufferSize: 7000 }))",
  "Async over buffered":
    "use(asyncSink({ configure: [file({ buffered: true }), stdout({ buffered: true })], bufferSize: 7000 }))",
};

const WAYS_OUT = [
  ["a natural end", "", 0],
  ["process.exit()", "process.exit(7)", 7],
  ["an uncaught exception", "throw new Error('crash')", 1],
  ["an unhandled rejection", "Promise.reject(new Error('crash'))", 1],
];

describe.each(Object.entries(SETTINGS))("%s", (_, setUp) => {
  test.each(WAYS_OUT)("after %s, a file and a late reader have every line", async (_, wayOut, code) => {
    // The last three lines come from exit handlers: one before the logger's own, and two after it.
    const app = scenario(`
      process.on("exit", () => logNumbers(${COUNT - 2}, ${COUNT - 1}));
      ${setUp};
      process.prependListener("exit", () => logNumbers(${COUNT - 3}, ${COUNT - 2}));
      process.on("exit", () => logNumbers(${COUNT - 1}, ${COUNT}));
      setImmediate(() => { logNumbers(0, ${COUNT - 3}); ${wayOut} });
    `);
    const { stdout, stderr } = await outcomeOf(app.shell("app | (sleep 1; cat)"));
    expectNumbers(stdout, COUNT);
    expectNumbers(app.read(), COUNT);
    expect([app.exitCode(), reportsIn(stderr)]).toEqual([code, []]);
  });

  test("a logger that is made inside an exit handler writes its lines", async () => {
    const app = scenario(`process.on("exit", () => { ${setUp}; logNumbers(0, 3); });`);
    expectNumbers((await outcomeOf(app.start())).stdout, 3);
    expectNumbers(app.read(), 3);
  });

  test("an exit handler of the app that exits again costs no line", async () => {
    const app = scenario(
      `process.on("exit", () => process.exit(9)); ${setUp}; logNumbers(0, 3); process.exit();`,
    );
    expect(await outcomeOf(app.start())).toMatchObject({ code: 9, stdout: "0\n1\n2\n" });
  });

  test("a worker's lines are out when the main thread exits under it", async () => {
    const app = scenario(`
      const { isMainThread, parentPort, Worker } = await import("node:worker_threads");
      if (isMainThread) new Worker(new URL(import.meta.url)).on("message", () => process.exit());
      else { ${setUp}; logNumbers(0, 30000); parentPort.postMessage("done"); for (;;); }
    `);
    expectNumbers((await outcomeOf(app.shell("app | (sleep 1; cat)"))).stdout, 30_000);
    expectNumbers(app.read(), 30_000);
  });
});

test("no idle timer keeps the process alive, and a pending summary is written at the end", async () => {
  const app = scenario(`
    const slow = file({ buffered: true, flushToDiskInterval: "01:00:00" });
    use(hushlog.repeatLimitSink({ configure: slow, limit: 1, period: "01:00:00" }));
    logNumbers(0, 3);
  `);
  expect(await outcomeOf(app.start())).toMatchObject({ code: 0 });
  expect(app.read()).toBe("0\nHeld back 2 repeats of {N}\n");
});

test("a sink behind Async that calls process.exit costs the others no line", async () => {
  const app = scenario(`
    use(asyncSink({ configure: [file(), { emit: (event) => event.getProperty("N") === 1 && process.exit(3) }] }));
    logNumbers(0, 5);
  `);
  expect((await outcomeOf(app.start())).code).toBe(3);
  expectNumbers(app.read(), 5);
});

test("what a sink has only promised to write is counted at exit, and goes to its fallback", async () => {
  const app = scenario(`
    use(fallbackChainSink({ configureSink: { emit: () => pause(60000) }, configureFallback: file({ buffered: true }) }));
    logNumbers(0, 3);
    process.exit();
  `);
  const { stderr } = await outcomeOf(app.start());
  expect(reportsIn(stderr)).toEqual([expect.stringContaining("had not finished with 3 of its events")]);
  expectNumbers(app.read(), 3);
});

test("a sink that hangs does not keep the app from going on after closeAndFlush", async () => {
  const app = scenario(`
    use({ emit: () => new Promise(() => {}) }, file({ buffered: true }));
    logNumbers(0, 3);
    note(await Log.closeAndFlush({ timeout: 200 }));
  `);
  const { code, stderr } = await outcomeOf(app.start());
  expect([code, app.read()]).toEqual([0, "0\n1\n2\n"]);
  expect(app.facts()).toMatchObject({ timedOut: true, undelivered: 3 });
  expect(reportsIn(stderr)).toEqual([expect.stringContaining("Events not delivered: Sink 3.")]);
});

test("at exit, wrappers inside wrappers still do their work, and the innermost file gets all of it", async () => {
  const app = scenario(`
    const limited = hushlog.repeatLimitSink({ limit: 2, configure: asyncSink({ configure: file({ buffered: true }) }) });
    use(asyncSink({ configure: limited }));
    logNumbers(0, 5000);
    process.exit();
  `);
  await outcomeOf(app.start());
  expect(app.read()).toBe("0\n1\nHeld back 4998 repeats of {N}\n");
});

test("a sink that logs each summary of repeats cannot keep the process from ending", async () => {
  const app = scenario(`
    use(hushlog.repeatLimitSink({ limit: 1, configure: { emit: () => logNumbers(0, 1) } }));
    logNumbers(0, 2);
    process.exit(3);
  `);
  expect((await outcomeOf(app.start())).code).toBe(3);
});
