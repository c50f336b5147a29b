// Shows that memory stays flat over ten million events, and over a million templates, shapes and stacks that never repeat.
import { devNull } from "node:os";
import { cpuNanoseconds, machine, printTable, scratchFolder } from "../figures.mjs";
import { open } from "./contenders/hushlog.mjs";
import { repeat } from "./timing.mjs";
import { itemsFor } from "./workloads.mjs";

const GROWTH_ALLOWED_MB = 8;

process.chdir(scratchFolder());
const { log, scalars, close } = open({ file: devNull, buffered: true, masked: true });
const items = itemsFor("scalars");
let serial = 0;

function errorFromNewPlace() {
  const stack = `Error: no\n    at run (/srv/app/job.js:${serial++}:1)`;
  return Object.assign(Object.create(Error.prototype), { message: "no", stack });
}

async function rowsFor(title, call, tenth) {
  const readings = [];
  for (let part = 1; part <= 10; part++) {
    const time = await cpuNanoseconds(() => repeat(call, items, tenth));
    globalThis.gc();
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    readings.push({
      count: part * tenth,
      held: (heapUsed + arrayBuffers) / 1e6,
      rss: rss / 1e6,
      time: time / tenth,
    });
  }
  const peakOf = (half) => Math.max(...half.map(({ held }) => held));
  if (peakOf(readings.slice(5)) > peakOf(readings.slice(0, 5)) + GROWTH_ALLOWED_MB) process.exitCode = 1;
  return [readings[0], readings[9]].map(({ count, held, rss, time }) => [
    title,
    count.toLocaleString("en"),
    ...[held, rss, time].map((figure) => figure.toFixed(0)),
  ]);
}

console.log(`Buffered and masked. ${machine()}.`);
printTable([
  ["Events", "Logged so far", "Held after a collection, MB", "Resident, MB", "CPU ns an event"],
  ...(await rowsFor("one template", scalars, 1_000_000)),
  ...(await rowsFor(
    "a new template each",
    (it) => log.information(`Job ${serial++} read {Path}`, it.path),
    100_000,
  )),
  ...(await rowsFor(
    "a new key each",
    (it) => log.information("{@Job}", { [`job${serial++}`]: it.path }),
    100_000,
  )),
  ...(await rowsFor("a new stack each", () => log.warning(errorFromNewPlace(), "Failed"), 100_000)),
]);
await close();
