import type { ArgumentSchema, Formatter, PluginEntry, Sink } from "@hushlog/logger";
import { skippable } from "@hushlog/logger/internal/plugins";
import { IGNORED, remoteEntry } from "../shipping/entry.js";
import type { GrafanaLokiSinkArgs } from "./args.js";
import { GRAFANA_LOKI_SINK_ARGS } from "./args.schema.js";
import { lokiJsonFormatter } from "./loki-json.js";
import { planGrafanaLokiSink } from "./loki-sink.js";

type ConfiguredArgs = GrafanaLokiSinkArgs & {
  readonly httpClient?: unknown;
  readonly httpMessageHandler?: unknown;
};

const TEXT: ArgumentSchema = { type: "string" };
const SECRET: ArgumentSchema = { type: "string", secret: true };
const OWN_CLIENT: ArgumentSchema = {
  raw: true,
  description: "With a class other than the .NET sink's own, the sink is skipped.",
};

export function grafanaLokiEntry(): PluginEntry<Sink> {
  return skippable(
    remoteEntry({
      description: "Sends events to Grafana Loki.",
      args: GRAFANA_LOKI_SINK_ARGS,
      inFiles: {
        labels: {
          type: ["array", "object"],
          items: { type: "object", properties: { key: TEXT, value: TEXT }, required: ["key", "value"] },
          additionalProperties: TEXT,
        },
        credentials: { type: ["object", "null"], properties: { login: SECRET, password: SECRET } },
        batchPostingLimit: { aliases: ["batchSizeLimit"] },
        queueSizeLimit: { aliases: ["queueLimit"] },
        httpClient: OWN_CLIENT,
        httpMessageHandler: OWN_CLIENT,
        eagerlyEmitFirstEvent: IGNORED,
        leavePropertiesIntact: IGNORED,
      },
      unsupported: {
        useInternalTimestamp: "An entry has its event's time.",
        exceptionFormatter: "Errors have the usual shape.",
        reservedPropertyRenamingStrategy: "A reserved name gets an underscore before it.",
      },
      plan({ httpClient, httpMessageHandler, ...args }: ConfiguredArgs, warn) {
        // A class of the user's own may add a login, without which nothing should be sent.
        const client = /^Serilog\.Sinks\.Grafana\.Loki\.HttpClients\.Loki(Gzip)?HttpClient\b/i.exec(
          String(httpClient),
        );
        if (httpClient && client === null)
          throw new TypeError("httpClient names a class that only .NET has.");
        if (httpMessageHandler) throw new TypeError("httpMessageHandler names a class that only .NET has.");
        return planGrafanaLokiSink({ ...args, gzip: args.gzip ?? client?.[1] !== undefined }, warn);
      },
    }),
  );
}

export function lokiFormatterEntry(): PluginEntry<Formatter> {
  return {
    description: "The line of the GrafanaLoki sink, with the level and the trace ids in it.",
    create: () =>
      lokiJsonFormatter({ handleLogLevelAsLabel: false, traceIdMode: "Body", spanIdMode: "Body" }),
  };
}
