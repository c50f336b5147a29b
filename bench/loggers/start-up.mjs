// Times whole processes that load a logger, set it up and write one line.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { machine, median, printTable, scratchFolder } from "../figures.mjs";
import { writeSettings } from "./contenders/hushlog.mjs";

const ROUNDS = 41;
const HUSHLOG =
  'ReadFrom.configuration("appsettings.json").createLogger().information("Started on {Port}", 80);';
const PINO = 'pino(pino.destination({ dest: "pino.log", sync: true })).info({ port: 80 }, "Started");';
const PROGRAMS = {
  "hushlog.mjs": `import { ReadFrom } from "hushlog"; ${HUSHLOG}`,
  "pino.mjs": `import pino from "pino"; ${PINO}`,
  "hushlog.cjs": `const { ReadFrom } = require("hushlog"); ${HUSHLOG}`,
  "pino.cjs": `const pino = require("pino"); ${PINO}`,
};

process.chdir(scratchFolder());
mkdirSync("node_modules");
for (const name of ["hushlog", "pino"]) {
  symlinkSync(
    fileURLToPath(new URL(`../../node_modules/${name}`, import.meta.url)),
    `node_modules/${name}`,
    "junction",
  );
}
writeSettings({ file: "hushlog.log", buffered: false, masked: true });
for (const [name, code] of Object.entries(PROGRAMS)) writeFileSync(name, code);

// Node reads these certificates at start, which would add the same time to both sides and flatter the ratio.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
const times = Object.fromEntries(Object.keys(PROGRAMS).map((name) => [name, []]));
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, figures] of Object.entries(times)) {
    const start = performance.now();
    execFileSync(process.execPath, [name], { env });
    figures.push(performance.now() - start);
  }
}

console.log(`A process that writes one masked line, median of ${ROUNDS}. ${machine()}.`);
printTable([
  ["Loaded by", "hushlog, ms", "pino, ms", "Times as long"],
  ...Object.entries({ import: "mjs", require: "cjs" }).map(([title, extension]) => {
    const [ours, theirs] = ["hushlog", "pino"].map((name) => median(times[`${name}.${extension}`]));
    return [title, ours.toFixed(0), theirs.toFixed(0), (ours / theirs).toFixed(2)];
  }),
]);
