export {
  type ApplicationInsightsSinkArgs,
  applicationInsightsSink,
} from "./application-insights/application-insights-sink.js";
export { type OpenTelemetryBridgeSinkArgs, openTelemetryBridgeSink } from "./bridge/bridge-sink.js";
export type { RequestSigner, RequestToSign } from "./http/signer.js";
export type { HttpSinkArgs } from "./http-sink/args.js";
export { httpSink } from "./http-sink/http-sink.js";
export type { GrafanaLokiSinkArgs } from "./loki/args.js";
export { grafanaLokiSink } from "./loki/loki-sink.js";
export type { OpenSearchSinkArgs } from "./opensearch/args.js";
export { elasticsearchSink, openSearchSink } from "./opensearch/opensearch-sink.js";
export { openTelemetrySink } from "./opentelemetry/opentelemetry-sink.js";
export type { OpenTelemetrySinkArgs } from "./opentelemetry/settings.js";
export { plugin } from "./plugin.js";
export { type SeqSinkArgs, seqSink } from "./seq/seq-sink.js";
export type { RemoteSinkArgs } from "./shipping/remote-sink.js";
export type { UdpSyslogSinkArgs } from "./syslog/args.js";
export { tcpSyslogSink, udpSyslogSink } from "./syslog/syslog-sinks.js";
export type { TcpSyslogSinkArgs } from "./syslog/tcp-args.js";
