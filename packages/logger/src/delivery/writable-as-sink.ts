import type { ManagedSink } from "./managed-sink.js";
import { StreamWriter } from "./stream-writer.js";
import type { WritableLike } from "./streams.js";

/** For a Node stream that is given where a sink is expected. */
export function writableAsSink(stream: WritableLike): ManagedSink {
  return new StreamWriter(stream);
}
