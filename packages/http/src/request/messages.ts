import type { FullLogger } from "@hushlog/logger";

/** What we read of a request. `IncomingMessage` and `Http2ServerRequest` fit it. */
export interface HttpRequest {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  /** By lower-case name. */
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  readonly httpVersion?: string | undefined;
  readonly socket?: HttpSocket | null | undefined;
}

/** What `requestLogging` adds to a request. Extend `IncomingMessage` with it to have `request.log` typed. */
export interface RequestLog {
  /** Writes to the middleware's logger, with the request's `RequestId`. */
  log: FullLogger;
}

/** What we use of a response. `ServerResponse` and `Http2ServerResponse` fit it. */
export interface HttpResponse {
  readonly statusCode: number;
  readonly headersSent: boolean;
  readonly writableEnded: boolean;
  getHeader(name: string): unknown;
  setHeader(name: string, value: string): unknown;
  on(event: "finish" | "close", listener: () => void): unknown;
}

export interface HttpSocket {
  readonly remoteAddress?: string | undefined;
  readonly remotePort?: number | undefined;
  readonly localAddress?: string | undefined;
  readonly localPort?: number | undefined;
}

/** What a framework's own request object knows beyond the raw one. */
export interface ParsedRequest {
  /** Follows the framework's setting for trusted proxies. */
  readonly ip?: string | undefined;
  readonly body?: unknown;
}

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i;

/** The path and query that the client asked for. A proxy's request names an origin too, perhaps with a password. */
export function targetOf(request: HttpRequest): string {
  // Express cuts a router's mount path off `url`.
  const url = (request as { originalUrl?: string }).originalUrl ?? request.url ?? "/";
  const fragment = url.indexOf("#");
  const target = fragment < 0 ? url : url.slice(0, fragment);
  return target[0] === "/" ? target : target.replace(ORIGIN, "").replace(/^(?=\?|$)/, "/");
}

export function pathOf(target: string): string {
  const query = target.indexOf("?");
  return query < 0 ? target : target.slice(0, query);
}

export function headerOf(request: HttpRequest, lowerCaseName: string): string | undefined {
  const value = request.headers[lowerCaseName];
  if (typeof value === "string") return value;
  return Array.isArray(value) ? value.join(", ") : undefined;
}

/** For set-up code: the name in lower case, or an error that names `argument`. */
export function checkHeaderName(name: unknown, argument: string): string {
  if (typeof name === "string" && /^[\w!#$%&'*+.^`|~-]+$/.test(name)) return name.toLowerCase();
  throw new TypeError(`${argument} must be the name of an HTTP header, such as "x-request-id".`);
}
