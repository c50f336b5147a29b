// Written by `npm run reports` from the interface in settings.ts. Change that instead.
import { REMOTE_SINK_ARGS } from "../shipping/remote-sink.schema.js";

export const OPEN_TELEMETRY_SINK_ARGS = {
  ...REMOTE_SINK_ARGS,
  endpoint: {"type":["string","null"],"description":"The collector, with or without `/v1/logs`.","secret":true,"default":"http://localhost:4318"},
  logsEndpoint: {"type":["string","null"],"description":"The whole URL for logs, used as it is, in place of `endpoint` and `OTEL_EXPORTER_OTLP_ENDPOINT`.","secret":true},
  protocol: {"type":"string","enum":["Grpc","HttpProtobuf","HttpJson"],"description":"The encoding. With `Grpc` the sink is skipped, with a warning.","default":"HttpJson"},
  headers: {"type":"object","additionalProperties":{"type":"string","secret":true},"description":"Headers for each request, such as an API key.","secret":true},
  resourceAttributes: {"type":"object","additionalProperties":true,"description":"What describes the service, such as `service.name`."},
  includedData: {"type":["string","integer","array"],"items":{"type":"string"},"description":"What a record holds beside the message and the properties. Any of `MessageTemplateTextAttribute`, `MessageTemplateMD5HashAttribute`, `TraceIdField`, `SpanIdField`, `SpecRequiredResourceAttributes`, `TemplateBody`, `MessageTemplateRenderingsAttribute`, `SourceContextAttribute`, `StructureValueTypeTags`, joined by commas.","default":"MessageTemplateTextAttribute, TraceIdField, SpanIdField, SpecRequiredResourceAttributes"},
  ignoreEnvironment: {"type":"boolean","default":false,"description":"Leaves the `OTEL_` variables unread; otherwise they override these arguments."},
  gzip: {"type":"boolean","default":false,"description":"Compresses requests."},
  formatProvider: {"resolve":"formatProvider","description":"How numbers and dates are written."},
} as const;
