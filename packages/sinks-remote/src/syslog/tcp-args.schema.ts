// Written by `npm run reports` from the interface in tcp-args.ts. Change that instead.
import { UDP_SYSLOG_SINK_ARGS } from "./args.schema.js";
import { REMOTE_SINK_ARGS } from "../shipping/remote-sink.schema.js";

export const TCP_SYSLOG_SINK_ARGS = {
  ...UDP_SYSLOG_SINK_ARGS,
  certificateAuthority: REMOTE_SINK_ARGS.certificateAuthority,
  clientCertificate: REMOTE_SINK_ARGS.clientCertificate,
  clientKey: REMOTE_SINK_ARGS.clientKey,
  clientKeyPassword: REMOTE_SINK_ARGS.clientKeyPassword,
  port: {"type":"integer","minimum":1,"description":"The server's port.","default":1468},
  framingType: {"type":"string","enum":["CRLF","CR","LF","NUL","OCTET_COUNTING"],"description":"What parts the messages: each one's length before it, or a character after it.","default":"OCTET_COUNTING"},
  useTls: {"type":"boolean","default":false,"description":"Encrypts the connection. Giving a certificate or an authority turns it on."},
  certProvider: {"description":"The client's certificate and key as a PKCS #12 file, in place of `clientCertificate`.","secret":true},
  maxMessageBytes: {"type":"integer","minimum":480,"description":"A longer message is cut to this. A server takes what is over its own limit for another message.","default":8000},
} as const;
