import { currentRequest, lastingContext } from "@hushlog/logger/internal/context";
import { sharedState } from "@hushlog/logger/internal/runtime";
import { currentExchange, type Exchange } from "../request/exchange.js";
import type { HttpRequest } from "../request/messages.js";
import { exchangeOf } from "../request/node-exchange.js";

type Next = (signal?: unknown) => unknown;
type LayerMethod = (this: unknown, ...args: unknown[]) => unknown;

interface Router {
  readonly stack?: readonly object[];
}

/** Express 4 has `_router`, and throws when `router` is read. */
interface ExpressApp {
  readonly _router?: Router;
  readonly router?: Router;
}

/** The names with an underscore are Express 4's. */
const WRAPPERS = {
  handleRequest: handingOn,
  handleError: handingOn,
  handle_request: handingOn,
  handle_error: handingOn,
  match: offeringErrors,
};

/**
 * Express's `next()` returns before the route has ended, and tells nobody that it was called. So the class
 * that calls each middleware is wrapped, once, to give it a `next` of ours. Other requests pass untouched.
 */
export function watchExpress(request: HttpRequest): void {
  const { app } = request as { app?: ExpressApp };
  if (typeof app !== "function") return;
  const layer = ((app as ExpressApp)._router ?? (app as ExpressApp).router)?.stack?.[0];
  const methods: Record<string, LayerMethod | undefined> | undefined = layer && Object.getPrototypeOf(layer);
  const watched = sharedState("expressLayers", () => new WeakSet<object>());
  if (methods === undefined || watched.has(methods)) return;
  watched.add(methods);
  for (const [name, wrap] of Object.entries(WRAPPERS)) {
    const method = methods[name];
    // Unlike an assignment, this does not throw where the class is frozen.
    if (typeof method === "function") Reflect.set(methods, name, wrap(method));
  }
}

/** Matching throws for a parameter that cannot be decoded, and no middleware need ever see that. */
function offeringErrors(match: LayerMethod): LayerMethod {
  return function (path) {
    try {
      return match.call(this, path);
    } catch (error) {
      currentExchange()?.offerError(error);
      throw error;
    }
  };
}

/** For a method whose last three arguments are the request, the response and `next`. */
function handingOn(method: LayerMethod): LayerMethod {
  return function (...args) {
    const last = args.length - 1;
    const exchange = exchangeOf(args[last - 2] as HttpRequest);
    if (exchange !== undefined) args[last] = nextFor(exchange, args[last] as Next);
    return method.apply(this, args);
  };
}

/** The rest of the request keeps what was pushed when `next` was called, though the middleware returns. */
function nextFor(exchange: Exchange, next: Next): Next {
  const contextOr = (other: Exchange["run"]) => (currentRequest() === exchange ? lastingContext() : other);
  const entered = contextOr(exchange.run);
  return (signal) => {
    exchange.offerError(signal === "route" || signal === "router" ? undefined : signal || undefined);
    // A session store's or a pool's callback may call it in another request's context.
    return contextOr(entered)(() => next(signal));
  };
}
