// Runs the same code on pino and on hushlog/pino, masked, both buffered to a file. With a name: one measurement.
import { execFileSync } from "node:child_process";
import { mkdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { cpuNanoseconds, machine, median, printTable, scratchFolder } from "../figures.mjs";

const WARM_UP_ROUNDS = 8;
const ROUNDS = 21;
const STARTS = 21;
const LIBRARIES = ["hushlog/pino", "pino"];

function charge(order) {
  throw new Error(`Order ${order} was declined`);
}

const WORKLOADS = {
  "Three fields": [
    25_000,
    (log, i) => log.info({ orderId: i, customer: `c-${i & 1023}`, total: 19.99 }, "Paid"),
  ],
  "A child and two lines": [
    12_000,
    (log, i) => {
      const child = log.child({ reqId: `req-${i}` });
      child.info({ method: "GET", url: "/orders" }, "Started");
      child.info({ statusCode: 200, elapsed: i & 63 }, "Finished");
    },
  ],
  "A thrown error": [
    3000,
    (log, i) => {
      try {
        charge(i);
      } catch (err) {
        log.warn({ err }, "Charge failed");
      }
    },
  ],
  "Messages that never repeat": [
    25_000,
    (log, i) => log.info(`Order ${i} was paid by customer c-${i & 1023}`),
  ],
};

/** Each library gets its own copy of this module, so that no call site sees both. */
export async function batchOf(library, workload, dest) {
  const { default: pino } = await import(library);
  // Synchronous with a buffer is pino's cheapest way to a file.
  const destination = pino.destination({ dest, sync: true, minLength: 4096, append: false });
  const log = pino(destination);
  const [count, call] = WORKLOADS[workload];
  let next = 0;
  const work = () => {
    for (const end = next + count; next < end; next++) call(log, next);
    destination.flushSync();
  };
  return async () => (await cpuNanoseconds(work)) / count;
}

/** The two take turns in short batches, so that a busy machine slows both alike. */
async function measure(workload) {
  const batches = [];
  for (const [index, library] of LIBRARIES.entries()) {
    const copy = await import(`${import.meta.url}?${index}`);
    batches.push(await copy.batchOf(library, workload, `${index}.log`));
  }
  const rounds = [];
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    const times = [await batches[0](), await batches[1]()];
    if (round >= 0) rounds.push(times);
  }
  if (Math.abs(statSync("0.log").size / statSync("1.log").size - 1) > 0.001)
    throw new Error(`${workload}: the two files differ in size.`);
  const times = LIBRARIES.map((_, index) => median(rounds.map((round) => round[index])).toFixed(0));
  console.log(
    JSON.stringify([workload, ...times, median(rounds.map(([ours, theirs]) => theirs / ours)).toFixed(2)]),
  );
}

const compare = (workload) =>
  JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), workload]));

function compareStarts() {
  mkdirSync("node_modules");
  for (const name of ["hushlog", "pino"])
    symlinkSync(
      fileURLToPath(new URL(`../../node_modules/${name}`, import.meta.url)),
      `node_modules/${name}`,
      "junction",
    );
  // Node reads these certificates at start, which would add the same time to both sides.
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const timeOf = (library) => {
    const report = "const { user, system } = process.cpuUsage(); console.log((user + system) / 1000);";
    writeFileSync(
      "start.mjs",
      `import pino from "${library}"; pino().info({ port: 80 }, "Started"); ${report}`,
    );
    return Number(String(execFileSync(process.execPath, ["start.mjs"], { env })).match(/^[\d.]+$/m)[0]);
  };
  const rounds = Array.from({ length: STARTS }, () => LIBRARIES.map(timeOf));
  const [ours, theirs] = LIBRARIES.map((_, index) => median(rounds.map((round) => round[index])));
  console.log(
    `A process that writes one line: ${ours.toFixed(0)} ms of CPU against ${theirs.toFixed(0)}, ${(ours / theirs).toFixed(2)} times as long.`,
  );
}

const isCopy = import.meta.url.includes("?");
if (!isCopy && process.argv.length > 2) {
  await measure(process.argv[2]);
} else if (!isCopy) {
  process.chdir(scratchFolder());
  console.log(`CPU time, median of ${ROUNDS} rounds. ${machine()}.`);
  printTable([
    ["Workload", "hushlog/pino, ns", "pino, ns", "Times as fast"],
    ...Object.keys(WORKLOADS).map(compare),
  ]);
  compareStarts();
}
