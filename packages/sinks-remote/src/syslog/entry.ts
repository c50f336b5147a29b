import type { ArgumentSchema, PluginEntry, Sink, TimeSpan } from "@hushlog/logger";
import { argsSchema, skippable, timeSpanSchema } from "@hushlog/logger/internal/plugins";
import { IGNORED, remoteEntry } from "../shipping/entry.js";
import type { UdpSyslogSinkArgs } from "./args.js";
import { UDP_SYSLOG_SINK_ARGS } from "./args.schema.js";
import { planTcpSyslogSink, planUdpSyslogSink } from "./syslog-sinks.js";
import type { TcpSyslogSinkArgs } from "./tcp-args.js";
import { TCP_SYSLOG_SINK_ARGS } from "./tcp-args.schema.js";

interface InFiles {
  readonly batchConfig?: { batchSizeLimit?: number; period?: TimeSpan; queueLimit?: number | null };
  readonly secureProtocols?: unknown;
  readonly certValidationCallback?: unknown;
}

const TEXT: ArgumentSchema = { type: "string" };

const IN_FILES: Readonly<Record<string, ArgumentSchema>> = {
  severityMapping: { type: "object", additionalProperties: TEXT },
  batchConfig: {
    description: "Serilog's place for `batchPostingLimit`, `period` and `queueSizeLimit`.",
    ...argsSchema({
      batchSizeLimit: { type: "integer" },
      period: timeSpanSchema("How long a batch that is not full waits for more."),
      queueLimit: { type: ["integer", "null"] },
      eagerlyEmitFirstEvent: IGNORED,
    }),
  },
};

/** As in Serilog, a `formatter` wins over an `outputTemplate`. */
function flattened<Args extends UdpSyslogSinkArgs>(args: Args & InFiles): Args {
  const { batchSizeLimit: batchPostingLimit, period, queueLimit: queueSizeLimit } = args.batchConfig ?? {};
  return {
    batchPostingLimit,
    period,
    queueSizeLimit,
    ...args,
    ...(args.formatter && { outputTemplate: null }),
  };
}

export function udpSyslogEntry(): PluginEntry<Sink> {
  return skippable(
    remoteEntry({
      description: "Sends events to a syslog server, one datagram each.",
      args: UDP_SYSLOG_SINK_ARGS,
      inFiles: IN_FILES,
      plan: (args: UdpSyslogSinkArgs & InFiles) => planUdpSyslogSink(flattened(args)),
    }),
  );
}

export function tcpSyslogEntry(): PluginEntry<Sink> {
  return skippable(
    remoteEntry({
      description: "Sends events to a syslog server over TCP or TLS.",
      args: TCP_SYSLOG_SINK_ARGS,
      inFiles: {
        ...IN_FILES,
        certProvider: argsSchema(
          { filename: { ...TEXT, format: "path" }, password: TEXT, type: IGNORED, $type: IGNORED },
          "filename",
        ),
        secureProtocols: {
          raw: true,
          description: "Serilog's earlier `useTls`: anything but `None` turns it on.",
        },
        certValidationCallback: {
          raw: true,
          description: "Only .NET has it. Give `certificateAuthority` instead.",
        },
      },
      plan(args: TcpSyslogSinkArgs & InFiles) {
        if (args.certValidationCallback && !args.certificateAuthority)
          throw new TypeError("certValidationCallback is .NET's alone. Give certificateAuthority beside it.");
        const useTls = !/^(?:none|0|)$/i.test(String(args.secureProtocols ?? "")) || undefined;
        return planTcpSyslogSink({ useTls, ...flattened(args) });
      },
    }),
  );
}
