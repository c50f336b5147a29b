// Usage: node bench/false-alarms/run.mjs [--operators Defaults,RandomLooking] [folder of *.log files]
// Masks real data, and lists every value and line that changes. Fails when too many change without need.
import { parseArgs } from "node:util";
import { createMasker } from "hushlog";
import { printTable } from "../figures.mjs";
import { changedLines, changedValues } from "./changes.mjs";
import { lockfile, logLines, webhookExamples } from "./corpora.mjs";
import { reasonFor } from "./reasons.mjs";

const VALUES_PER_ALARM = 5000;
const LINES_PER_ALARM = 2000;

const { values: flags, positionals } = parseArgs({
  options: { operators: { type: "string", default: "Defaults" } },
  allowPositionals: true,
});
const masker = createMasker({ operators: flags.operators.split(",") });

const corpora = [
  ["Webhook examples, values", changedValues(masker, webhookExamples()), VALUES_PER_ALARM],
  ["Lockfile, values", changedValues(masker, lockfile()), VALUES_PER_ALARM],
  ...positionals.map((folder) => ["Logs, lines", changedLines(masker, logLines(folder)), LINES_PER_ALARM]),
];

const rows = corpora.map(([name, { total, changes }, perAlarm]) => {
  const verdicts = changes.map((change) => ({ ...change, reason: reasonFor(change) }));
  for (const { place, before, after, reason } of verdicts) {
    console.log(
      `${reason ?? "NEEDLESS"}\t${place}\n  - ${JSON.stringify(before)}\n  + ${JSON.stringify(after)}`,
    );
  }
  const needless = verdicts.filter(({ reason }) => reason === undefined).length;
  const allowed = Math.floor(total / perAlarm);
  if (needless > allowed) process.exitCode = 1;
  return [name, total, changes.length, needless, allowed];
});

printTable([["Data", "Read", "Changed", "Without need", "Allowed"], ...rows]);
if (positionals.length === 0) console.log("No logs were read. Name a folder of *.log files to add them.");
if (process.exitCode) console.error("Too much was changed without need.");
