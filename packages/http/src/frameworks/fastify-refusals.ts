import { replaceMethod } from "@hushlog/logger/internal/runtime";
import type { Exchange } from "../request/exchange.js";
import type { HttpRequest, HttpResponse } from "../request/messages.js";
import { exchangeOf, followRequest } from "../request/node-exchange.js";
import type { RequestSettings } from "../request/options.js";

interface RawResponse extends HttpResponse {
  writeHead(...args: unknown[]): unknown;
  end(...args: unknown[]): unknown;
}

export interface Server {
  prependListener(event: "request", listener: (request: HttpRequest, response: RawResponse) => void): unknown;
}

/** Follows the requests that fail before any hook of ours: a bad URL, a long parameter, a closing server. */
export function watchRefusals(server: Server, settings: RequestSettings): void {
  server.prependListener("request", (request, response) => {
    const start = performance.now();
    const { writeHead } = response;
    replaceMethod(response, "writeHead", function (this: RawResponse, ...args) {
      if ((args[0] as number) >= 400 && exchangeOf(request) === undefined) {
        takeErrorFromBody(followRequest(settings, request, response, {}, start), response);
      }
      return writeHead.apply(this, args);
    });
  });
}

/** For `localhost`, Fastify listens on each further address with a server that it shows only under a symbol. */
export function furtherServersOf(app: object): readonly Server[] {
  const key = Object.getOwnPropertySymbols(app).find((it) => it.description === "fastify.serverBindings");
  return key === undefined ? [] : (app as Record<symbol, Server[]>)[key];
}

/** Fastify makes no error for these, and says what is wrong only to the client. */
function takeErrorFromBody(exchange: Exchange, response: RawResponse): void {
  const { end } = response;
  replaceMethod(response, "end", function (this: RawResponse, ...args) {
    exchange.setError(exchange.error ?? errorIn(args[0]));
    return end.apply(this, args);
  });
}

function errorIn(body: unknown): Error | undefined {
  try {
    const { code, message } = JSON.parse(body as string);
    if (typeof message !== "string") return undefined;
    const name = "FastifyError";
    return Object.assign(new Error(message), { name, stack: `${name}: ${message}` }, code && { code });
  } catch {
    return undefined;
  }
}
