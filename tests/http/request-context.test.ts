import { AsyncResource } from "node:async_hooks";
import { once } from "node:events";
import { createServer } from "node:http";
import { connect } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";
import express from "express";
import { LogContext, requestLogging } from "hushlog";
import { expect, test, vi } from "vitest";
import { recordingLogger } from "../support/logging.js";
import { listen, requestRecording, startService } from "./services.js";

test.each(["on", "addListener", "prependListener", "once", "prependOnceListener"])(
  "a listener added by %s inside a scope is listed, called and removed as any other",
  async (add) => {
    const seen = {};
    const listener = vi.fn();
    const { send } = await startService("node:http", {
      handle({ request }) {
        using _ = LogContext.pushProperty("User", "ann");
        seen.listed = request[add]("news", listener).listeners("news");
        request.off("news", listener).emit("news", "removed");
        request[add]("news", listener).emit("news", 1);
        request.emit("news", 2);
        seen.left = request.listenerCount("news");
        seen.isThis = listener.mock.contexts[0] === request;
      },
    });
    await send();
    const isOnce = /once/i.test(add);
    expect(seen).toEqual({ listed: [listener], left: isOnce ? 0 : 1, isThis: true });
    expect(listener.mock.calls).toEqual(isOnce ? [[1]] : [[1], [2]]);
  },
);

test("a pipelined response's write calls back in its own request", async () => {
  const { logger, parsed, completions } = requestRecording();
  const logRequest = requestLogging({ logger });
  const waiting = [];
  const server = createServer((request, response) =>
    logRequest(request, response, () => {
      response.write("a", () => logger.information("Sent {Url}", request.url));
      if (waiting.push(AsyncResource.bind(() => response.end())) === 2) for (const end of waiting) end();
    }),
  );
  const socket = connect((await listen(server)).port, "127.0.0.1").resume();
  socket.write(
    ["ann", "bob"].map((id) => `GET /${id} HTTP/1.1\r\nHost: a\r\nX-Request-Id: ${id}\r\n\r\n`).join(""),
  );
  await completions(2);
  await once(socket.destroy(), "close");
  expect(parsed.filter(({ Url }) => Url).map(({ Url, RequestId }) => `${Url} ${RequestId}`)).toEqual([
    "/ann ann",
    "/bob bob",
  ]);
});

async function expressEvents(logger, middleware, route, ids = ["r1"]) {
  const app = express().use(requestLogging({ logger, skipPaths: ["/*"] }), ...middleware);
  app.use(async (request, response) => response.end(await route(request)));
  const { send } = await listen(createServer(app));
  await Promise.all(ids.map((id) => send("/", { "x-request-id": id })));
}

test("Express: a scope that the route disposes on purpose ends there", async () => {
  const { logger, parsed } = requestRecording();
  const open = (request, _response, next) => {
    request.scope = LogContext.pushProperty("User", "ann");
    next();
  };
  await expressEvents(logger, [open], async ({ scope }) => {
    await nextTurn();
    logger.information("Before");
    scope.dispose();
    logger.information("After");
  });
  expect(parsed.map(({ User }) => User)).toEqual(["ann", undefined]);
});

test("Express: middleware that calls next from another request's callback goes on in its own", async () => {
  const { logger, parsed } = requestRecording();
  const pushUser = async (request, _response, next) => {
    using _ = LogContext.pushProperty("User", request.get("x-request-id"));
    await next();
  };
  const batch = [];
  const batching = (_request, _response, next) => {
    if (batch.push(next) === 2) for (const proceed of batch) proceed();
  };
  const route = (request) => logger.information("Serving {Id}", request.get("x-request-id"));
  await expressEvents(logger, [pushUser, batching], route, ["ann", "bob"]);
  expect(parsed.map(({ Id, User, RequestId }) => `${Id} ${User} ${RequestId}`).sort()).toEqual([
    "ann ann ann",
    "bob bob bob",
  ]);
});

test("a request that reaches the middleware inside another takes none of its properties", async () => {
  const { logger, parsed } = requestRecording();
  const logRequest = requestLogging({ logger, skipPaths: ["/*"] });
  const batch = [];
  const server = createServer((request, response) => {
    const serve = (then) =>
      logRequest(request, response, () => {
        logger.information("Serving");
        LogContext.run({ User: "ann" }, then);
        response.end();
      });
    if (batch.push(serve) === 2) batch[0](() => batch[1](() => {}));
  });
  const { send } = await listen(server);
  await Promise.all([send(), send()]);
  expect(parsed.map(({ User }) => User)).toEqual([undefined, undefined]);
});

test("request.log carries the id without FromLogContext, and is the app's own source", async () => {
  const { logger, parsed } = recordingLogger();
  await expressEvents(logger, [], ({ log }) => log.child({ cart: 7 }).info({ items: 2 }, "Found"));
  expect(parsed).toMatchObject([{ "@mt": "Found", RequestId: "r1", cart: 7, items: 2 }]);
  expect(parsed[0]).not.toHaveProperty("SourceContext");
});

test("a request.log that is already there stays", async () => {
  const logRequest = requestLogging({ logger: recordingLogger().logger });
  const server = createServer((request, response) =>
    logRequest(Object.assign(request, { log: "theirs" }), response, () => response.end(request.log)),
  );
  expect((await (await listen(server)).send()).text).toBe("theirs");
});
