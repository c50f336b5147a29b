import { CompactJsonFormatter, LoggerConfiguration } from "@hushlog/logger";

/** A logger at Verbose that keeps each event, its compact JSON line, and that line parsed. */
export function recordingLogger(configure = (configuration) => configuration) {
  const formatter = new CompactJsonFormatter();
  const recording = { events: [], lines: [], parsed: [] };
  const sink = {
    emit(event) {
      const line = formatter.format(event);
      recording.events.push(event);
      recording.lines.push(line);
      recording.parsed.push(JSON.parse(line));
    },
  };
  const logger = configure(new LoggerConfiguration().minimumLevel("Verbose")).writeTo(sink).createLogger();
  return { logger, ...recording };
}

export const parseLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
