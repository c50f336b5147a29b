// Usage: npm run bench:formatters -- [formatter…] [--rounds 5]
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { machine, median, printTable, scratchFolder } from "../figures.mjs";
import { TEXT } from "./columns.mjs";
import { WORKLOADS } from "./workloads.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" } },
});

const FORMATTERS =
  "CompactJsonFormatter Json Pino Gcp Aws Datadog Ecs EcsTextFormatter ElasticsearchJsonFormatter Logfmt Pretty Text JsonExpression TextExpression";
const expression = (template) => ({ formatter: { type: "ExpressionTemplate", template } });
const LAYOUTS = {
  Text: { outputTemplate: TEXT },
  JsonExpression: expression("{ {time: @t, level: @l, message: @m, error: @x, ..Rest()} }\n"),
  TextExpression: expression("[{@t:HH:mm:ss} {@l:u3}] {@m} {@p}\n{@x}"),
};
const { warmUp, calls } = WORKLOADS.small;
const RUN = { workload: "small", buffered: true, masked: true, warmUp, calls };

const folder = scratchFolder();
const file = join(folder, "events.log");
const script = fileURLToPath(new URL("measure.mjs", import.meta.url));

function measure(settings) {
  const args = ["--expose-gc", script, JSON.stringify({ ...RUN, file, ...settings })];
  const time = Number(execFileSync(process.execPath, args, { cwd: folder, timeout: 300_000 }));
  const bytes = readFileSync(file);
  let lines = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  if (lines !== RUN.warmUp + RUN.calls) throw new Error(`${JSON.stringify(settings)} wrote ${lines} lines.`);
  rmSync(file);
  return time;
}

const layoutOf = (formatter) => LAYOUTS[formatter] ?? { formatter };
const names = positionals.length > 0 ? positionals : FORMATTERS.split(" ");
// A shared machine's speed drifts, so each figure meets pino's from the same round.
const rounds = Array.from({ length: Number(options.rounds) }, () => {
  const pino = measure({ contender: "pino" });
  return { pino, times: names.map((formatter) => measure({ contender: "hushlog", ...layoutOf(formatter) })) };
});

console.log(`Events per CPU second as a ratio to pino, median of ${options.rounds}. ${machine()}.`);
printTable([
  ["Formatter", "Buffered, masked", "ns"],
  ...names.map((name, index) => [
    name,
    median(rounds.map(({ pino, times }) => pino / times[index])).toFixed(2),
    median(rounds.map(({ times }) => times[index])).toFixed(0),
  ]),
  ["pino, buffered", "1.00", median(rounds.map(({ pino }) => pino)).toFixed(0)],
]);
