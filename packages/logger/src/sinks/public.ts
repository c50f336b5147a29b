export { conditionalSink } from "./conditional-sink.js";
export type { SinkStats } from "./managed-sink.js";
export type { SinkOptions } from "./restricted-sink.js";
export type { Sink } from "./sink.js";
