export { Account } from "./account.js";
export { combineSinks } from "./combined-sink.js";
export { LONGEST_TIMER_MS, realTimers, sleep } from "./lifetime/timers.js";
export { type LineDestination, writeWhenReady } from "./lines/destination.js";
export { chosenFormatter, warnOfUnusedFormatter, withoutUnusedFormatter } from "./lines/layout.js";
export { LineSink } from "./lines/line-sink.js";
export { makeFolder } from "./make-folder.js";
export { type ManagedSink, manage } from "./managed-sink.js";
export { restrictedSink } from "./restricted-sink.js";
