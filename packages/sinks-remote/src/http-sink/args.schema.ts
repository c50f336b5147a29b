// Written by `npm run reports` from the interface in args.ts. Change that instead.
import { REMOTE_SINK_ARGS } from "../shipping/remote-sink.schema.js";

export const HTTP_SINK_ARGS = {
  ...REMOTE_SINK_ARGS,
  requestUri: {"type":"string","description":"Where each batch is posted.","secret":true,"isRequired":true},
  headers: {"type":"object","additionalProperties":{"type":"string","secret":true},"description":"Headers for each request, such as an API key. A `Content-Type` replaces that of the batch format.","secret":true},
  textFormatter: {"resolve":"formatter","description":"Writes each event; `NormalRenderedTextFormatter` without it. What is no JSON object is sent as a string."},
  batchFormatter: {"type":"string","enum":["Array","Ndjson","Text","Splunk"],"description":"The body: a JSON array, JSON lines, lines of text, or events for Splunk's HTTP Event Collector.","default":"Array"},
  logEventsInBatchLimit: {"type":["integer","null"],"minimum":1,"description":"In place of `batchPostingLimit`. null lifts the limit."},
  batchSizeLimitBytes: {"type":["integer","null"],"minimum":1,"description":"About the most bytes in one request, before compression. null lifts the limit.","default":1000000},
  logEventLimitBytes: {"type":["integer","null"],"minimum":1,"description":"A larger event is counted as failed."},
  gzip: {"type":"boolean","default":false,"description":"Compresses requests."},
} as const;
