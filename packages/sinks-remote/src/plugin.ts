import type { Plugin } from "@hushlog/logger";
import { lazyEntry } from "@hushlog/logger/internal/plugins";
import { applicationInsightsEntry } from "./application-insights/entry.js";
import { bridgeEntry } from "./bridge/entry.js";
import { durableHttpEntry, httpEntry } from "./http-sink/entry.js";
import { httpFormatterEntries } from "./http-sink/formatter-entries.js";
import { grafanaLokiEntry, lokiFormatterEntry } from "./loki/entry.js";
import { bulkEntry, elasticCloudEntry } from "./opensearch/entry.js";
import { openTelemetryEntry } from "./opentelemetry/entry.js";
import { seqEntry } from "./seq/entry.js";
import { tcpSyslogEntry, udpSyslogEntry } from "./syslog/entry.js";

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  sinks: {
    Seq: lazyEntry(seqEntry),
    OpenSearch: lazyEntry(() => bulkEntry("OpenSearch")),
    Elasticsearch: lazyEntry(() => bulkEntry("Elasticsearch")),
    ElasticCloud: lazyEntry(elasticCloudEntry),
    OpenTelemetry: lazyEntry(openTelemetryEntry),
    OpenTelemetryBridge: lazyEntry(bridgeEntry),
    ApplicationInsights: lazyEntry(applicationInsightsEntry),
    UdpSyslog: lazyEntry(udpSyslogEntry),
    TcpSyslog: lazyEntry(tcpSyslogEntry),
    Http: lazyEntry(httpEntry),
    DurableHttpUsingFileSizeRolledBuffers: lazyEntry(durableHttpEntry, ["DurableHttpUsingTimeRolledBuffers"]),
    GrafanaLoki: lazyEntry(grafanaLokiEntry),
  },
  formatters: {
    ...httpFormatterEntries,
    LokiJsonTextFormatter: lazyEntry(lokiFormatterEntry, [
      "Serilog.Sinks.Grafana.Loki.LokiJsonTextFormatter",
    ]),
  },
};
