// Shows that time grows in step with the number of fields, beside pino.
import { cpuNanoseconds, machine, median, printTable, scratchFolder } from "../figures.mjs";
import * as hushlog from "./contenders/hushlog.mjs";
import * as pino from "./contenders/pino.mjs";
import { repeat } from "./timing.mjs";

const FIELDS_PER_ROUND = 2_000_000;

process.chdir(scratchFolder());
const loggers = [
  hushlog.open({ file: "hushlog.log", buffered: true, masked: true }),
  await pino.open({ file: "pino.log", buffered: true }),
];

function recordOf(width, serial) {
  const fields = Array.from({ length: width }, (_, i) => [
    `field${i}`,
    i % 2 ? serial + i : `value ${serial} ${i}`,
  ]);
  return JSON.parse(JSON.stringify(Object.fromEntries(fields)));
}

const rows = [];
for (const width of [20, 200, 2000]) {
  const records = Array.from({ length: 40_000 / width }, (_, serial) => recordOf(width, serial));
  const times = loggers.map(() => []);
  for (let round = 0; round < 5; round++) {
    for (const [index, { nested }] of loggers.entries()) {
      times[index].push(await cpuNanoseconds(() => repeat(nested, records, FIELDS_PER_ROUND / width)));
    }
  }
  const [ours, theirs] = times.map((figures) => median(figures) / FIELDS_PER_ROUND);
  rows.push([width, ours.toFixed(0), theirs.toFixed(0), (theirs / ours).toFixed(2)]);
}

console.log(`Buffered and masked, median of 5. ${machine()}.`);
printTable([["Fields", "CPU ns a field", "pino's", "Ratio to pino"], ...rows]);
for (const { close } of loggers) await close();
