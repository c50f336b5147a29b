import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { outcomeOf } from "../support/apps.js";
import { expectNumbers, linesOf, scenario } from "./scenario.js";

const EACH = 25_000;
const LIMIT = 200_000;

const write = (options) => `
  async function write(id) {
    const rolling = { fileSizeLimitBytes: ${LIMIT}, rollOnFileSizeLimit: true, retainedFileCountLimit: null };
    use(file({ shared: true, ...rolling, ...${JSON.stringify(options)} }));
    // All start together, and some lines are longer than a page.
    fs.writeFileSync("ready/" + id, "");
    while (fs.readdirSync("ready").length < 5) await pause(1);
    for (let n = 0; n < ${EACH}; n++) Log.information("{Id} {N} {Fill}", id, n, "x".repeat(n % 500 ? n % 60 : 9000));
    await pause(${options.gzip ? 2500 : 0});
    await Log.closeAndFlush();
  }
`;

const CLUSTER = `
  const { default: cluster } = await import("node:cluster");
  if (cluster.isPrimary) for (let i = 0; i < 4; i++) cluster.fork();
  else { await write(cluster.worker.id); cluster.worker.disconnect(); }
`;
const THREADS = `
  const { isMainThread, workerData, Worker } = await import("node:worker_threads");
  if (isMainThread) for (const workerData of [1, 2, 3, 4]) new Worker(new URL(import.meta.url), { workerData });
  else await write(workerData);
`;

test.each([
  ["4 processes", CLUSTER, {}],
  ["4 worker threads", THREADS, {}],
  ["4 processes that compress", CLUSTER, { gzip: true }],
  ["4 processes that write a byte order mark", CLUSTER, { encoding: "utf-8-bom" }],
])("%s share one rolling file, and no line is lost, torn or repeated", async (_, program, options) => {
  const app = scenario(write(options) + program, { "ready/0": "" });
  expect(await outcomeOf(app.start())).toMatchObject({ code: 0, stderr: "" });

  const names = readdirSync(join(app.folder, "logs")).sort((a, b) => (a < b ? -1 : 1));
  const expected = names.map((_, n) => (n === 0 ? "app.log" : `app_${String(n).padStart(3, "0")}.log`));
  expect(names.map((name) => name.replace(/\.gz$/, ""))).toEqual(expected);
  expect(names.length).toBeGreaterThan(20);
  expect(names[0].endsWith(".gz")).toBe(Boolean(options.gzip));

  const numbers = { 1: "", 2: "", 3: "", 4: "" };
  for (const name of names) {
    const stored = readFileSync(join(app.folder, "logs", name));
    const text = String(name.endsWith(".gz") ? gunzipSync(stored) : stored);
    // Each writer may add one line to a file that it last saw under the limit.
    expect(text.length).toBeLessThan(LIMIT + 4 * 9100);
    expect(text.startsWith("\ufeff")).toBe(Boolean(options.encoding));
    for (const line of linesOf(text.replace(/^\ufeff/, ""))) {
      const [id, n, fill, ...rest] = line.split(" ");
      const isWhole = id in numbers && rest.length === 0 && fill === "x".repeat(n % 500 ? n % 60 : 9000);
      if (!isWhole) expect.unreachable(`${name} has a torn line: ${JSON.stringify(line.slice(0, 40))}`);
      numbers[id] += `${n}\n`;
    }
  }
  for (const text of Object.values(numbers)) expectNumbers(text, EACH);
});
