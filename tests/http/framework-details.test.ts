import { once } from "node:events";
import { createServer } from "node:http";
import { connect, createServer as createHttp2Server } from "node:http2";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import {
  DiagnosticContext,
  fastifyRequestLogging,
  honoRequestLogging,
  koaRequestLogging,
  requestLogging,
  withClientIp,
  withHttpContextData,
  withSensitiveDataMasking,
} from "hushlog";
import Koa from "koa";
import { expect, onTestFinished, test, vi } from "vitest";
import { listen, requestRecording } from "./services.js";

test("listeners of a request's own events keep its context", async () => {
  const { logger, parsed, completions } = requestRecording();
  const logRequest = requestLogging({ logger });
  const { send } = await listen(
    createServer((request, response) =>
      logRequest(request, response, () => {
        request.on("data", () => logger.information("Data"));
        request.on("end", () => {
          logger.information("End");
          response.end();
        });
      }),
    ),
  );
  await send("/", { "x-request-id": "r1" }, "x".repeat(300_000));
  await completions();
  expect(parsed.length).toBeGreaterThan(3);
  expect(new Set(parsed.map((event) => event.RequestId))).toEqual(new Set(["r1"]));
});

test("a synchronous throw is logged before it goes on, even when it is not an Error", async () => {
  const { logger, events } = requestRecording();
  const logRequest = requestLogging({ logger });
  const { send } = await listen(
    createServer((request, response) => {
      try {
        logRequest(request, response, () => {
          throw "a {Text}";
        });
      } catch (thrown) {
        response.end(`${thrown} after ${events.length}`);
      }
    }),
  );
  expect((await send()).text).toBe("a {Text} after 1");
  expect(events).toHaveLength(1);
  expect(events[0].messageTemplate).toMatch(/^HTTP /);
  expect(events[0].error.properties).toEqual({ value: "a {Text}" });
});

test("a request whose client left before the middleware ran is still logged", async () => {
  const { logger, completions } = requestRecording();
  const logRequest = requestLogging({ logger });
  const server = createServer(async (request, response) => {
    await once(response, "close");
    logRequest(request, response, () => {});
  });
  const client = (await listen(server)).open("/").on("error", () => {});
  client.end();
  await once(server, "request");
  client.destroy();
  expect(await completions()).toMatchObject([{ StatusCode: 499, Aborted: true }]);
});

test("HTTP/2 streams of one session have their own contexts, and a reset one is aborted", async () => {
  const { logger, parsed, completions } = requestRecording();
  const logRequest = requestLogging({ logger });
  const server = createHttp2Server((request, response) =>
    logRequest(request, response, () =>
      request.resume().on("end", () => {
        logger.information("Read {RequestPath}", request.url);
        if (request.url !== "/reset") response.end();
      }),
    ),
  );
  const session = connect(`http://127.0.0.1:${(await listen(server)).port}`);
  onTestFinished(() => session.destroy());
  const open = (id) => session.request({ ":method": "POST", ":path": `/${id}`, "x-request-id": id }).end("x");
  const [reset] = ["reset", "a", "b"].map((id) => open(id).resume());
  await completions(2);
  reset.close(8);
  expect((await completions(3)).map((event) => event.StatusCode)).toEqual([200, 200, 499]);
  expect(parsed.filter((event) => event.RequestPath !== `/${event.RequestId}`)).toEqual([]);
});

test("Express: mounted twice and inside a router, it logs the whole path once", async () => {
  const { logger, completions } = requestRecording();
  const router = express.Router().use(requestLogging({ logger }), requestLogging({ logger }));
  router.get("/orders", (_, response) => response.end());
  const { send } = await listen(createServer(express().use("/api", router)));
  await send("/api/orders");
  await send("/api/missing");
  expect(await completions(2)).toMatchObject([
    { RequestPath: "/api/orders", StatusCode: 200 },
    { RequestPath: "/api/missing", StatusCode: 404 },
  ]);
});

test("Express: its trusted proxies decide the client's address, and its parser gives the form", async () => {
  const { logger, completions } = requestRecording(
    withClientIp(),
    withHttpContextData({ filterSettings: { formFilters: [{ name: "pin", replaceWith: "#" }] } }),
  );
  const app = express().set("trust proxy", "loopback");
  app.use(requestLogging({ logger }), express.urlencoded({ extended: true }));
  const { send } = await listen(createServer(app.use((_, response) => response.sendStatus(500))));
  const headers = { "x-forwarded-for": "192.0.2.1", "content-type": "application/x-www-form-urlencoded" };
  await send("/", headers, "card[pin]=1234&card[kind]=debit");
  expect(await completions()).toMatchObject([
    { ClientIp: "192.0.2.1", HttpContext: { Form: { card: { pin: "#", kind: "debit" } } } },
  ]);
});

test("Koa: an error that answers 404 is a Warning", async () => {
  const { logger, completions } = requestRecording();
  const app = new Koa().use(koaRequestLogging({ logger })).use((context) => context.throw(404));
  await (await listen(createServer(app.callback()))).send();
  expect(await completions()).toMatchObject([{ "@l": "Warning", StatusCode: 404 }]);
});

test("Fastify: injected requests, nested plugins, own error handlers and unknown routes are logged", async () => {
  const { logger, completions } = requestRecording();
  const app = Fastify().register(fastifyRequestLogging({ logger }));
  app.setErrorHandler((_error, _request, reply) => reply.code(503).send());
  app.register(async (child) =>
    child.get("/inner", async () => "").get("/bad", () => Promise.reject(new Error("x"))),
  );
  for (const url of ["/inner", "/missing", "/bad"]) await app.inject(url);
  const events = await completions(3);
  expect(events.map((event) => [event.StatusCode, event.Aborted, "@x" in event])).toEqual([
    [200, undefined, false],
    [404, undefined, false],
    [503, undefined, true],
  ]);
});

test("Hono: it works without a Node server, and reads a parsed form", async () => {
  const { logger, completions } = requestRecording(withHttpContextData({ minimumLogLevel: "Information" }));
  const app = new Hono().use(honoRequestLogging({ logger })).post("/a", async (context) => {
    DiagnosticContext.set("Kind", (await context.req.parseBody()).kind);
    return context.text("", 202);
  });
  const response = await app.request("/a?b=1", { method: "POST", body: new URLSearchParams({ kind: "k" }) });
  expect(await completions()).toMatchObject([
    {
      RequestPath: "/a",
      StatusCode: 202,
      RequestId: response.headers.get("x-request-id"),
      Kind: "k",
      HttpContext: { Form: { kind: "k" } },
    },
  ]);
});

test("callbacks that fail cost neither the request nor its event", async () => {
  const { logger, completions } = requestRecording();
  const broken = vi.fn(() => {
    throw new Error("broken");
  });
  const options = {
    getLevel: broken,
    generateRequestId: broken,
    enrichDiagnosticContext: async () => broken(),
  };
  const app = express().use(requestLogging({ logger, ...options }), (_, response) => response.end());
  expect((await (await listen(createServer(app))).send()).status).toBe(200);
  expect(await completions()).toMatchObject([{ RequestId: expect.stringMatching(/^.{36}$/) }]);
  expect(broken).toHaveBeenCalledTimes(3);
});

test("a value that is masked by its name shows nowhere else in the request's data", async () => {
  const masking = withSensitiveDataMasking({ maskProperties: ["voucher", "x-tenant"] });
  const { logger, completions, lines } = requestRecording(masking, withHttpContextData());
  const app = express().use(requestLogging({ logger }), (_, response) => response.sendStatus(500));
  await (await listen(createServer(app))).send("/?voucher=classified", { "x-tenant": "classified" });
  expect(await completions()).toMatchObject([{ HttpContext: { QueryString: { voucher: "***MASKED***" } } }]);
  expect(lines[0]).not.toContain("classified");
});
