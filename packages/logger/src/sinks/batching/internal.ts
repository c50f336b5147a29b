export { type Amount, type Backlog, type BacklogOwner, batchLength, MemoryBacklog } from "./backlog.js";
export { Batcher } from "./batcher.js";
export type { Destination, Outcome, Parcel } from "./destination.js";
export { BATCHING_ARGUMENTS } from "./plugin.js";
export { BATCHING_DEFAULTS, limitOf } from "./settings.js";
