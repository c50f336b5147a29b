import type { FlowStorage } from "../runtime/flows.js";
import { builtin } from "../runtime/host.js";
import { replaceMethod } from "../runtime/replace-method.js";
import type { RequestRunner } from "./request-context.js";

const SEND_IN: unique symbol = /* @__PURE__ */ Symbol.for("hushlog.sendIn");

interface QueuedResponse {
  assignSocket(socket: object): void;
  [SEND_IN]?: RequestRunner;
}

interface RequestStart {
  /** `_httpMessage` is the response that is being sent. */
  readonly socket: { readonly _httpMessage?: unknown };
  readonly response: QueuedResponse;
}

/** Keeps the requests of one HTTP/1 connection from each other's context, with or without our middleware. */
export function isolateRequests<Store>(storage: FlowStorage<Store | undefined>): void {
  const firstStores = new WeakMap<object, Store | undefined>();
  builtin("node:diagnostics_channel")?.subscribe("http.server.request.start", (message) => {
    const { socket, response } = message as RequestStart;
    const current = storage.getStore();
    if (!firstStores.has(socket)) firstStores.set(socket, current);
    const first = firstStores.get(socket);
    // The requests of one socket share a store, so a scope left open would reach the next.
    if (first !== current) storage.enterWith(first);
    if (!socket._httpMessage) return;
    // A pipelined response is sent when the one before it finishes, and would call back in that one's context.
    const { assignSocket } = response;
    sendQueuedIn((work) => storage.run(first, work), response);
    replaceMethod(response, "assignSocket", (free) =>
      response[SEND_IN]?.(() => assignSocket.call(response, free)),
    );
  });
}

/** Chooses the context in which a pipelined response is sent once its turn comes. */
export function sendQueuedIn(context: RequestRunner, response: object): void {
  (response as QueuedResponse)[SEND_IN] = context;
}
