// The yardstick: reads a file line by line and writes each line out again, in batches.
import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";

const lines = createInterface({
  input: createReadStream(process.argv[2]),
  crlfDelay: Number.POSITIVE_INFINITY,
});
let batch = "";
lines.on("line", (line) => {
  batch += `${line}\n`;
  if (batch.length < 65_536) return;
  process.stdout.write(batch);
  batch = "";
});
lines.on("close", () => process.stdout.write(batch));
