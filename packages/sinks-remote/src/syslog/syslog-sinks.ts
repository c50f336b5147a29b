import type { ConnectionOptions } from "node:tls";
import type { Sink } from "@hushlog/logger";
import { restrictedSink, warnOfUnknownArguments } from "@hushlog/logger/internal/delivery";
import { recordOf } from "@hushlog/logger/internal/events";
import { argumentReader, neededBuiltin } from "@hushlog/logger/internal/runtime";
import { type Connection, KeptConnection, planShipping } from "@hushlog/logger/internal/shipping";
import type { Destination } from "@hushlog/logger/internal/sinks";
import { tlsSettingsOf } from "../http/certificates.js";
import type { SinkPlan } from "../shipping/remote-sink.js";
import type { UdpSyslogSinkArgs } from "./args.js";
import { UDP_SYSLOG_SINK_ARGS } from "./args.schema.js";
import { messageWriter } from "./message.js";
import type { TcpSyslogSinkArgs } from "./tcp-args.js";
import { TCP_SYSLOG_SINK_ARGS } from "./tcp-args.schema.js";
import { TcpConnection } from "./tcp-connection.js";
import { UdpConnection } from "./udp-connection.js";

interface Transport {
  readonly name: string;
  readonly port: number;
  readonly mostBytes: number;
  frame(message: string): string;
  connect(host: string): Connection & { send(frames: readonly string[]): Promise<void> };
}

const ENDINGS = { CRLF: "\r\n", CR: "\r", LF: "\n", NUL: "\0" };
const LARGEST_DATAGRAM = 65_000;
const BATCH_BYTES = 1_048_576;

/** Sends events to a syslog server, one datagram each. */
export function udpSyslogSink(args: UdpSyslogSinkArgs): Sink {
  warnOfUnknownArguments("udpSyslogSink", args, UDP_SYSLOG_SINK_ARGS);
  return planUdpSyslogSink(args)();
}

/** Sends events to a syslog server over TCP or TLS. */
export function tcpSyslogSink(args: TcpSyslogSinkArgs): Sink {
  warnOfUnknownArguments("tcpSyslogSink", args, TCP_SYSLOG_SINK_ARGS);
  return planTcpSyslogSink(args)();
}

export function planUdpSyslogSink(args: UdpSyslogSinkArgs): SinkPlan {
  neededBuiltin("node:dgram", "UdpSyslog");
  const given = argumentReader(UDP_SYSLOG_SINK_ARGS, args);
  const [port, mostBytes] = [given("port"), given("maxMessageBytes")];
  if (mostBytes > LARGEST_DATAGRAM)
    throw new RangeError(`maxMessageBytes must be at most ${LARGEST_DATAGRAM}.`);
  return planSyslogSink(args, {
    name: "UdpSyslog",
    port,
    mostBytes,
    frame: (message) => message,
    connect: (host) => new UdpConnection(host, port),
  });
}

export function planTcpSyslogSink(args: TcpSyslogSinkArgs): SinkPlan {
  neededBuiltin("node:net", "TcpSyslog");
  const given = argumentReader(TCP_SYSLOG_SINK_ARGS, args);
  const [port, framing, tls] = [given("port"), given("framingType"), tlsOf(args ?? {})];
  return planSyslogSink(args, {
    name: "TcpSyslog",
    port,
    mostBytes: given("maxMessageBytes"),
    frame: (message) =>
      framing === "OCTET_COUNTING" ? `${Buffer.byteLength(message)} ${message}` : message + ENDINGS[framing],
    connect: (host) => new TcpConnection(host, port, tls),
  });
}

function planSyslogSink(args: UdpSyslogSinkArgs, transport: Transport): SinkPlan {
  const { name, port, frame } = transport;
  const host = typeof args?.host === "string" ? args.host.trim().replace(/^\[(.*)\]$/, "$1") : "";
  if (!/^[\p{L}\d_.-]+$/u.test(host) && !process.getBuiltinModule("node:net").isIPv6(host))
    throw new TypeError("host must be a name or an address, without a scheme or a port.");
  if (port > 65_535) throw new RangeError("port must be from 1 to 65535.");
  const given = argumentReader(UDP_SYSLOG_SINK_ARGS, args);
  const write = messageWriter(args, transport.mostBytes);
  const kept = new KeptConnection(() => transport.connect(host), given("requestTimeout"));
  const destination: Destination<string> = {
    name,
    address: `${host}:${port}`,
    pack: (event) => write(recordOf(event)),
    sizeOf: (message) => Buffer.byteLength(message) + 1,
    async deliver(batch, signal) {
      await kept.use((connection) => connection.send(batch.map(({ payload }) => frame(payload))), signal);
      return {};
    },
    close: () => kept.close(),
  };
  const open = planShipping(destination, given, { extension: name.toLowerCase(), requestBytes: BATCH_BYTES });
  return () => restrictedSink(open(), args);
}

function tlsOf(args: TcpSyslogSinkArgs): ConnectionOptions | undefined {
  const { certProvider, useTls } = args;
  const settings = tlsSettingsOf(args);
  const hasCertificates = Boolean(certProvider ?? settings.secureContext);
  if (hasCertificates && useTls === false)
    throw new TypeError("useTls is false, but a certificate is given.");
  if (!certProvider) return useTls || hasCertificates ? settings : undefined;
  if (args.clientCertificate) throw new TypeError("Give either certProvider or clientCertificate, not both.");
  try {
    const pfx = process.getBuiltinModule("node:fs").readFileSync(certProvider.filename);
    const options = { ...(settings.ca && { ca: settings.ca }), pfx, passphrase: certProvider.password };
    return { ...options, secureContext: process.getBuiltinModule("node:tls").createSecureContext(options) };
  } catch (fault) {
    const { code = "its password may be wrong" } = fault as NodeJS.ErrnoException;
    throw new TypeError(`certProvider must have the filename of a PKCS #12 file that can be read (${code}).`);
  }
}
