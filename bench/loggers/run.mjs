// Usage: npm run bench -- [workload…] [--rounds 7] [--pino-only]
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { machine, median, printTable, scratchFolder } from "../figures.mjs";
import { ITEMS, SECRETS, WORKLOADS } from "./workloads.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "7" }, "pino-only": { type: "boolean" } },
});

const PINO_BUFFERED = { title: "pino, buffered", contender: "pino", buffered: true };
const PINO_DIRECT = { title: "pino, write-through", contender: "pino", buffered: false };
const COLUMNS = [
  { title: "Buffered, masking off", contender: "hushlog", buffered: true, masked: false },
  { title: "Buffered, masked", contender: "hushlog", buffered: true, masked: true },
  { title: "Write-through, masked", contender: "hushlog", buffered: false, masked: true },
  { title: "winston", contender: "winston", buffered: true, isSlow: true },
  { title: "LogTape", contender: "logtape", buffered: true, isSlow: true },
].filter((column) => !(options["pino-only"] && column.isSlow));

const folder = scratchFolder();
const file = join(folder, "events.log");
const script = fileURLToPath(new URL("measure.mjs", import.meta.url));

function checkOutput({ title, masked, contender }, workload, expectedLines) {
  const bytes = readFileSync(file);
  let lines = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  if (lines !== expectedLines)
    throw new Error(`${title}, ${workload}: ${lines} lines, not ${expectedLines}.`);
  if (workload === "secrets" && SECRETS.test(bytes.toString("latin1")) === (masked || contender === "pino")) {
    throw new Error(`${title}: the secrets must be in the file if, and only if, nothing masks them.`);
  }
  rmSync(file);
}

function measure(column, workload) {
  const passes = column.isSlow ? 1 : ({ disabled: 500, plain: 10, scalars: 5 }[workload] ?? 3);
  const settings = {
    ...column,
    workload,
    file,
    warmUp: ITEMS * Math.ceil(passes / 5),
    calls: ITEMS * passes,
  };
  const output = execFileSync(process.execPath, ["--expose-gc", script, JSON.stringify(settings)], {
    cwd: folder,
    timeout: 300_000,
  });
  checkOutput(column, workload, workload === "disabled" ? 0 : settings.warmUp + settings.calls);
  return Number(output);
}

const pinoFor = (column) => (column.buffered ? PINO_BUFFERED : PINO_DIRECT);

function rowFor(workload) {
  const runs = COLUMNS.flatMap((column) => [pinoFor(column), column]);
  const times = new Map(runs.map((column) => [column, []]));
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const [column, figures] of times) figures.push(measure(column, workload));
  }
  // A shared machine's speed drifts, so each figure meets pino's from the same round.
  const ratioOf = (column) =>
    median(times.get(column).map((time, round) => times.get(pinoFor(column))[round] / time));
  const pinoTimes = [PINO_BUFFERED, PINO_DIRECT].map((column) => median(times.get(column)).toFixed(0));
  return [workload, ...COLUMNS.map((column) => ratioOf(column).toFixed(2)), ...pinoTimes];
}

console.log(`Events per CPU second as a ratio to pino, median of ${options.rounds}. ${machine()}.`);
printTable([
  [
    "Workload",
    ...COLUMNS.map(({ title }) => title),
    `${PINO_BUFFERED.title}, ns`,
    `${PINO_DIRECT.title}, ns`,
  ],
  ...(positionals.length > 0 ? positionals : WORKLOADS).map(rowFor),
]);
