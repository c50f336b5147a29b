import type { RemoteSinkArgs } from "../shipping/remote-sink.js";
import type { UdpSyslogSinkArgs } from "./args.js";

/** The arguments of `tcpSyslogSink`. */
export interface TcpSyslogSinkArgs
  extends Omit<UdpSyslogSinkArgs, "port" | "maxMessageBytes">,
    Pick<RemoteSinkArgs, "certificateAuthority" | "clientCertificate" | "clientKey" | "clientKeyPassword"> {
  /** The server's port. @default 1468 */
  readonly port?: number | undefined;
  /** What parts the messages: each one's length before it, or a character after it. @default OCTET_COUNTING */
  readonly framingType?: "CRLF" | "CR" | "LF" | "NUL" | "OCTET_COUNTING" | undefined;
  /** Encrypts the connection. Giving a certificate or an authority turns it on. */
  readonly useTls?: boolean | undefined;
  /** The client's certificate and key as a PKCS #12 file, in place of `clientCertificate`. @secret */
  readonly certProvider?: { readonly filename: string; readonly password?: string | undefined } | undefined;
  /**
   * A longer message is cut to this. A server takes what is over its own limit for another message.
   * @minimum 480
   * @default 8000
   */
  readonly maxMessageBytes?: number | undefined;
}
