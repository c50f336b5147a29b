// Written by `npm run reports` from the interface in diagnostic-trace-sink.ts. Change that instead.

export const DIAGNOSTIC_TRACE_SINK_ARGS = {
  channel: {"type":"string","description":"The channel's name.","default":"hushlog"},
} as const;
