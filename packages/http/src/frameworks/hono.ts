import { Exchange } from "../request/exchange.js";
import type { HttpRequest, HttpResponse, ParsedRequest } from "../request/messages.js";
import { followRequest } from "../request/node-exchange.js";
import { type RequestLoggingOptions, type RequestSettings, settingsFrom } from "../request/options.js";

interface HonoContext {
  readonly env: unknown;
  readonly req: {
    readonly method: string;
    readonly url: string;
    readonly bodyCache?: object;
    header(): Record<string, string>;
  };
  readonly res: { readonly status: number };
  readonly error: unknown;
  header(name: string, value: string): void;
}

/** What `@hono/node-server` puts in `env`. */
interface NodeBindings {
  readonly incoming?: HttpRequest;
  readonly outgoing?: HttpResponse;
}

/** Request logging for Hono: `app.use(honoRequestLogging())`. */
export function honoRequestLogging(
  options: RequestLoggingOptions = {},
): (context: HonoContext, next: () => Promise<void>) => Promise<void> {
  const settings = settingsFrom(options, "honoRequestLogging");
  return async (context, next) => {
    const parsed: { body?: unknown } = {};
    const exchange = open(settings, context, parsed);
    watchBody(context, exchange);
    try {
      await exchange.run(next);
    } catch (error) {
      exchange.setError(error);
      if (exchange.response === undefined) exchange.complete(500, false);
      throw error;
    }
    // Hono has already turned a thrown `Error` into a response.
    exchange.setError(context.error ?? exchange.error);
    // Hono keeps a parsed form only as a promise. The race takes it if it is settled, and waits for nothing.
    const form = (context.req.bodyCache as { formData?: unknown } | undefined)?.formData;
    if (form !== undefined) parsed.body = await Promise.race([form, undefined]).catch(() => undefined);
    if (exchange.response !== undefined) return;
    // With no socket to watch, as in `app.request()` or a serverless function, the request ends here.
    const { echoRequestId, requestIdHeader } = settings;
    const { status, headers } = context.res as Response;
    // To add a header Hono copies the response, and `Response` refuses a status below 200, such as an upgrade's.
    if (echoRequestId && status >= 200 && !headers.has(requestIdHeader)) {
      context.header(requestIdHeader, exchange.requestId);
    }
    exchange.complete(status, false);
  };
}

/** Hono caches a promise of the body when a handler first asks for it, and our `then` comes before the handler's. */
function watchBody({ req }: HonoContext, exchange: Exchange): void {
  const note = (promise: unknown): void => {
    Promise.resolve(promise).then(
      (body) => {
        if (!(body instanceof ArrayBuffer)) exchange.readBody = body;
      },
      () => {},
    );
  };
  for (const promise of Object.values(req.bodyCache ?? {})) note(promise);
  (req as { bodyCache?: object }).bodyCache = new Proxy(req.bodyCache ?? {}, {
    set(cache, name, promise) {
      note(promise);
      return Reflect.set(cache, name, promise);
    },
  });
}

function open(settings: RequestSettings, { env, req }: HonoContext, parsed: ParsedRequest): Exchange {
  const { incoming, outgoing } = (env ?? {}) as NodeBindings;
  if (incoming !== undefined && outgoing !== undefined) {
    return followRequest(settings, incoming, outgoing, parsed);
  }
  return new Exchange(
    settings,
    { method: req.method, url: req.url, headers: req.header() },
    undefined,
    parsed,
  );
}
