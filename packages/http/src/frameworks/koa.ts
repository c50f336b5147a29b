import type { Exchange } from "../request/exchange.js";
import type { HttpRequest, HttpResponse, ParsedRequest } from "../request/messages.js";
import { echoRequestId, followRequest } from "../request/node-exchange.js";
import { type RequestLoggingOptions, settingsFrom } from "../request/options.js";

interface KoaContext {
  readonly req: HttpRequest;
  readonly res: HttpResponse;
  readonly request: ParsedRequest;
}

/** Request logging for Koa: `app.use(koaRequestLogging())`. */
export function koaRequestLogging(
  options: RequestLoggingOptions = {},
): (context: KoaContext, next: () => Promise<unknown>) => Promise<void> {
  const settings = settingsFrom(options, "koaRequestLogging");
  return async (context, next) => {
    const exchange = followRequest(settings, context.req, context.res, context.request);
    try {
      await exchange.run(next);
    } catch (error) {
      exchange.setError(error);
      echoAgainOnSending(exchange);
      throw error;
    }
  };
}

/** Koa answers an error by removing every header, and that is when a client needs the id most. */
function echoAgainOnSending(exchange: Exchange): void {
  const response = exchange.response as unknown as { writeHead(...args: unknown[]): unknown };
  const { writeHead } = response;
  response.writeHead = (...args) => {
    echoRequestId(exchange);
    return writeHead.apply(response, args);
  };
}
