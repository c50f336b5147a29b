import { Account, type ManagedSink } from "@hushlog/logger/internal/delivery";
import { encoderFor } from "@hushlog/logger/internal/formatting";
import { nodeProcess } from "@hushlog/logger/internal/runtime";
import { type LineDestination, LineSink } from "@hushlog/logger/internal/sinks";
import { type ConsoleOutput, errorRankOf } from "./console-output.js";
import { openStream } from "./standard-stream.js";
import { webConsoleSink } from "./web-console-sink.js";

/** Delivers formatted events to stdout and stderr, or to `console` where there are none. */
export function standardStreamsSink(options: ConsoleOutput): ManagedSink {
  if (nodeProcess === undefined) return webConsoleSink(options);
  const { stdout, stderr, standardErrorFromLevel, buffered = false } = options;
  const errorRank = errorRankOf(options);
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
