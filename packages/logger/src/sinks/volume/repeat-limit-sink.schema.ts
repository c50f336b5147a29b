// Written by `npm run reports` from the interface in repeat-limit-sink.ts. Change that instead.

export const REPEAT_LIMIT_SINK_ARGS = {
  configure: {"resolve":"sinks","description":"The sinks that it passes events to.","isRequired":true},
  limit: {"type":"integer","minimum":1,"description":"How many events of one template and level pass in a period.","default":10},
  period: {"type":"string","format":"time-span","description":"Starts at a template's first event.","default":"00:01:00"},
} as const;
