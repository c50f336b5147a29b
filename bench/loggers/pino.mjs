// Runs the same code on pino and on hushlog/pino, masked, both buffered to a file. With a name: one measurement.
import { execFileSync } from "node:child_process";
import { mkdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { cpuNanoseconds, machine, median, printTable, scratchFolder } from "../figures.mjs";

const ROUNDS = 3;
const STARTS = 21;
const LIBRARIES = ["hushlog/pino", "pino"];

function charge(order) {
  throw new Error(`Order ${order} was declined`);
}

const WORKLOADS = {
  "Three fields": [
    400_000,
    (log, i) => log.info({ orderId: i, customer: `c-${i & 1023}`, total: 19.99 }, "Paid"),
  ],
  "A child and two lines": [
    200_000,
    (log, i) => {
      const child = log.child({ reqId: `req-${i}` });
      child.info({ method: "GET", url: "/orders" }, "Started");
      child.info({ statusCode: 200, elapsed: i & 63 }, "Finished");
    },
  ],
  "A thrown error": [
    40_000,
    (log, i) => {
      try {
        charge(i);
      } catch (err) {
        log.warn({ err }, "Charge failed");
      }
    },
  ],
  "Messages that never repeat": [
    400_000,
    (log, i) => log.info(`Order ${i} was paid by customer c-${i & 1023}`),
  ],
};

async function measure(library, workload, dest) {
  const { default: pino } = await import(library);
  // Synchronous with a buffer is pino's cheapest way to a file.
  const destination = pino.destination({ dest, sync: true, minLength: 4096, append: false });
  const log = pino(destination);
  const [count, call] = WORKLOADS[workload];
  const work = () => {
    for (let i = 0; i < count; i++) call(log, i);
    destination.flushSync();
  };
  for (let i = 0; i < count / 4; i++) call(log, i);
  console.log(JSON.stringify({ time: (await cpuNanoseconds(work)) / count, bytes: statSync(dest).size }));
}

function compare(workload) {
  const script = fileURLToPath(import.meta.url);
  const rounds = Array.from({ length: ROUNDS }, () =>
    LIBRARIES.map((library) =>
      JSON.parse(execFileSync(process.execPath, [script, library, workload, "out.log"])),
    ),
  );
  if (rounds.some(([ours, theirs]) => Math.abs(ours.bytes / theirs.bytes - 1) > 0.02))
    throw new Error(`${workload}: the two files differ in size.`);
  const [ours, theirs] = LIBRARIES.map((_, index) => median(rounds.map((round) => round[index].time)));
  return [workload, ours.toFixed(0), theirs.toFixed(0), (theirs / ours).toFixed(2)];
}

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

if (process.argv.length > 2) {
  await measure(...process.argv.slice(2));
} else {
  process.chdir(scratchFolder());
  console.log(`CPU time, median of ${ROUNDS} processes. ${machine()}.`);
  printTable([
    ["Workload", "hushlog/pino, ns", "pino, ns", "Times as fast"],
    ...Object.keys(WORKLOADS).map(compare),
  ]);
  compareStarts();
}
