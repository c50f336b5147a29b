// Written by `npm run reports` from the interface in hold-until-error-sink.ts. Change that instead.

export const HOLD_UNTIL_ERROR_SINK_ARGS = {
  configure: {"resolve":"sinks","description":"The sinks that it passes events to.","isRequired":true},
  holdLevel: {"type":"string","format":"level","description":"Events of this level and below are held.","default":"Debug"},
  triggerLevel: {"type":"string","format":"level","description":"An event of this level or above releases them.","default":"Error"},
  limit: {"type":"integer","minimum":1,"description":"How many of its latest events are held for each request.","default":200},
  groupBy: {"type":"string","description":"The property that tells one piece of work from another, in place of the HTTP request or `RequestId`."},
} as const;
