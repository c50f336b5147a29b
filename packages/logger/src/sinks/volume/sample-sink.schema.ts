// Written by `npm run reports` from the interface in sample-sink.ts. Change that instead.

export const SAMPLE_SINK_ARGS = {
  configure: {"resolve":"sinks","description":"The sinks that it passes events to.","isRequired":true},
  rates: {"description":"The share of each level's events to keep, from 0 to 1. A level that is not named is kept whole.","isRequired":true},
} as const;
