import type { Exchange } from "../request/exchange.js";
import { headerOf } from "../request/messages.js";

/** A dual-stack server reports an IPv4 client in this form. */
const MAPPED_IPV4 = /^::ffff:(?=\d+\.)/i;
const WITH_PORT = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/;

/** The first that is an IP address of: the last entry of `header`, the framework's answer, the socket's peer. */
export function clientAddress(
  { request, parsed, remoteAddress }: Pick<Exchange, "request" | "parsed" | "remoteAddress">,
  header?: string,
): string | undefined {
  // A client can write any entry but the last, which the nearest proxy appends.
  const forwarded = header === undefined ? undefined : headerOf(request, header)?.split(",").at(-1);
  return asAddress(forwarded) ?? asAddress(parsed.ip) ?? asAddress(remoteAddress);
}

function asAddress(text: string | undefined): string | undefined {
  if (typeof text !== "string") return undefined;
  const address = text.trim().replace(WITH_PORT, "$1$2").replace(MAPPED_IPV4, "");
  return process.getBuiltinModule("node:net").isIP(address) === 0 ? undefined : address;
}
