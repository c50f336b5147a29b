// Written by `npm run reports` from the interface in in-memory-sink.ts. Change that instead.

export const IN_MEMORY_SINK_ARGS = {
  name: {"type":"string","description":"All sinks of one name are one, so a test can read the sink that configuration made."},
} as const;
