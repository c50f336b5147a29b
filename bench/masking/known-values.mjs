// Usage: node bench/masking/known-values.mjs
// Fails when 1,000 known values cost more than 1.2 times what 10 do.
import { createHash } from "node:crypto";
import { CompactJsonFormatter, createMasker, LoggerConfiguration, withSensitiveDataMasking } from "hushlog";
import { cpuNanoseconds, machine, median, printTable } from "../figures.mjs";
import { itemsFor } from "../loggers/workloads.mjs";

const COUNTS = [0, 10, 1000];
const MOST_RATIO = 1.2;
const ROUNDS = 41;
const CALLS = 1000;

/** From 8 to 40 characters. The shortest value sets how closely a text is sampled, so each set has one of 8. */
const secret = (i) =>
  `7${createHash("sha256").update(`${i}`).digest("base64url")}`.slice(0, 8 + ((i * 7) % 33));

/** The environment is read when masking is set up, so each contender has values of its own. */
function contenderWith(count) {
  for (let i = 0; i < count; i++) process.env[`SERVICE_${i}_PASSWORD`] = secret(i);
  const formatter = new CompactJsonFormatter();
  const log = new LoggerConfiguration()
    .enrich(withSensitiveDataMasking())
    .writeTo({ emit: (event) => formatter.format(event) })
    .createLogger();
  const masker = createMasker();
  for (let i = 0; i < count; i++) {
    if (masker.maskText(secret(i)) === secret(i)) throw new Error(`Value ${i} is not known.`);
    delete process.env[`SERVICE_${i}_PASSWORD`];
  }
  return { log, masker };
}

const [requests, orders, errors] = ["scalars", "nested", "error"].map((name) =>
  itemsFor(name).slice(0, CALLS),
);
const lines = requests.map(
  ({ path, status }, i) => `${orders[i].createdAt} GET ${path} ${status} ${orders[i].note}`,
);
const longText = Buffer.from(lines.join("\n").repeat(4)).toString();
const leaks = lines.map((line, i) => `${line} ${secret(i % 10)}`);

const WORKLOADS = {
  scalars: ({ log }) =>
    requests.map((it) => log.information("Handled {Path} with {Status}", it.path, it.status)),
  nested: ({ log }) => orders.map((order) => log.information("Placed {@Order}", order)),
  error: ({ log }) => errors.map((error) => log.error(error, "The checkout failed")),
  "a known value in each event": ({ log }) => leaks.map((text) => log.information("Got {Text}", text)),
  "maskText, 500 KB": ({ masker }) => masker.maskText(longText),
};

const contenders = COUNTS.map(contenderWith);
const rows = [];
for (const [name, work] of Object.entries(WORKLOADS)) {
  const rounds = [];
  while (rounds.length < 2 * ROUNDS) {
    const times = [];
    for (const contender of contenders) times.push(await cpuNanoseconds(() => work(contender)));
    rounds.push(times);
  }
  // The first half warms up. A shared machine's speed drifts, so counts are compared within a round.
  const ratios = [1, 2].map((at) => median(rounds.slice(ROUNDS).map((times) => times[at] / times[at - 1])));
  if (ratios[1] > MOST_RATIO) process.exitCode = 1;
  rows.push([name, ...ratios.map((ratio) => ratio.toFixed(2))]);
}

printTable([["Workload", "10 values / none", "1,000 values / 10"], ...rows]);
console.log(machine());
if (process.exitCode) console.error(`1,000 values cost more than ${MOST_RATIO} times what 10 do.`);
