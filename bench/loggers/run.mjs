// Usage: npm run bench -- [workload…] [--columns masked,text] [--floors] [--pino-only] [--rounds 7] [--logs folder]
// `--floors` runs only the cells that have a floor, and fails if one is below it. `--pino-only` leaves out the
// other peers. `--logs` names a folder of *.log files, whose lines become the sentences.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { machine, median, printTable, scratchFolder } from "../figures.mjs";
import { COLUMNS, FLOORS, PINO_BUFFERED, PINO_DIRECT } from "./columns.mjs";
import { SECRETS, WORKLOADS } from "./workloads.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "7" },
    columns: { type: "string" },
    floors: { type: "boolean" },
    "pino-only": { type: "boolean" },
    logs: { type: "string" },
  },
});

function chosen(what, names, all) {
  const unknown = names.find((name) => !Object.hasOwn(all, name));
  if (unknown === undefined) return names.length > 0 ? names : Object.keys(all);
  console.error(`There is no ${what} "${unknown}". Choose from ${Object.keys(all).join(", ")}.`);
  process.exit(2);
}

const isWanted = (workload, name) => !options.floors || FLOORS[workload]?.[name] !== undefined;
const workloads = chosen("workload", positionals, WORKLOADS);
const names = chosen("column", options.columns?.split(",") ?? [], COLUMNS).filter(
  (name) => !(options["pino-only"] && COLUMNS[name].isSlow) && workloads.some((row) => isWanted(row, name)),
);

const folder = scratchFolder();
const file = join(folder, "events.log");
const script = fileURLToPath(new URL("measure.mjs", import.meta.url));

const LEVELS_OF_ERRORS = { error: "[ERR]", unseen: "[ERR]", warning: "[WRN]", thrown: "[WRN]" };

function checkOutput({ title, masked, contender, outputTemplate, redacts }, workload, expectedEvents) {
  const bytes = readFileSync(file);
  // In text an error takes several lines, of which only the first has a level.
  const sought = (outputTemplate && LEVELS_OF_ERRORS[workload]) ?? 10;
  let events = 0;
  for (let at = bytes.indexOf(sought); at >= 0; at = bytes.indexOf(sought, at + 1)) events++;
  if (events !== expectedEvents)
    throw new Error(`${title}, ${workload}: ${events} events, not ${expectedEvents}.`);
  const hides = Boolean(masked) || contender === "pino";
  // LogTape's patterns know a card only with separators.
  if (workload === "secrets" && !redacts && SECRETS.test(bytes.toString("latin1")) === hides)
    throw new Error(`${title}: the secrets must be in the file if, and only if, nothing masks them.`);
  rmSync(file);
}

/** A slow peer makes fewer calls, in whole turns of the loop. */
const fewer = (count) => Math.min(10_000, 500 * Math.ceil(count / 1500));

function measure(column, workload) {
  const { linesPerCall = 1, ...counts } = WORKLOADS[workload];
  const [warmUp, calls] = [counts.warmUp, counts.calls].map((count) =>
    column.isSlow ? fewer(count) : count,
  );
  const settings = { ...column, workload, file, warmUp, calls, logs: options.logs && resolve(options.logs) };
  const output = execFileSync(process.execPath, ["--expose-gc", script, JSON.stringify(settings)], {
    cwd: folder,
    timeout: 300_000,
  });
  checkOutput(column, workload, linesPerCall * (warmUp + calls));
  return Number(output);
}

const pinoFor = (column) => (column.buffered ? PINO_BUFFERED : PINO_DIRECT);

function rowFor(workload) {
  const columns = names.filter((name) => isWanted(workload, name)).map((name) => COLUMNS[name]);
  if (columns.length === 0) return [];
  const times = new Map(columns.flatMap((column) => [pinoFor(column), column]).map((column) => [column, []]));
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const [column, figures] of times) figures.push(measure(column, workload));
  }
  const cellFor = (name) => {
    const column = COLUMNS[name];
    if (!times.has(column)) return "";
    // A shared machine's speed drifts, so each figure meets pino's from the same round.
    const ratio = median(times.get(column).map((time, round) => times.get(pinoFor(column))[round] / time));
    if (!options.floors || ratio >= FLOORS[workload][name]) return ratio.toFixed(2);
    process.exitCode = 1;
    return `${ratio.toFixed(2)}, below ${FLOORS[workload][name].toFixed(2)}`;
  };
  const pinoTimes = [PINO_BUFFERED, PINO_DIRECT].map((column) => median(times.get(column) ?? [])?.toFixed(0));
  const row = [workload, ...names.map(cellFor), ...pinoTimes];
  console.error(row.join(" | "));
  return [row];
}

console.log(`Events per CPU second as a ratio to pino, median of ${options.rounds}. ${machine()}.`);
printTable([
  [
    "Workload",
    ...names.map((name) => COLUMNS[name].title),
    `${PINO_BUFFERED.title}, ns`,
    `${PINO_DIRECT.title}, ns`,
  ],
  ...workloads.flatMap(rowFor),
]);
