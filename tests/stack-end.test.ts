import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";

// A call that has no room for its first frames throws before any code of ours runs, so the walks stop short of that.
const appThat = (walk) => `
import * as h from "hushlog";
const log = new h.LoggerConfiguration().enrich(h.withSensitiveDataMasking())
  .writeTo(h.fileSink({ path: "a.log" })).createLogger();
const values = ["plain", "ada@example.com", "4111 1111 1111 1111", "é€ token=hunter2", new Error("pwd=hunter2")];
let calls = 0, thrown = 0;
const step = (n) => log.information("Step {Password} {Value}", "hunter2", values[n % values.length]);
step(0);
${walk}
log.information("Recovered");
console.log(JSON.stringify({ calls: calls + 2, thrown, ...(await log.close()).sinks[0] }));`;

const UNWINDING = `
let depth = 0;
const walk = () => {
  try { walk(); } catch (fault) {
    if (++depth > 20 && depth < 2000) try { calls++; step(depth); } catch { thrown++; }
    throw fault;
  }
};
try { walk(); } catch {}`;

const DESCENDING = `
const room = (frames) => frames === 0 ? 0 : room(frames - 1) + 1;
const walk = () => {
  room(20);
  try { calls++; step(0); } catch { thrown++; }
  walk();
};
try { walk(); } catch {}`;

test.each([
  ["on the way back from an overflow", UNWINDING],
  ["on the way back, after a burst", `for (; calls < 5000; calls++) step(0); ${UNWINDING}`],
  ["at each level of an endless recursion", DESCENDING],
])("log calls %s neither throw nor abort, and each is counted", async (_, walk) => {
  const cwd = temporaryApp({ "app.js": appThat(walk) });
  const { stdout, stderr, code } = await runNode(["app.js"], { cwd });
  expect(code, stderr).toBe(0);
  const { calls, thrown, written, dropped, failed } = JSON.parse(stdout);
  expect({ thrown, counted: written + dropped + failed }).toEqual({ thrown: 0, counted: calls });
  const text = readFileSync(join(cwd, "a.log"), "utf8");
  expect(text.match(/\[INF\]/g)).toHaveLength(written);
  expect(text).toMatch(/Recovered\n$/);
  expect(text.match(/.*hunter2.*/)?.[0]).toBeUndefined();
  if (dropped > 0) expect(stderr).toContain("hushlog: ");
});
