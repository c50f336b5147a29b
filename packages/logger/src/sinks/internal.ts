export { Account } from "./account.js";
export { combineSinks } from "./combined-sink.js";
export { watchExit } from "./lifetime/process-exit.js";
export { LONGEST_TIMER_MS, realTimers, sleep } from "./lifetime/timers.js";
export { type LineDestination, writeWhenReady } from "./lines/destination.js";
export { LineSink } from "./lines/line-sink.js";
export { type ManagedSink, manage, wrapSink } from "./managed-sink.js";
export { restrictedSink } from "./restricted-sink.js";
