// Written by `npm run reports` from the interface in stream-sink.ts. Change that instead.

export const STREAM_SINK_ARGS = {
  formatter: {"resolve":"formatter","description":"Makes each event's line. The default is compact JSON."},
  outputTemplate: {"type":"string","description":"Writes text in this layout, in place of a formatter."},
  queueLimitBytes: {"type":["integer","null"],"minimum":1,"description":"How much may wait for a slow stream, after which events are dropped. null lifts the limit.","default":16777216},
} as const;
