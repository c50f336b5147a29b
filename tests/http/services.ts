import { once } from "node:events";
import { Agent, createServer, request as httpRequest } from "node:http";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import {
  expressErrorLogging,
  fastifyRequestLogging,
  fromLogContext,
  honoRequestLogging,
  koaRequestLogging,
  requestLogging,
} from "hushlog";
import Koa from "koa";
import { expect, onTestFinished, vi } from "vitest";
import { recordingLogger } from "../support/logging.js";

function readBody(request) {
  return new Promise((resolve) => {
    let body = "";
    request.on("data", (chunk) => {
      body += chunk;
    });
    request.on("end", () => resolve(body));
  });
}

/** Each makes a server that calls `handle({ request, response, body })` and sends the `{ status, text }` it returns. */
export const FRAMEWORKS = {
  "node:http": (options, handle) => {
    const logRequest = requestLogging(options);
    return createServer((request, response) =>
      logRequest(request, response, async () => {
        const { status, text } = await handle({ request, response, body: await readBody(request) });
        response.writeHead(status).end(text);
      }).catch(() => response.writeHead(500).end()),
    );
  },

  Express: (options, handle) => {
    const app = express().set("env", "test").use(requestLogging(options), express.text());
    app.use(async (request, response) => {
      const { status, text } = await handle({ request, response, body: request.body });
      response.status(status).send(text);
    });
    return createServer(app.use(expressErrorLogging()));
  },

  Fastify: async (options, handle) => {
    const app = Fastify().register(fastifyRequestLogging(options));
    app.all("/*", async (request, reply) => {
      const { status, text } = await handle({
        request: request.raw,
        response: reply.raw,
        body: request.body,
      });
      return reply.code(status).send(text);
    });
    await app.ready();
    return app.server;
  },

  Koa: (options, handle) => {
    const app = Object.assign(new Koa(), { silent: true }).use(koaRequestLogging(options));
    app.use(async (context) => {
      const { req: request, res: response } = context;
      const { status, text } = await handle({ request, response, body: await readBody(request) });
      Object.assign(context, { status, body: text });
    });
    return createServer(app.callback());
  },

  Hono: (options, handle) => {
    const app = new Hono().use(honoRequestLogging(options)).onError((_, context) => context.text("", 500));
    app.all("*", async (context) => {
      const { incoming: request, outgoing: response } = context.env;
      const { status, text } = await handle({ request, response, body: await context.req.text() });
      return context.text(text, status);
    });
    return createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  },
};

/** Listens on loopback until the test ends, and gives a keep-alive client. */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  const agent = new Agent({ keepAlive: true, maxSockets: 50 });
  onTestFinished(() => {
    agent.destroy();
    server.close();
    server.closeAllConnections?.();
  });
  const open = (path, options) => httpRequest({ host: "127.0.0.1", port, path, agent, ...options });
  async function send(path = "/", headers = {}, body = undefined) {
    const options = body
      ? { method: "POST", headers: { "content-type": "text/plain", ...headers } }
      : { headers };
    const [response] = await once(open(path, options).end(body), "response");
    return { status: response.statusCode, headers: response.headers, text: await readBody(response) };
  }
  return { port, open, send };
}

/** A recording logger that can wait for its completion events. */
export function requestRecording(...enrichers) {
  const recording = recordingLogger((configuration) => configuration.enrich(fromLogContext(), ...enrichers));
  const completed = () => recording.parsed.filter((event) => "StatusCode" in event);
  async function completions(count = 1) {
    await vi.waitFor(() => expect(completed()).toHaveLength(count), { timeout: 30_000, interval: 5 });
    return completed();
  }
  return { ...recording, completions };
}

export async function startService(framework, { handle, enrichers = [], ...options } = {}) {
  const recording = requestRecording(...enrichers);
  const { logger } = recording;
  const server = await FRAMEWORKS[framework]({ logger, ...options }, async (exchange) => ({
    status: 200,
    text: "done",
    ...(await handle?.({ ...exchange, logger })),
  }));
  return { ...recording, ...(await listen(server)) };
}
