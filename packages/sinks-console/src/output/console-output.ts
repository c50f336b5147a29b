import type { Formatter, LevelName } from "@hushlog/logger";
import { rankOf } from "@hushlog/logger/internal/events";

export interface ConsoleOutput {
  /** One formatter for each stream, because only one of them may be a terminal. */
  readonly stdout: Formatter;
  readonly stderr: Formatter;
  readonly standardErrorFromLevel?: LevelName | undefined;
  readonly buffered?: boolean | undefined;
}

/** The lowest rank that goes to stderr. */
export function errorRankOf({ standardErrorFromLevel }: ConsoleOutput): number {
  return standardErrorFromLevel === undefined ? Number.POSITIVE_INFINITY : rankOf(standardErrorFromLevel);
}
