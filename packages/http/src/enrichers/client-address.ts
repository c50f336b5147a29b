import { ipVersion } from "@hushlog/logger/internal/runtime";
import type { Exchange } from "../request/exchange.js";
import { headerOf } from "../request/messages.js";
import { lastForwardedFor } from "./forwarded.js";

/** A dual-stack server reports an IPv4 client in this form. */
const MAPPED_IPV4 = /^::ffff:(?=\d+\.)/i;
/** RFC 7239 lets a proxy hide the port behind a name that starts with `_`. */
const WITH_PORT = /^\[(.+)\](?::(?:\d+|_[\w.-]+))?$|^([\d.]+):(?:\d+|_[\w.-]+)$/;

/** The first that is an IP address of: the last entry of `header`, the framework's answer, the socket's peer. */
export function clientAddress(
  { request, parsed, remoteAddress }: Pick<Exchange, "request" | "parsed" | "remoteAddress">,
  header?: string,
): string | undefined {
  // A client can write any entry but the last, which the nearest proxy appends.
  const forwarded = header === undefined ? undefined : lastEntry(header, headerOf(request, header));
  return asAddress(forwarded) ?? asAddress(parsed.ip) ?? asAddress(remoteAddress);
}

function lastEntry(header: string, value: string | undefined): string | undefined {
  if (value === undefined) return undefined;
  return header === "forwarded" ? lastForwardedFor(value) : value.split(",").at(-1);
}

function asAddress(text: string | undefined): string | undefined {
  if (typeof text !== "string") return undefined;
  const address = text.trim().replace(WITH_PORT, "$1$2").replace(MAPPED_IPV4, "");
  return ipVersion(address) === 0 ? undefined : address;
}
