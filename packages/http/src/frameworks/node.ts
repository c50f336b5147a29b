import type { Exchange } from "../request/exchange.js";
import type { HttpRequest, HttpResponse, ParsedRequest } from "../request/messages.js";
import { exchangeOf, followRequest } from "../request/node-exchange.js";
import { type RequestLoggingOptions, settingsFrom } from "../request/options.js";
import { watchExpress } from "./express-layers.js";
import { watchNest } from "./nest-exceptions.js";

/**
 * Middleware for `node:http` and Express. It runs `next` in a context of the request's own, and writes
 * one event when the request ends. It returns what `next` returns, and passes its error on.
 * A request without a `log` gets one.
 */
export function requestLogging(
  options: RequestLoggingOptions = {},
): <Result>(request: HttpRequest, response: HttpResponse, next: () => Result) => Result {
  const settings = settingsFrom(options, "requestLogging");
  return <Result>(request: HttpRequest, response: HttpResponse, next: () => Result): Result => {
    if (typeof next !== "function") {
      throw new TypeError("The middleware needs the rest of the handler as its third argument, a function.");
    }
    const exchange = followRequest(settings, request, response, request as ParsedRequest);
    (request as { log?: unknown }).log ??= settings.appLogger.forContext("RequestId", exchange.requestId);
    watchExpress(request);
    watchNest();
    try {
      const result = exchange.run(next);
      const promise = result as PromiseLike<unknown> | undefined;
      if (typeof promise?.then !== "function") return result;
      // An unhandled rejection is reported in the context of the promise that nobody handled.
      return exchange.run(() =>
        promise.then(undefined, (error) => fail(exchange, response, error)),
      ) as Result;
    } catch (error) {
      return fail(exchange, response, error);
    }
  };
}

/** Error middleware for Express and Connect: it puts each error on the completion event, whatever the status. */
export function expressErrorLogging(): (
  error: unknown,
  request: HttpRequest,
  response: unknown,
  next: (error: unknown) => void,
) => void {
  return (error, request, _response, next) => {
    exchangeOf(request)?.setError(error);
    next(error);
  };
}

/** The error may be about to end the process, so the event cannot wait for the response. */
function fail(exchange: Exchange, response: HttpResponse, error: unknown): never {
  exchange.setError(error);
  exchange.complete(response.headersSent ? response.statusCode : 500, false);
  throw error;
}
