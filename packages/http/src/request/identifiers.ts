import { randomHex, randomUuid } from "@hushlog/logger/internal/runtime";

/** The W3C trace context of one request. */
export interface Trace {
  readonly traceId: string;
  readonly spanId: string;
  readonly flags: string;
  readonly isInbound: boolean;
}

export const REQUEST_ID_HEADER = "x-request-id";
export const CORRELATION_ID_HEADER = "x-correlation-id";
export const LONGEST_ID = 128;

const ID = /^[\w.:=+-]+$/;
const TRACEPARENT =
  /^(?!ff)([\da-f]{2})-(?!0{32})([\da-f]{32})-(?!0{16})([\da-f]{16})-([\da-f]{2})(-[^,]*)?$/;
/** Unsampled, a trace that we start would make the next service's tracer drop its spans. */
const SAMPLED = "01";
const POOL_BYTES = 3072;

/** Whether a client's id is safe to log and to send on. */
export function isUsableId(id: unknown, maxLength: number = LONGEST_ID): id is string {
  return typeof id === "string" && id.length <= maxLength && ID.test(id);
}

export function newRequestId(): string {
  return randomUuid();
}

/** The caller's trace, or a new one. We export no span, so we put none of our own into the caller's trace. */
export function traceOf(traceparent: string | undefined): Trace {
  const match = traceparent === undefined ? null : TRACEPARENT.exec(traceparent);
  // Only a later version may have further fields.
  if (match !== null && (match[1] !== "00" || match[5] === undefined)) {
    return { traceId: match[2], spanId: match[3], flags: match[4], isInbound: true };
  }
  return { traceId: pooledHex(32), spanId: pooledHex(16), flags: SAMPLED, isInbound: false };
}

let pool = "";
let used = 0;

/** One call to the system's generator serves over a hundred requests. */
function pooledHex(length: number): string {
  if (used + length > pool.length) {
    pool = randomHex(POOL_BYTES);
    used = 0;
  }
  used += length;
  return pool.slice(used - length, used);
}
