// Written by `npm run reports` from the interface in sample-sink.ts. Change that instead.

export const SAMPLE_SINK_ARGS = {
  configure: {"resolve":"sinks","description":"The sinks that it passes events to.","isRequired":true},
  rates: {"description":"The share of each level's events to keep, from 0 to 1. A level that is not named is kept whole."},
  requestRate: {"type":"number","description":"The share of requests to keep whole, chosen by trace id. `rates` is then for events that have none.","minimum":0,"maximum":1},
  triggerLevel: {"type":"string","format":"level","description":"With `requestRate`: an event of this level or above keeps its request.","default":"Error"},
  slowAfter: {"type":"string","format":"time-span","description":"With `requestRate`: a request that takes this long is kept."},
  limit: {"type":"integer","minimum":1,"description":"With `requestRate`: how many of its latest events are held for each other request.","default":200},
} as const;
