import type { Plugin } from "@hushlog/logger";
import { applicationInsightsEntry } from "./application-insights/entry.js";
import { bridgeEntry } from "./bridge/entry.js";
import { httpEntries, httpFormatterEntries } from "./http-sink/entry.js";
import { grafanaLokiEntry, lokiFormatterEntry } from "./loki/entry.js";
import { bulkEntry, elasticCloudEntry } from "./opensearch/entry.js";
import { openTelemetryEntry } from "./opentelemetry/entry.js";
import { seqEntry } from "./seq/entry.js";
import { tcpSyslogEntry, udpSyslogEntry } from "./syslog/entry.js";

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  sinks: {
    Seq: seqEntry,
    OpenSearch: bulkEntry("OpenSearch"),
    Elasticsearch: bulkEntry("Elasticsearch"),
    ElasticCloud: elasticCloudEntry,
    OpenTelemetry: openTelemetryEntry,
    OpenTelemetryBridge: bridgeEntry,
    ApplicationInsights: applicationInsightsEntry,
    UdpSyslog: udpSyslogEntry,
    TcpSyslog: tcpSyslogEntry,
    ...httpEntries,
    GrafanaLoki: grafanaLokiEntry,
  },
  formatters: { ...httpFormatterEntries, LokiJsonTextFormatter: lokiFormatterEntry },
};
