// Written by `npm run reports` from the interface in seq-sink.ts. Change that instead.
import { REMOTE_SINK_ARGS } from "../shipping/remote-sink.schema.js";

export const SEQ_SINK_ARGS = {
  ...REMOTE_SINK_ARGS,
  serverUrl: {"type":"string","description":"Such as `http://localhost:5341`. A path in it is kept.","isRequired":true},
  apiKey: {"type":["string","null"],"description":"Sent as `X-Seq-ApiKey`, unless it is blank.","secret":true},
  eventBodyLimitBytes: {"type":["integer","null"],"minimum":1,"description":"A larger event is counted as failed, and Seq gets a sample of it. null lifts the limit.","default":262144},
  controlLevelSwitch: {"resolve":"levelSwitch","description":"A switch that follows the minimum level that Seq sets for the API key."},
  payloadFormatter: {"resolve":"formatter","description":"Writes each event as CLEF, in place of `CompactJsonFormatter`."},
} as const;
