import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { Agent, createServer } from "node:http";
import { connect as connectHttp2, createServer as createHttp2Server } from "node:http2";
import { connect } from "node:net";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import express4 from "express4";
import Fastify from "fastify";
import { Hono } from "hono";
import { fastifyRequestLogging, honoRequestLogging, koaRequestLogging, requestLogging } from "hushlog";
import Koa from "koa";
import { expect, onTestFinished, test, vi } from "vitest";
import { repositoryRoot } from "../support/folders.js";
import { nestApp } from "./nest-app.js";
import { listen, requestRecording } from "./services.js";
import { WAYS } from "./ways-of-pushing.js";

const UNFOLLOWED = "node:http without our middleware";

function onExpress(app, { options, use, handle }) {
  app.use(requestLogging(options), (request, response, next) => use(request, response, next));
  return createServer(app.use((request, response) => handle(request, response).then(() => response.end())));
}

/** Each makes a server that passes a request through `use(request, response, next)` to `handle`. */
const FRAMEWORKS = {
  [UNFOLLOWED]: ({ serve, use, handle }) =>
    serve((request, response) =>
      use(request, response, () => handle(request, response).then(() => response.end())),
    ),

  "node:http"({ serve, options, use, handle }) {
    const logRequest = requestLogging(options);
    return serve((request, response) =>
      logRequest(request, response, () =>
        use(request, response, () => handle(request, response).then(() => response.end())),
      ),
    );
  },

  Express: (parts) => onExpress(express(), parts),

  "Express 4": (parts) => onExpress(express4(), parts),

  "Express, on a route in a router"({ options, use, handle }) {
    const router = express.Router();
    router.post("/:id", use, (request, response) => handle(request, response).then(() => response.end()));
    return createServer(express().use(requestLogging(options), router));
  },

  async NestJS({ options, use, handle }) {
    const app = await nestApp(handle);
    return (await app.use(requestLogging(options), use).init()).getHttpServer();
  },

  async Fastify({ serve, options, use, isAsync, handle }) {
    const app = Fastify({ serverFactory: (handler) => serve(handler) }).register(
      fastifyRequestLogging(options),
    );
    app.addContentTypeParser("*", (_request, _body, done) => done(null));
    // An async hook has no `done`: the route starts when the hook has ended.
    app.addHook(
      "preHandler",
      async ({ raw }, reply) => isAsync(raw) && (await use(raw, reply.raw, () => {})),
    );
    app.addHook(
      "preHandler",
      ({ raw }, reply, done) => void (isAsync(raw) ? done() : use(raw, reply.raw, done)),
    );
    app.post("/:id", (request, reply) => handle(request.raw, reply.raw).then(() => ""));
    return (await app.ready()).server;
  },

  Koa({ serve, options, use, handle }) {
    const app = new Koa().use(koaRequestLogging(options)).use(({ req, res }, next) => use(req, res, next));
    return serve(app.use(({ req, res }) => handle(req, res)).callback());
  },

  Hono({ serve, options, use, handle }) {
    const app = new Hono().use(honoRequestLogging(options));
    app.use(({ env }, next) => use(env.incoming, env.outgoing, next));
    app.post("*", (context) =>
      handle(context.env.incoming, context.env.outgoing).then(() => context.text("")),
    );
    return serve(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  },
};

const idsOf = (way) => ["ann", "bob", "eve"].map((user) => `${user}-${WAYS.indexOf(way)}`);
const ALL_IDS = WAYS.flatMap(idsOf);
const headersOf = (id) => ({ "x-request-id": id, "content-type": "application/octet-stream" });

/** Each sends three requests for every way. A body follows once the handler runs, so that listeners wait for it. */
const CLIENTS = {
  async "one keep-alive connection"({ open }, progress) {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    onTestFinished(() => agent.destroy());
    for (const id of ALL_IDS) {
      const request = open(`/${id}`, { method: "POST", agent, headers: headersOf(id) });
      const answered = once(request, "response");
      request.flushHeaders();
      await once(progress, `started ${id}`);
      request.end("body");
      await once((await answered)[0].resume(), "end");
    }
  },

  async pipelined({ port }) {
    const text = (id) =>
      `POST /${id} HTTP/1.1\r\nHost: a\r\nX-Request-Id: ${id}\r\nContent-Type: application/octet-stream\r\n` +
      `X-Pipelined: 1\r\nContent-Length: 4\r\n\r\nbody`;
    for (const way of WAYS) {
      const socket = connect(port, "127.0.0.1").resume();
      onTestFinished(() => socket.destroy());
      socket.write(idsOf(way).map(text).join(""));
    }
  },

  async "HTTP/2"({ port }, progress) {
    const session = connectHttp2(`http://127.0.0.1:${port}`);
    onTestFinished(() => session.destroy());
    for (const id of ALL_IDS) {
      const stream = session.request({ ":method": "POST", ":path": `/${id}`, ...headersOf(id) }).resume();
      progress.once(`started ${id}`, () => stream.end("body"));
    }
  },
};

/** Runs every way, and gives one event for each call of `wanted` or `unwanted`. */
async function probesOf(framework, client) {
  const { logger, parsed } = requestRecording();
  const progress = new EventEmitter();
  const closed = new Set();
  const idOf = (request) => request.headers["x-request-id"];
  const wayOf = (request) => WAYS[idOf(request).split("-")[1]];
  function partsOf(request, response) {
    const probe = (Wanted) => () =>
      logger.information({ Id: idOf(request), Way: wayOf(request).name, Wanted }, "Probe");
    return { id: idOf(request), request, response, wanted: probe(true), unwanted: probe(false) };
  }
  const handled = new Set();
  async function handle(request, response) {
    const id = idOf(request);
    response.on("close", () => closed.add(id));
    // A turn later, so that a handler that first awaits has added its listeners.
    setImmediate(() => progress.emit(`started ${id}`));
    await wayOf(request).handle(partsOf(request, response));
    handled.add(id);
    // The first answer comes last, so that the others are queued behind it.
    if (request.headers["x-pipelined"] && id.startsWith("ann")) {
      await vi.waitUntil(() => idsOf(wayOf(request)).every((it) => handled.has(it)), {
        timeout: 30_000,
        interval: 5,
      });
    }
  }
  const server = await FRAMEWORKS[framework]({
    serve: client === "HTTP/2" ? createHttp2Server : createServer,
    options: { logger, skipPaths: ["/*"] },
    use: (request, response, next) =>
      (wayOf(request).use ?? ((_, on) => on()))(partsOf(request, response), next),
    isAsync: (request) => wayOf(request).use?.constructor.name === "AsyncFunction",
    handle,
  });
  await CLIENTS[client](await listen(server), progress);
  await vi.waitFor(() => expect(ALL_IDS.filter((id) => !closed.has(id))).toEqual([]), {
    timeout: 30_000,
    interval: 5,
  });
  return parsed;
}

const waysIn = (probes) => [...new Set(probes.map(({ Way }) => Way))].sort();

const CASES = Object.keys(FRAMEWORKS)
  .flatMap((framework) => Object.keys(CLIENTS).map((client) => [framework, client]))
  // Express has no HTTP/2.
  .filter(([framework, client]) => client !== "HTTP/2" || !/Express|NestJS/.test(framework));

test.each(CASES)(
  "%s, %s: a property stays with its request, and is lost only at a limit",
  async (framework, client) => {
    const probes = await probesOf(framework, client);
    expect(new Set(probes.map(({ Id }) => Id))).toEqual(new Set(ALL_IDS));
    const foreign = probes.filter(({ Id, User = Id, RequestId = Id }) => User !== Id || RequestId !== Id);
    expect(waysIn(foreign), "reached another request").toEqual([]);
    expect(waysIn(probes.filter(({ Wanted, User }) => !Wanted && User)), "outlived its scope").toEqual([]);
    if (framework === UNFOLLOWED) return;
    const limited = WAYS.filter(({ limit, only = framework }) => limit && only === framework);
    expect(waysIn(probes.filter(({ Wanted, User }) => Wanted && !User)), "lost").toEqual(
      limited.map(({ name }) => name).sort(),
    );
  },
);

test("the docs' table of limits lists exactly the cases that lose a property", () => {
  const page = readFileSync(join(repositoryRoot, "docs/context.md"), "utf8");
  const table = page.slice(page.indexOf("| A property is lost when")).split("\n\n")[0];
  const rows = table.split("\n").slice(2);
  const limits = new Set(WAYS.flatMap(({ limit }) => limit ?? []));
  expect(rows.map((row) => row.split("|")[1].trim()).sort()).toEqual([...limits].sort());
});
