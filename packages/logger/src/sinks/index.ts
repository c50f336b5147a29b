export {
  type Amount,
  type Backlog,
  type BacklogOwner,
  batchLength,
  MemoryBacklog,
} from "./batching/backlog.js";
export { Batcher } from "./batching/batcher.js";
export type { Destination, Outcome, Parcel } from "./batching/destination.js";
export { type LineDestination, writeWhenReady } from "./lines/destination.js";
export { chosenFormatter } from "./lines/layout.js";
export { LineSink } from "./lines/line-sink.js";
