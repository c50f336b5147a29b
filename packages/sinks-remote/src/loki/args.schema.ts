// Written by `npm run reports` from the interface in args.ts. Change that instead.
import { REMOTE_SINK_ARGS } from "../shipping/remote-sink.schema.js";

export const GRAFANA_LOKI_SINK_ARGS = {
  ...REMOTE_SINK_ARGS,
  uri: {"type":"string","description":"Loki, with or without `/loki/api/v1/push`.","secret":true,"isRequired":true},
  labels: {"description":"Labels for every event: values by name, or a list of `{ key, value }`."},
  propertiesAsLabels: {"type":"array","items":{"type":"string"},"description":"Properties that become labels. Each set of values makes a stream, so choose those that have few."},
  propertiesAsStructuredMetadata: {"type":"array","items":{"type":"string"},"description":"Properties that become structured metadata, which needs Loki 3."},
  handleLogLevelAsLabel: {"type":"boolean","default":true,"description":"Gives the level as the label `level`, and not in the line."},
  traceIdMode: {"type":"string","enum":["None","Body","StructuredMetadata"],"description":"Where the trace id goes.","default":"None"},
  spanIdMode: {"type":"string","enum":["None","Body","StructuredMetadata"],"description":"Where the span id goes.","default":"None"},
  credentials: {"description":"`login` and `password`, for basic authentication.","secret":true},
  tenant: {"type":["string","null"],"description":"Sent as `X-Scope-OrgID`."},
  headers: {"type":"object","additionalProperties":{"type":"string","secret":true},"description":"Headers for each request, such as a bearer token.","secret":true},
  textFormatter: {"resolve":"formatter","description":"Writes each line; `LokiJsonTextFormatter` without it."},
  lineLimitBytes: {"type":["integer","null"],"minimum":1,"description":"The server's `max_line_size`. A longer line is counted as failed. null lifts the limit.","default":262144},
  gzip: {"type":"boolean","default":false,"description":"Compresses requests."},
} as const;
