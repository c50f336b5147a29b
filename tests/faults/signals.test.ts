import { describe, expect, test } from "vitest";
import { outcomeOf } from "../support/apps.js";
import { expectNumbers, firstOutput, linesOf, scenario } from "./scenario.js";

const WINDOW_BYTES = 64 * 1024;

describe.each(["SIGTERM", "SIGINT", "SIGKILL"])("%s", (signal) => {
  const killItself = `process.kill(process.pid, "${signal}"); for (;;);`;

  test("with default settings, every line whose call returned is out, and the signal ends the app", async () => {
    const app = scenario(`use(file(), stdout()); logCrashes(Log); logNumbers(0, 100000); ${killItself}`);
    const outcome = await outcomeOf(app.start());
    expect(outcome.signal).toBe(signal);
    expectNumbers(outcome.stdout, 100_000);
    expectNumbers(app.read(), 100_000);
  });

  test("from outside, in the middle of a busy loop, it leaves whole lines and no gap", async () => {
    const app = scenario(`
      use(file());
      const returned = fs.openSync("returned", "w");
      for (let n = 0; ; n++) {
        logNumbers(n, n + 1);
        fs.writeSync(returned, String(n + 1), 0);
        if (n === 5000) fs.writeSync(1, "busy");
      }
    `);
    const child = app.start();
    const outcome = outcomeOf(child);
    await firstOutput(child);
    child.kill(signal);
    expect((await outcome).signal).toBe(signal);
    const count = linesOf(app.read()).length;
    expectNumbers(app.read(), count);
    expect(count).toBeGreaterThanOrEqual(Number(app.read("returned")));
  });

  test("buffered, a busy app loses less than 64 KB", async () => {
    const app = scenario(
      `use(file({ buffered: true }), stdout({ buffered: true })); logNumbers(0, 100000); ${killItself}`,
    );
    const outcome = await outcomeOf(app.start());
    expect(outcome.signal).toBe(signal);
    for (const text of [outcome.stdout, app.read()]) {
      const count = linesOf(text).length;
      expectNumbers(text, count);
      expect((100_000 - count) * "99999\n".length).toBeLessThan(WINDOW_BYTES);
    }
  });

  test.each([
    ["is older than 100 ms", "await pause(150)"],
    ["came before an Error", "Log.error('3')"],
  ])("buffered, nothing is lost that %s", async (_, step) => {
    const app = scenario(`use(file({ buffered: true })); logNumbers(0, 3); ${step}; ${killItself}`);
    await outcomeOf(app.start());
    expect(app.read()).toMatch(/^0\n1\n2\n/);
  });
});

test("the app's own shutdown on SIGTERM runs to its end", async () => {
  const app = scenario(`
    use(asyncSink({ configure: file({ buffered: true }) }));
    const server = setInterval(() => {}, 1000);
    process.on("SIGTERM", async () => { await pause(50); logNumbers(0, 3); clearInterval(server); });
    process.kill(process.pid, "SIGTERM");
  `);
  expect(await outcomeOf(app.start())).toMatchObject({ code: 0, signal: null });
  expectNumbers(app.read(), 3);
});
