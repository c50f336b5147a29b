import type { Formatter, LogLevel } from "@hushlog/logger";
import type { QueuedSinkArgs } from "../shipping/queued-sink.js";

/** Each has the number of its place. */
export const SEVERITIES = [
  "Emergency",
  "Alert",
  "Critical",
  "Error",
  "Warning",
  "Notice",
  "Informational",
  "Debug",
] as const;

export const FACILITIES = [
  "Kernel",
  "User",
  "Mail",
  "Daemons",
  "Auth",
  "Syslog",
  "LPR",
  "News",
  "UUCP",
  "Cron",
  "Auth2",
  "FTP",
  "NTP",
  "LogAudit",
  "LogAlert",
  "Cron2",
  "Local0",
  "Local1",
  "Local2",
  "Local3",
  "Local4",
  "Local5",
  "Local6",
  "Local7",
] as const;

/** The arguments of `udpSyslogSink`. */
export interface UdpSyslogSinkArgs extends QueuedSinkArgs {
  /** The server's name or address. */
  readonly host: string;
  /** The server's port. @default 514 */
  readonly port?: number | undefined;
  /** The program's name in each message; the process's title without it. */
  readonly appName?: string | null | undefined;
  /** The machine's name in each message, in place of its own. */
  readonly sourceHost?: string | null | undefined;
  /** `RFC3164` has no year, zone or properties. `Local` is for .NET's `LocalSyslog` alone. @default RFC5424 */
  readonly format?: "Local" | "RFC3164" | "RFC5424" | undefined;
  /** The kind of program that the server files the messages under. @default Local0 */
  readonly facility?: (typeof FACILITIES)[number] | undefined;
  /** Another severity for some levels, such as `{ "Fatal": "Emergency" }`. */
  readonly severityMapping?: { readonly [Level in LogLevel]?: (typeof SEVERITIES)[number] } | undefined;
  /** The layout of the message's text. Without it: the rendered message, then the error. */
  readonly outputTemplate?: string | null | undefined;
  /** Writes the message's text, in place of `outputTemplate`. */
  readonly formatter?: Formatter | undefined;
  /**
   * Sends the properties as structured data. With a `formatter`, which may hide some, the default is false.
   * @default true
   */
  readonly includeProperties?: boolean | undefined;
  /** The name of the element of structured data. @default meta */
  readonly structuredDataId?: string | null | undefined;
  /** The property that gives the message's id. @default SourceContext */
  readonly messageIdPropertyName?: string | null | undefined;
  /**
   * A longer message is cut to this. It must not be over the server's limit.
   * @minimum 480
   * @maximum 65000
   * @default 2048
   */
  readonly maxMessageBytes?: number | undefined;
}
