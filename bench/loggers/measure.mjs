// One logger, one workload, in a process of its own. Prints nanoseconds of CPU time for each call.
import { cpuNanoseconds } from "../figures.mjs";
import { repeat, warm } from "./timing.mjs";
import { itemsFor, WORKLOADS } from "./workloads.mjs";

const settings = JSON.parse(process.argv[2]);
const { contender, workload, warmUp, calls } = settings;
const items = itemsFor(workload, settings.logs);
const logger = await (await import(`./contenders/${contender}.mjs`)).open(settings);

const call = logger[WORKLOADS[workload].call ?? workload];

async function measure() {
  // What making the data left behind is no logger's to collect.
  globalThis.gc();
  await warm(call, items, warmUp);
  const time = await cpuNanoseconds(async () => {
    await repeat(call, items, calls, warmUp);
    await logger.close();
  });
  console.log(time / calls);
}

await (workload === "context" ? logger.inContext(measure) : measure());
