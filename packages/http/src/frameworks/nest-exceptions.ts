import { nodeProcess, sharedState } from "@hushlog/logger/internal/runtime";
import { guarded } from "../request/exchange.js";
import type { HttpRequest } from "../request/messages.js";
import { exchangeOf } from "../request/node-exchange.js";

interface ExceptionsHandler {
  next(exception: unknown, host: { getArgByIndex(index: 0): HttpRequest & { raw?: HttpRequest } }): unknown;
}

const HANDLER_FILE = /[\\/]@nestjs[\\/]core[\\/]exceptions[\\/]exceptions-handler\.js$/;

let hasLooked = false;

/**
 * NestJS catches what a guard, pipe or controller throws, and shows it to neither Express nor Fastify. All of
 * it passes one method on its way to the filters, which is wrapped here if the app has loaded it.
 */
export function watchNest(): void {
  if (hasLooked) return;
  hasLooked = true;
  guarded("Looking for NestJS", () => {
    const loaded =
      nodeProcess?.getBuiltinModule("node:module").createRequire(nodeProcess.execPath).cache ?? {};
    for (const file of Object.keys(loaded)) {
      if (HANDLER_FILE.test(file)) watch(loaded[file]?.exports.ExceptionsHandler.prototype);
    }
  });
}

function watch(handler: ExceptionsHandler): void {
  const watched = sharedState("nestHandlers", () => new WeakSet<object>());
  if (watched.has(handler)) return;
  watched.add(handler);
  const { next } = handler;
  handler.next = function (exception, host) {
    const request = host.getArgByIndex(0);
    exchangeOf(request?.raw ?? request)?.offerError(exception);
    return next.call(this, exception, host);
  };
}
