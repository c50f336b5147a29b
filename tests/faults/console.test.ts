import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { outcomeOf } from "../support/apps.js";
import { expectNumbers, linesOf, reportsIn, scenario } from "./scenario.js";

const SLOW_READER = `
  import { readSync, writeSync } from "node:fs";
  const chunk = Buffer.alloc(65536);
  let [expected, rest, wrong] = [0, "", 0];
  for (let length; (length = readSync(0, chunk)) > 0; ) {
    const lines = (rest + chunk.toString("latin1", 0, length)).split("\\n");
    rest = lines.pop();
    for (const line of lines) {
      if (Number.parseInt(line) !== expected++) wrong++;
      if (expected % 20000 === 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    }
  }
  writeSync(1, JSON.stringify({ lines: expected, wrong }));
`;

test.each(["stdout()", "stdout({ buffered: true })", "asyncSink({ configure: stdout() })"])(
  "%s gives a slow reader 1,000,000 events, 200 MB, in bounded memory",
  async (sink) => {
    const app = scenario(
      `use(${sink});
      for (let n = 0; n < 1e6; n++) Log.information("{N} ${"x".repeat(192)}", n);
      await Log.closeAndFlush();
      note({ peakMegabytes: process.resourceUsage().maxRSS / 1024 });`,
      { "reader.js": SLOW_READER },
    );
    const { stdout } = await outcomeOf(app.shell(`app | (sleep 1; "$NODE" reader.js)`));
    expect(JSON.parse(stdout)).toEqual({ lines: 1e6, wrong: 0 });
    expect(app.facts().peakMegabytes).toBeLessThan(180);
  },
  180_000,
);

describe("lines keep their order with console.log", () => {
  const MIXED =
    "use(stdout()); for (let n = 0; n < 60000; n++) n % 3 ? console.log(String(n)) : logNumbers(n, n + 1);";

  test.each([
    ["a pipe whose reader starts late", "app | (sleep 1; cat)"],
    ["a file", "app > out; cat out"],
  ])("on %s", async (_, command) => {
    expectNumbers((await outcomeOf(scenario(`${MIXED} process.exit();`).shell(command))).stdout, 60_000);
  });

  test("on the socket that a parent process gives", async () => {
    expectNumbers((await outcomeOf(scenario(MIXED).start())).stdout, 60_000);
  });

  const hasScript = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;
  test.runIf(hasScript)("on a terminal", async () => {
    const app = scenario(`${MIXED} note(process.stdout.isTTY);`);
    const { stdout } = await outcomeOf(app.shell(`NO_COLOR=1 script -qec '"$NODE" app.js' /dev/null`));
    expectNumbers(stdout.replaceAll("\r", ""), 60_000);
    expect(app.facts()).toBe(true);
  });
});

test("a line longer than the pipe arrives whole when the pipe does not block", async () => {
  const app = scenario(`
    use(stdout());
    process.stdout._handle.setBlocking(false);
    for (let n = 0; n < 5; n++) Log.information("{N}{Fill}", n, "é".repeat(200000));
    process.exit();
  `);
  const { stdout } = await outcomeOf(app.shell("app | (sleep 1; cat)"));
  expectNumbers(stdout.replaceAll("é".repeat(200_000), ""), 5);
});

test("a line starts afresh after text that console.log queued before there was a logger", async () => {
  const app = scenario(`console.log("x".repeat(100000)); use(stdout()); Log.information("mine");`);
  const { stdout } = await outcomeOf(app.shell("app | (sleep 1; cat)"));
  expect(linesOf(stdout)).toContain("mine");
});

test("buffered processes that share a pipe tear no line", async () => {
  const app = scenario(
    `use(stdout({ buffered: true })); for (let n = 0; n < 50000; n++) Log.information("{Id}:{N}", process.argv[2], n);`,
  );
  const lines = linesOf((await outcomeOf(app.shell("(app a & app b & wait) | (sleep 1; cat)"))).stdout);
  for (const id of "ab")
    expectNumbers(
      lines.flatMap((line) => (line.startsWith(`${id}:`) ? `${line.slice(2)}\n` : [])).join(""),
      50_000,
    );
});

test("buffered lines for stdout and stderr go each to their own, in order", async () => {
  const app = scenario(`
    use(stdout({ buffered: true, standardErrorFromLevel: "Warning" }));
    for (let n = 0; n < 6; n++) Log.write(n % 3 ? "Information" : "Warning", "{N}", n);
  `);
  expect(await outcomeOf(app.start())).toMatchObject({ stdout: "1\n2\n4\n5\n", stderr: "0\n3\n" });
  expectNumbers((await outcomeOf(app.shell("app 2>&1"))).stdout, 6);
});

test("a console sink can serve another logger after the first is closed", async () => {
  const app = scenario(`
    const sink = stdout({ buffered: true });
    for (const n of [0, 1]) { use(sink); logNumbers(n, n + 1); await Log.closeAndFlush(); }
  `);
  expect(await outcomeOf(app.start())).toMatchObject({ stdout: "0\n1\n", stderr: "" });
});

const COLLECTOR = `
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = (text, done) => write(text.replaceAll("\\n", " collected\\n"), done);
`;

test("a process manager that has replaced process.stdout.write gets the lines", async () => {
  const { stdout } = await outcomeOf(scenario(`${COLLECTOR} use(stdout()); logNumbers(0, 2);`).start());
  expect(stdout).toBe("0 collected\n1 collected\n");
});

test.each([
  ["by default", "use(stdout(), file())"],
  ["buffered", "use(stdout({ buffered: true }), file())"],
  ["behind a replaced write", `${COLLECTOR} use(stdout(), file())`],
])("when the pipe is closed, %s, the app runs on, with one report and a full account", async (_, setUp) => {
  const app = scenario(`
    ${setUp};
    for (let n = 0; n < 100000; n += 10000) { logNumbers(n, n + 10000); await pause(1); }
    note((await Log.closeAndFlush()).sinks[0]);
  `);
  const { stderr } = await outcomeOf(app.shell("app | head -n 1"));
  const { written, dropped } = app.facts();
  expect([app.exitCode(), written + dropped, written > 0, dropped > 0]).toEqual([0, 100_000, true, true]);
  expect(reportsIn(stderr)).toEqual([expect.stringContaining("EPIPE")]);
  expectNumbers(app.read(), 100_000);
});
