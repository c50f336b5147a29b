// Written by `npm run reports` from the interface in fallback-chain-sink.ts. Change that instead.

export const FALLBACK_CHAIN_SINK_ARGS = {
  configureSink: {"resolve":"sinks","description":"The sinks to try first.","isRequired":true},
  configureFallback: {"resolve":"sinks","description":"The sinks for what those could not write.","isRequired":true},
  configureSubsequentFallbacks: {"type":"array","items":{"resolve":"sinks"},"description":"Further lists of sinks, each for what the one before could not write."},
} as const;
