// Written by `npm run reports` from the interface in async-sink.ts. Change that instead.

export const ASYNC_SINK_ARGS = {
  configure: {"resolve":"sinks","description":"The sinks that it passes events to.","isRequired":true},
  bufferSize: {"type":"integer","minimum":1,"description":"How many events may wait before all are written at once.","default":10000},
  monitor: {"description":"An object with `startMonitoring(inspector)`.","resolve":"asyncSinkMonitor"},
} as const;
