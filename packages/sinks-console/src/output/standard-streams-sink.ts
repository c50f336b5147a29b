import { writeSync } from "node:fs";
import type { Formatter, LogLevel, Sink } from "@hushlog/logger";
import { manage, rankOf, recordOf } from "@hushlog/logger/internal";

export interface StandardStreamsOptions {
  /** One formatter for each stream, because only one of them may be a terminal. */
  readonly stdout: Formatter;
  readonly stderr: Formatter;
  readonly standardErrorFromLevel?: LogLevel | undefined;
  readonly buffered?: boolean | undefined;
}

/** Delivers formatted events to stdout and stderr. */
export function standardStreamsSink({
  stdout,
  stderr,
  standardErrorFromLevel,
}: StandardStreamsOptions): Sink {
  const errorRank =
    standardErrorFromLevel === undefined ? Number.POSITIVE_INFINITY : rankOf(standardErrorFromLevel);
  const emit: Sink["emit"] = (event) =>
    recordOf(event).rank >= errorRank
      ? writeSync(2, stderr.format(event))
      : writeSync(1, stdout.format(event));
  return manage({ emit }, "Console");
}
