// Written by `npm run reports` from the interface in bridge-sink.ts. Change that instead.
import { QUEUED_SINK_ARGS } from "../shipping/queued-sink.schema.js";

export const OPEN_TELEMETRY_BRIDGE_SINK_ARGS = {
  ...QUEUED_SINK_ARGS,
  loggerProvider: {"description":"The SDK's `LoggerProvider`; the global one without it.","resolve":"loggerProvider"},
  includedData: {"type":["string","integer","array"],"items":{"type":"string"},"description":"What a record holds beside the message and the properties. Any of `MessageTemplateTextAttribute`, `MessageTemplateMD5HashAttribute`, `TraceIdField`, `SpanIdField`, `SpecRequiredResourceAttributes`, `TemplateBody`, `MessageTemplateRenderingsAttribute`, `SourceContextAttribute`, `StructureValueTypeTags`, joined by commas."},
  formatProvider: {"resolve":"formatProvider","description":"The culture of the message's numbers and dates."},
  batchPostingLimit: {"type":"integer","minimum":1,"description":"The most events between two flushes of the SDK. It must fit the SDK's own queue.","default":512},
} as const;
