import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LoggerConfiguration } from "@hushlog/logger";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { messageFormatter, setClock } from "../../../../tests/support/sinks.js";
import { fileSink } from "../index.js";

test("whatever its path and interval, a sink's retention knows its own files and no others", async () => {
  setClock(0);
  const root = temporaryFolder();
  const names = fc.stringMatching(/^[a-z0-9_.+*()[\]{}$^ -]{0,8}[a-z0-9]$/);
  const intervals = fc.constantFrom("Infinite", "Year", "Month", "Day", "Hour", "Minute");
  const times = fc.array(fc.integer({ min: 0, max: 4e12 }), { minLength: 3, maxLength: 6 });
  const property = fc.asyncProperty(names, intervals, times, async (name, rollingInterval, moments) => {
    const folder = join(root, "logs");
    const limits = { fileSizeLimitBytes: 1, rollOnFileSizeLimit: true, retainedFileCountLimit: 2 };
    const sink = fileSink({
      path: join(folder, name),
      formatter: messageFormatter,
      rollingInterval,
      ...limits,
    });
    const logger = new LoggerConfiguration().writeTo(sink).createLogger();
    for (const moment of moments) {
      vi.setSystemTime(moment);
      logger.information("x");
      writeFileSync(join(folder, `${name}~`), "");
    }
    await logger.close();
    expect(readdirSync(folder)).toHaveLength(3);
    rmSync(folder, { recursive: true });
  });
  await fc.assert(property, { numRuns: 60 });
});
