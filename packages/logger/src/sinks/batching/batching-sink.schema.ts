// Written by `npm run reports` from the interface in batching-sink.ts. Change that instead.

export const BATCHING_SINK_ARGS = {
  batchSizeLimit: {"type":"integer","minimum":1,"description":"The most events in one batch.","default":1000},
  bufferingTimeLimit: {"type":"string","format":"time-span","description":"How long a batch that is not full waits for more.","default":"00:00:02"},
  queueLimit: {"type":["integer","null"],"minimum":1,"description":"The most events that may wait in memory; new ones are then dropped and counted. null lifts the limit.","default":100000},
  queueLimitBytes: {"type":["integer","null"],"minimum":1,"description":"The most bytes that may wait in memory.","default":67108864},
  retryTimeLimit: {"type":"string","format":"time-span","description":"How long events in memory wait for a failing destination before they are dropped.","default":"00:10:00"},
  eagerlyEmitFirstEvent: {"type":"boolean","default":true,"description":"Sends the first event without waiting, which shows at once that the sink works."},
} as const;
