import type { Enricher } from "@hushlog/logger";
import { recordEnricher } from "@hushlog/logger/internal/events";
import { CutText, type Value } from "@hushlog/logger/internal/values";
import { currentExchange, type Exchange } from "../request/exchange.js";
import { CORRELATION_ID_HEADER, isUsableId, LONGEST_ID } from "../request/identifiers.js";
import { checkHeaderName, headerOf } from "../request/messages.js";
import { clientAddress } from "./client-address.js";

export const IP_VERSION_PREFERENCES = ["None", "PreferIpv4", "PreferIpv6", "Ipv4Only", "Ipv6Only"] as const;
export const LONGEST_HEADER = 1024;

/** Arguments of `withClientIp`. */
export interface ClientIpArgs {
  /** A header that your proxy sets, such as `x-forwarded-for`. Its last address is used. */
  readonly headerName?: string | undefined;
  /** `Ipv4Only` and `Ipv6Only` leave out an address of the other version. */
  readonly ipVersionPreference?: (typeof IP_VERSION_PREFERENCES)[number] | undefined;
  /** `ClientIp` by default. */
  readonly ipAddressPropertyName?: string | undefined;
}

/** Arguments of `withCorrelationId`. */
export interface CorrelationIdArgs {
  /** `x-correlation-id` by default. */
  readonly headerName?: string | undefined;
  /** Uses the request's id when the header is absent or malformed. */
  readonly addValueIfHeaderAbsence?: boolean | undefined;
  /** A longer id counts as malformed. 128 by default. */
  readonly maxLength?: number | undefined;
}

/** Arguments of `withRequestHeader`. */
export interface RequestHeaderArgs {
  readonly headerName: string;
  /** By default the header's name without its dashes. */
  readonly propertyName?: string | undefined;
  /** A longer value is cut. 1,024 by default. */
  readonly maxLength?: number | undefined;
}

/** Inside a request, adds `ClientIp`. Forwarding headers count only where the framework is set to trust them. */
export function withClientIp(args: ClientIpArgs = {}): Enricher {
  const { headerName, ipVersionPreference, ipAddressPropertyName = "ClientIp" } = args;
  const header = headerName === undefined ? undefined : checkHeaderName(headerName, "headerName");
  return requestEnricher(ipAddressPropertyName, (exchange) => {
    exchange.addressProperty = ipAddressPropertyName;
    const address = clientAddress(exchange, header);
    return ipVersionPreference === (address?.includes(":") ? "Ipv4Only" : "Ipv6Only") ? undefined : address;
  });
}

/** Inside a request, adds `CorrelationId` from a header; null if that is absent or malformed. */
export function withCorrelationId(args: CorrelationIdArgs = {}): Enricher {
  const header = checkHeaderName(args.headerName ?? CORRELATION_ID_HEADER, "headerName");
  const { addValueIfHeaderAbsence, maxLength = LONGEST_ID } = args;
  return requestEnricher("CorrelationId", ({ request, requestId }) => {
    const inbound = headerOf(request, header);
    if (isUsableId(inbound, maxLength)) return inbound;
    return addValueIfHeaderAbsence ? requestId : null;
  });
}

/** Inside a request, adds `CorrelationId` from the header `headerKey`, or else the request's own id. */
export function withCorrelationIdHeader(args: { readonly headerKey?: string | undefined } = {}): Enricher {
  const headerName = checkHeaderName(args.headerKey ?? CORRELATION_ID_HEADER, "headerKey");
  return withCorrelationId({ headerName, addValueIfHeaderAbsence: true });
}

/** Inside a request, adds `ClientAgent`, its `User-Agent` header; null if that is absent. */
export function withClientAgent(): Enricher {
  return withRequestHeader("User-Agent", "ClientAgent");
}

/** Inside a request, adds one of its headers; null if that is absent. */
export function withRequestHeader(header: string | RequestHeaderArgs, propertyName?: string): Enricher {
  const args: RequestHeaderArgs = typeof header === "object" ? header : { headerName: header, propertyName };
  const name = checkHeaderName(args.headerName, "headerName");
  const { maxLength = LONGEST_HEADER } = args;
  if (!(maxLength >= 2)) throw new RangeError("maxLength must be at least 2.");
  return requestEnricher(args.propertyName || args.headerName.replaceAll("-", ""), ({ request }) => {
    const value = headerOf(request, name);
    if (value === undefined) return null;
    return value.length <= maxLength ? value : new CutText(value, maxLength);
  });
}

function requestEnricher(name: string, read: (exchange: Exchange) => Value | undefined): Enricher {
  return recordEnricher((event) => {
    const exchange = currentExchange();
    const value = exchange && read(exchange);
    if (value !== undefined) event.add(name, value);
  });
}
