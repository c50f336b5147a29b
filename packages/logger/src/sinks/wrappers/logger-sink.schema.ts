// Written by `npm run reports` from the interface in logger-sink.ts. Change that instead.

export const LOGGER_SINK_ARGS = {
  configureLogger: {"description":"The sub-logger: a whole section or, in code, a configuration or a function that fills one in. Its minimum level starts at Verbose.","resolve":"logger","isRequired":true},
} as const;
