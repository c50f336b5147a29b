// Written by `npm run reports` from the interface in application-insights-sink.ts. Change that instead.
import { REMOTE_SINK_ARGS } from "../shipping/remote-sink.schema.js";

export const APPLICATION_INSIGHTS_SINK_ARGS = {
  ...REMOTE_SINK_ARGS,
  connectionString: {"type":["string","null"],"description":"Without it or a key, `APPLICATIONINSIGHTS_CONNECTION_STRING` is read.","secret":true},
  instrumentationKey: {"type":["string","null"],"description":"A key alone, which sends to the global endpoint.","secret":true},
  telemetryConverter: {"type":"string","description":"`Traces` or `Events`, or the .NET name of `TraceTelemetryConverter` or `EventTelemetryConverter`.","default":"Traces"},
  roleName: {"type":"string","description":"The service's name in the application map."},
  credential: {"description":"An object that gives Entra tokens, as the credentials of `@azure/identity` do.","resolve":"tokenCredential"},
  gzip: {"type":"boolean","default":false,"description":"Compresses requests."},
  formatProvider: {"resolve":"formatProvider","description":"How numbers and dates are written."},
} as const;
