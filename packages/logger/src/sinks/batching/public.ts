export { type BatchedSink, type BatchingOptions, batchingSink } from "./batching-sink.js";
