import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { LoggerConfiguration, SelfLog } from "@hushlog/logger";
import { onTestFinished, vi } from "vitest";

/** A logger at Verbose that writes to `sinks`, and is closed when the test ends. */
export function loggerFor(...sinks) {
  const configuration = new LoggerConfiguration().minimumLevel("Verbose");
  for (const sink of sinks) configuration.writeTo(sink);
  const logger = configuration.createLogger();
  onTestFinished(() => logger.close({ timeout: 1000 }).then(() => {}));
  return logger;
}

/** One line for each event, with nothing but the message. */
export const messageFormatter = { format: (event) => `${event.renderMessage()}\n` };

/** The text of each file in a folder, by name. */
export const contentsOf = (folder, encoding = "utf8") =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), encoding)]));

/** What the logger says about itself until the test ends. All that goes to stderr is among it. */
export function diagnostics() {
  const lines = [];
  SelfLog.enable((line) => lines.push(line));
  onTestFinished(() => SelfLog.disable());
  return lines;
}

/** Stops `Date` at a moment, until the test ends. */
export function setClock(moment) {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(moment) });
  onTestFinished(() => void vi.useRealTimers());
}

/** The written, queued, dropped and failed counts of one row. */
export function countsOf(logger, row = 0) {
  const { written, queued, dropped, failed } = logger.stats()[row];
  return [written, queued, dropped, failed];
}

export const brokenSink = () => ({
  emit() {
    throw new Error("broken");
  },
});

export const numbersUpTo = (count) => Array.from({ length: count }, (_, index) => index);
