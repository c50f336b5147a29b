// Usage: node bench/cli/run.mjs [--megabytes 1000] [copy|mask|scan|run|view…], after npm run build
import { spawnSync } from "node:child_process";
import { closeSync, createReadStream, openSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { machine, printTable, scratchFolder } from "../figures.mjs";
import { SAMPLES, writeSample } from "./samples.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { megabytes: { type: "string", default: "1000" } },
});

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const command = beside("../../dist/bin.mjs");

/** `expected` is what the output must hold: its lines, and its e-mail addresses. Under `least` MB per CPU second, the benchmark fails. */
const PROGRAMS = {
  copy: { args: [beside("line-copy.mjs")], expected: ({ lines, leaks }) => [lines, leaks] },
  mask: { args: [command, "mask"], expected: ({ lines }) => [lines, 0] },
  scan: { args: [command, "scan"], expected: ({ leaks }) => [leaks, 0], status: 1 },
  // The time is the command's own, without that of `cat`.
  run: { args: [command, "run", "--", "cat"], expected: ({ lines }) => [lines, 0], least: 50 },
  view: { args: [command, "view"], expected: ({ lines, leaks }) => [lines, leaks] },
};

const folder = scratchFolder();
const [inputPath, outputPath] = ["input.log", "output.log"].map((name) => join(folder, name));

async function countOutput() {
  let [lines, addresses, rest] = [0, 0, ""];
  for await (const chunk of createReadStream(outputPath, "latin1")) {
    const complete = (rest + chunk).split("\n");
    rest = complete.pop();
    lines += complete.length;
    addresses += complete.filter((line) => line.includes("@example.com")).length;
  }
  return [lines, addresses];
}

async function measure(name, sample) {
  const { args, expected, status = 0 } = PROGRAMS[name];
  const output = openSync(outputPath, "w");
  const preload = new URL("usage.mjs", import.meta.url).href;
  const result = spawnSync(process.execPath, ["--import", preload, ...args, "input.log"], {
    cwd: folder,
    stdio: ["ignore", output, "pipe", "pipe"],
  });
  closeSync(output);
  const counts = await countOutput();
  if (result.status !== status || String(counts) !== String(expected(sample))) {
    throw new Error(
      `${name}: exit code ${result.status}, and ${counts} in place of ${expected(sample)}.\n${result.stderr}`,
    );
  }
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(result.output[3]);
  return { speed: sample.bytes / (userCPUTime + systemCPUTime), memory: (maxRSS * 1024) / 1e6 };
}

const rows = [["Input", "Program", "MB per CPU second", "Speed ÷ copy", "Peak memory, MB"]];
for (const [kind, lineNumber] of Object.entries(SAMPLES)) {
  const sample = writeSample(inputPath, lineNumber, Number(options.megabytes));
  let copy;
  for (const name of new Set(["copy", ...(positionals.length > 0 ? positionals : Object.keys(PROGRAMS))])) {
    const { speed, memory } = await measure(name, sample);
    copy ??= speed;
    if (speed < PROGRAMS[name].least) {
      console.error(`${name} is under ${PROGRAMS[name].least} MB per CPU second on ${kind}.`);
      process.exitCode = 1;
    }
    rows.push([kind, name, speed.toFixed(0), (speed / copy).toFixed(2), memory.toFixed(0)]);
  }
}
console.log(`${options.megabytes} MB of each input. ${machine()}`);
printTable(rows);
