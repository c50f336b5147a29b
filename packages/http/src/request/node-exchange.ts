import type { EventEmitter } from "node:events";
import { outsideRequests, sendQueuedIn } from "@hushlog/logger/internal/context";
import { bindEvents, bindListeners } from "./bound-listeners.js";
import { echoRequestId, keepRepeatedHeaders } from "./echoed-id.js";
import { Exchange } from "./exchange.js";
import type { HttpRequest, HttpResponse, ParsedRequest } from "./messages.js";
import type { RequestSettings } from "./options.js";

/** nginx's and ASP.NET Core's status for a client that left before the answer. */
const CLIENT_CLOSED_REQUEST = 499;
const EXCHANGE = Symbol.for("hushlog.exchange");

type Tracked = HttpRequest & { [EXCHANGE]?: Exchange };

/** The parts of Node's responses that only one of HTTP/1 and HTTP/2 has. */
interface NodeResponse extends HttpResponse {
  readonly errored?: unknown;
  readonly destroyed?: boolean;
  readonly socket?: unknown;
  readonly stream?: { readonly destroyed: boolean };
}

export function exchangeOf(request: HttpRequest | undefined): Exchange | undefined {
  return (request as Tracked | undefined)?.[EXCHANGE];
}

/** Follows a request on one of Node's servers to its end. A request that meets the middleware twice is followed once. */
export function followRequest(
  settings: RequestSettings,
  request: HttpRequest,
  response: NodeResponse,
  parsed: ParsedRequest,
  start?: number,
): Exchange {
  const known = exchangeOf(request);
  if (known !== undefined) return known;
  // Middleware before ours may have gone on from a callback of another request.
  const exchange = outsideRequests(() => new Exchange(settings, request, response, parsed, start));
  (request as Tracked)[EXCHANGE] = exchange;
  if (echoRequestId(exchange) && response.stream === undefined)
    keepRepeatedHeaders(response, settings.requestIdHeader);
  bindEvents(request, exchange);
  bindEvents(response, exchange);
  // Not before it is needed: on Node 20, each property that is added to an Express request takes microseconds.
  exchange.whenPushed(() => {
    bindListeners(request, exchange);
    bindListeners(response, exchange);
  });
  const abort = (): void => end(exchange, response, true);
  // HTTP/2 also says "finish" for a stream that was reset.
  response.on("finish", () => end(exchange, response, !response.writableEnded));
  response.on("close", abort);
  if (response.destroyed || response.stream?.destroyed) end(exchange, response, !response.writableEnded);
  else if (response.socket === null && request.socket) {
    watchQueued(request.socket, response, abort);
    sendQueuedIn(exchange.run, response);
  }
  return exchange;
}

function end(exchange: Exchange, response: NodeResponse, aborted: boolean): void {
  // Node 26 destroys a pipelined response with an error of its own when the client leaves before its turn.
  const errored = response.socket === null ? undefined : response.errored;
  if (aborted) exchange.setError(exchange.error ?? errored);
  const unsent = errored ? 500 : CLIENT_CLOSED_REQUEST;
  exchange.complete(aborted && !response.headersSent ? unsent : response.statusCode, aborted);
}

const queued = new WeakMap<object, Set<() => void>>();

/** A pipelined response that still waits for its socket hears nothing when that closes. */
function watchQueued(socket: object, response: HttpResponse, abort: () => void): void {
  const waiting = queued.get(socket) ?? new Set();
  if (!queued.has(socket)) {
    queued.set(socket, waiting);
    (socket as EventEmitter).once("close", () => {
      for (const abortOne of waiting) abortOne();
    });
  }
  waiting.add(abort);
  response.on("finish", () => waiting.delete(abort));
}
