import type { IncomingHttpHeaders } from "node:http";
import { textOfUtf8 } from "@hushlog/logger/internal/runtime";

/** A server's whole answer. Its body may quote what was sent, so it never reaches a diagnostic. */
export interface Reply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Uint8Array;
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}

export function isRedirect(status: number): boolean {
  return status >= 300 && status < 400;
}

/** The body as an object that may or may not have `Shape`; empty if it is no JSON object. */
export function jsonOf<Shape>({ body }: Reply): Partial<Shape> {
  try {
    const parsed: unknown = JSON.parse(textOfUtf8(body));
    return typeof parsed === "object" && parsed !== null ? parsed : {};
  } catch {
    return {};
  }
}

/** `Retry-After`, given as seconds or as a date, in milliseconds from now. */
export function retryAfterOf({ headers }: Reply): number | undefined {
  const value = headers["retry-after"]?.trim();
  if (!value) return undefined;
  const wait = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return wait > 0 ? wait : undefined;
}

export function describeStatus(status: number): string {
  const hint = isRedirect(status) ? ", a redirect that is not followed: configure the final URL" : "";
  return `the server answered ${status}${hint}`;
}
