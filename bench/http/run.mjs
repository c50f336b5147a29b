// Usage: node bench/http/run.mjs [--rounds 21] [--requests 5000] [--kind signed-in] [--framework express]
import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import autocannon from "autocannon";
import { machine, median, printTable, scratchFolder } from "../figures.mjs";
import { REQUESTS } from "./requests.mjs";

const { values: options } = parseArgs({
  options: {
    rounds: { type: "string", default: "21" },
    requests: { type: "string", default: "5000" },
    kind: { type: "string", default: "bare" },
    framework: { type: "string", default: "node:http" },
  },
});
if (!Object.hasOwn(REQUESTS, options.kind))
  throw new Error(`--kind is one of ${Object.keys(REQUESTS).join(", ")}.`);

const ROWS = [
  { title: "no logging", logging: "none" },
  { title: "pino, write-through", logging: "pino", buffered: false },
  { title: "hushlog, write-through, masked", logging: "hushlog", buffered: false },
  { title: "pino, buffered", logging: "pino", buffered: true },
  { title: "hushlog, buffered, masked", logging: "hushlog", buffered: true },
];
const WARM_UP_REQUESTS = 25_000;

const folder = scratchFolder();

function checkOutput({ title, logging }, file, requests) {
  // Fastify also says when a request comes in.
  const linesEach = logging === "pino" && options.framework === "fastify" ? 3 : 2;
  const text = readFileSync(file, "latin1");
  const lines = text.split("\n").length - 1;
  if (lines !== linesEach * requests) throw new Error(`${title}: ${lines} lines for ${requests} requests.`);
  if (text.includes("@example.com")) throw new Error(`${title}: an e-mail address was not masked.`);
}

async function start(row) {
  const file = join(folder, `${ROWS.indexOf(row)}.log`);
  const settings = JSON.stringify({ ...row, file, framework: options.framework });
  const server = fork(new URL("server.mjs", import.meta.url), [settings], { cwd: folder });
  const [port] = await once(server, "message");
  async function usage() {
    server.send("usage");
    return (await once(server, "message"))[0];
  }
  async function measure(amount) {
    const load = {
      url: `http://127.0.0.1:${port}`,
      requests: REQUESTS[options.kind],
      amount,
      connections: 50,
    };
    const before = await usage();
    // autocannon ends only at a sample, so frequent ones keep its idle time out of the figure.
    const { errors, non2xx } = await autocannon({ ...load, sampleInt: 10 });
    if (errors + non2xx > 0) throw new Error(`${row.title}: ${errors + non2xx} requests failed.`);
    const after = await usage();
    const requests = after.requests - before.requests;
    return {
      perSecond: (1000 * requests) / (after.time - before.time),
      cpu: (after.microseconds - before.microseconds) / requests,
    };
  }
  async function stop() {
    const { requests } = await usage();
    server.disconnect();
    await once(server, "exit");
    if (row.logging !== "none") checkOutput(row, file, requests);
  }
  await measure(WARM_UP_REQUESTS);
  return { row, measure, stop };
}

// All stay up and take short turns, so that other load on the machine falls on each alike.
const services = [];
for (const row of ROWS) services.push(await start(row));
const results = new Map(ROWS.map((row) => [row, []]));
for (let round = 0; round < Number(options.rounds); round++) {
  for (const { row, measure } of services) results.get(row).push(await measure(Number(options.requests)));
}
for (const { stop } of services) await stop();

const figureOf = (row, name) => median(results.get(row).map((figures) => figures[name]));

function cellsOf(row) {
  const peer = ROWS.find(({ logging, buffered }) => logging === "pino" && buffered === row.buffered);
  const [perSecond, cpu] = [figureOf(row, "perSecond"), figureOf(row, "cpu")];
  const ratios = peer ? [perSecond / figureOf(peer, "perSecond"), figureOf(peer, "cpu") / cpu] : [];
  return [
    row.title,
    perSecond.toFixed(0),
    ratios[0]?.toFixed(2) ?? "",
    cpu.toFixed(1),
    ratios[1]?.toFixed(2) ?? "",
  ];
}

console.log(
  `A service on ${options.framework}, ${options.kind} requests, median of ${options.rounds}. ${machine()}.`,
);
printTable([
  ["Service", "Requests a second", "Ratio to pino", "CPU µs a request", "Ratio by CPU time"],
  ...ROWS.map(cellsOf),
]);
