import { replaceMethod } from "@hushlog/logger/internal/runtime";
import { echoRequestId } from "../request/echoed-id.js";
import type { Exchange } from "../request/exchange.js";
import type { HttpRequest, HttpResponse, ParsedRequest } from "../request/messages.js";
import { followRequest } from "../request/node-exchange.js";
import { type RequestLoggingOptions, settingsFrom } from "../request/options.js";

interface KoaContext {
  readonly req: HttpRequest;
  readonly res: HttpResponse;
  readonly request: ParsedRequest;
}

interface ErrorHandling {
  readonly writable: boolean;
  onerror(error: unknown): unknown;
}

/** Request logging for Koa: `app.use(koaRequestLogging())`. */
export function koaRequestLogging(
  options: RequestLoggingOptions = {},
): (context: KoaContext, next: () => Promise<unknown>) => Promise<void> {
  const settings = settingsFrom(options, "koaRequestLogging");
  return async (context, next) => {
    const exchange = followRequest(settings, context.req, context.res, context.request);
    watchErrors(context as KoaContext & ErrorHandling, exchange);
    try {
      await exchange.run(next);
    } catch (error) {
      exchange.setError(error);
      throw error;
    }
  };
}

/** Koa serialises the body after the last middleware has returned, and only `onerror` hears if that fails. */
function watchErrors(context: ErrorHandling, exchange: Exchange): void {
  const { onerror } = context;
  replaceMethod(context, "onerror", (error) => {
    // It is also called at the end of each request, and when the client has gone.
    if (error == null || !context.writable) return onerror.call(context, error);
    exchange.setError(exchange.error ?? error);
    echoAgainOnSending(exchange);
    return exchange.run(() => onerror.call(context, error));
  });
}

/** Koa answers an error by removing every header, and that is when a client needs the id most. */
function echoAgainOnSending(exchange: Exchange): void {
  const response = exchange.response as unknown as { writeHead(...args: unknown[]): unknown };
  const { writeHead } = response;
  replaceMethod(response, "writeHead", (...args) => {
    echoRequestId(exchange);
    return writeHead.apply(response, args);
  });
}
