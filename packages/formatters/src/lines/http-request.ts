import type { EventRecord } from "@hushlog/logger/internal/events";
import { ipVersion } from "@hushlog/logger/internal/runtime";
import { stringOf, type Value } from "@hushlog/logger/internal/values";
import { structureOf } from "./repeats.js";

/** A finished request. A part that masking or the app gave another type is absent. */
export interface HttpRequest {
  readonly method: string | undefined;
  readonly url: string | undefined;
  readonly status: number | undefined;
  readonly nanoseconds: number | undefined;
  readonly id: string | undefined;
  readonly clientIp: string | undefined;
  readonly userAgent: string | undefined;
}

/** Whether these are the properties of a completion event: that of `requestLogging`, or of pino-http. */
export function describesRequest(keys: readonly string[]): boolean {
  return (
    (keys.includes("RequestMethod") && keys.includes("StatusCode")) ||
    (keys.includes("res") && keys.includes("responseTime"))
  );
}

export function requestOf(event: EventRecord): HttpRequest {
  const request = structureOf(event.get("req"));
  const status = numberOf(event.get("StatusCode") ?? structureOf(event.get("res"))?.get("statusCode"));
  const elapsed = numberOf(event.get("Elapsed") ?? event.get("responseTime"));
  const address = stringOf(event.get("ClientIp") ?? request?.get("remoteAddress"));
  return {
    method: stringOf(event.get("RequestMethod") ?? request?.get("method")),
    url: stringOf(event.get("RequestPath") ?? request?.get("url")),
    status: Number.isInteger(status) ? status : undefined,
    nanoseconds: elapsed === undefined ? undefined : Math.round(elapsed * 1e6),
    id: stringOf(event.get("RequestId") ?? request?.get("id")),
    // An index refuses the whole event when its address is a mask.
    clientIp: address !== undefined && ipVersion(address) !== 0 ? address : undefined,
    userAgent: stringOf(event.get("UserAgent") ?? structureOf(request?.get("headers"))?.get("user-agent")),
  };
}

function numberOf(value: Value | undefined): number | undefined {
  return Number.isFinite(value) ? (value as number) : undefined;
}
