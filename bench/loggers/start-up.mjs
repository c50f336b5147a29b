// Times whole processes that load a logger, set it up and write one line.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { machine, median, printTable, scratchFolder } from "../figures.mjs";
import { writeSettings } from "./contenders/hushlog.mjs";

const ROUNDS = 41;
const TO_FILE = 'pino(pino.destination({ dest: "pino.log", sync: true })).info({ port: 80 }, "Started");';
const TO_STDOUT = 'pino().info({ port: 80 }, "Started");';

/** For hushlog and for pino: what is loaded, from where, and what is done with it. */
const SET_UPS = {
  "appsettings.json": [
    [
      "{ ReadFrom }",
      "hushlog",
      'ReadFrom.configuration("appsettings.json").createLogger().information("Started on {Port}", 80);',
    ],
    ["pino", "pino", TO_FILE],
  ],
  "createLogger()": [
    ["{ createLogger }", "hushlog", 'createLogger().info({ port: 80 }, "Started");'],
    ["pino", "pino", TO_STDOUT],
  ],
  "hushlog/pino": [
    ["pino", "hushlog/pino", TO_STDOUT],
    ["pino", "pino", TO_STDOUT],
  ],
};
const LOADERS = {
  mjs: (names, from) => `import ${names} from "${from}";`,
  cjs: (names, from) => `const ${names} = require("${from}");`,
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
// Node reads these certificates at start, which would add the same time to both sides and flatter the ratio.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

function millisecondsFor(program) {
  const start = performance.now();
  execFileSync(process.execPath, [program], { env });
  return performance.now() - start;
}

function cellFor(sides, extension) {
  const programs = sides.map(([names, from, code], side) => {
    writeFileSync(`${side}.${extension}`, LOADERS[extension](names, from) + code);
    return `${side}.${extension}`;
  });
  const rounds = Array.from({ length: ROUNDS }, () => programs.map(millisecondsFor));
  const [ours, theirs] = [0, 1].map((side) => median(rounds.map((times) => times[side])));
  return `${(ours / theirs).toFixed(2)} (${ours.toFixed(0)} ms, ${theirs.toFixed(0)} ms)`;
}

console.log(`A process that writes one masked line, times pino's, median of ${ROUNDS}. ${machine()}.`);
printTable([
  ["Set-up", "By import", "By require"],
  ...Object.entries(SET_UPS).map(([title, sides]) => [title, cellFor(sides, "mjs"), cellFor(sides, "cjs")]),
]);
