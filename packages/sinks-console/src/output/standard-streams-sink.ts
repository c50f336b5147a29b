import type { Formatter, LevelName } from "@hushlog/logger";
import { Account } from "@hushlog/logger/internal/delivery";
import { rankOf } from "@hushlog/logger/internal/events";
import { encoderFor } from "@hushlog/logger/internal/formatting";
import { nodeProcess } from "@hushlog/logger/internal/runtime";
import { type LineDestination, LineSink } from "@hushlog/logger/internal/sinks";
import { openStream } from "./standard-stream.js";
import { webConsoleSink } from "./web-console-sink.js";

export interface StandardStreamsOptions {
  /** One formatter for each stream, because only one of them may be a terminal. */
  readonly stdout: Formatter;
  readonly stderr: Formatter;
  readonly standardErrorFromLevel?: LevelName | undefined;
  readonly buffered?: boolean | undefined;
}

/** Delivers formatted events to stdout and stderr, or to `console` where there are none. */
export function standardStreamsSink({
  stdout,
  stderr,
  standardErrorFromLevel,
  buffered = false,
}: StandardStreamsOptions): LineSink {
  const errorRank =
    standardErrorFromLevel === undefined ? Number.POSITIVE_INFINITY : rankOf(standardErrorFromLevel);
  if (nodeProcess === undefined) return webConsoleSink(stdout, stderr, errorRank);
  const output = { encode: encoderFor(stdout), write: openStream(nodeProcess, "stdout") };
  const errors =
    standardErrorFromLevel === undefined
      ? output
      : { encode: encoderFor(stderr), write: openStream(nodeProcess, "stderr") };
  // One buffer serves both streams and is emptied at each change, so lines keep their order under `2>&1`.
  let current = output;
  const streamFor = (rank: number): typeof output => (rank >= errorRank ? errors : output);
  const destination: LineDestination = {
    needsTurn: (event) => streamFor(event.rank) !== current,
    turn(event) {
      current = streamFor(event.rank);
    },
    write: (bytes, start, end) => current.write(bytes, start, end),
  };
  return new LineSink({
    account: new Account("Console"),
    encode: (event, bytes) => current.encode(event, bytes),
    destination,
    buffered,
  });
}
