import { currentRequest, pushedContext } from "@hushlog/logger/internal/context";
import { replaceMethod } from "@hushlog/logger/internal/runtime";
import type { Exchange } from "./exchange.js";

type Listener = (...args: unknown[]) => unknown;
type Add = (this: Emitter, event: string | symbol, listener: Listener) => unknown;

interface Emitter
  extends Record<"on" | "addListener" | "prependListener" | "once" | "prependOnceListener", Add> {
  emit(event: string | symbol, ...args: unknown[]): boolean;
  listenerCount(event: string | symbol): number;
  removeListener: Add;
}

/** Node emits a request's events from its socket's context, where `request.on("end")` would lose ours. */
export function bindEvents(message: object, exchange: Exchange): void {
  const emitter = message as Emitter;
  const { emit } = emitter;
  replaceMethod(emitter, "emit", function (this: Emitter, ...event): boolean {
    // Most of a stream's events have no listener, and need no context.
    return currentRequest() === exchange || this.listenerCount(event[0]) === 0
      ? emit.apply(this, event)
      : exchange.run(() => emit.apply(this, event));
  });
}

/** After this, a listener also has all that was pushed when it was added. */
export function bindListeners(message: object, exchange: Exchange): void {
  const emitter = message as Emitter;
  const { on, prependListener } = emitter;
  emitter.on = binding(on, exchange);
  emitter.addListener = binding(emitter.addListener, exchange);
  emitter.prependListener = binding(prependListener, exchange);
  emitter.once = bindingOnce(emitter.once, on, exchange);
  emitter.prependOnceListener = bindingOnce(emitter.prependOnceListener, prependListener, exchange);
}

function binding(add: Add, exchange: Exchange): Add {
  return function (event, listener) {
    const context = typeof listener === "function" ? pushedContext(exchange) : undefined;
    if (context === undefined) return add.call(this, event, listener);
    function bound(this: Emitter, ...args: unknown[]): unknown {
      return context?.(() => listener.apply(this, args));
    }
    // By `listener`, as on the wrapper of `once`, `removeListener` and `listeners` know the app's function.
    return add.call(this, event, Object.assign(bound, { listener }));
  };
}

/** Node looks through one wrapper only, so ours does the work of both. */
function bindingOnce(addOnce: Add, add: Add, exchange: Exchange): Add {
  return function (event, listener) {
    const context = typeof listener === "function" ? pushedContext(exchange) : undefined;
    if (context === undefined) return addOnce.call(this, event, listener);
    let hasFired = false;
    const bound = (...args: unknown[]): unknown => {
      if (hasFired) return undefined;
      hasFired = true;
      this.removeListener(event, bound);
      return context(() => listener.apply(this, args));
    };
    return add.call(this, event, Object.assign(bound, { listener }));
  };
}
