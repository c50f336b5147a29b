import { createServer } from "node:http";
import { Readable } from "node:stream";
import { ForbiddenException } from "@nestjs/common";
import express from "express";
import express4 from "express4";
import Fastify from "fastify";
import { fastifyRequestLogging, koaRequestLogging, requestLogging } from "hushlog";
import Koa from "koa";
import { expect, onTestFinished, test } from "vitest";
import { nestApp } from "./nest-app.js";
import { listen, requestRecording } from "./services.js";

const jam = () => {
  throw new RangeError("the till is jammed");
};

/** Asks once, and checks that the one event has the status, the error and the id that the client got. */
async function expectFailure({ completions }, server, { path = "/", status = 500, error = "jammed" } = {}) {
  const { headers, status: sent } = await (await listen(server)).send(path);
  const events = await completions();
  expect([sent, headers["x-request-id"]]).toEqual([status, events[0].RequestId]);
  expect(events).toMatchObject([
    { "@l": status < 500 ? "Warning" : "Error", StatusCode: status, "@x": expect.stringContaining(error) },
  ]);
}

const denying = { canActivate: () => Promise.reject(new ForbiddenException("members only")) };
const ownFilter = { catch: (_error, host) => void host.switchToHttp().getResponse().status(502).end() };

test.each([
  ["a controller", () => {}, {}],
  ["a guard", (app) => app.useGlobalGuards(denying), { status: 403, error: "members only" }],
  ["a controller behind the app's own filter", (app) => app.useGlobalFilters(ownFilter), { status: 502 }],
  ["middleware", (app) => app.use(() => Promise.reject(new Error("no session"))), { error: "no session" }],
])("NestJS: what %s throws is on the event", async (_, setUp, expected) => {
  const recording = requestRecording();
  const app = (await nestApp(jam)).use(requestLogging({ logger: recording.logger }));
  setUp(app);
  await expectFailure(recording, (await app.init()).getHttpServer(), expected);
});

const expressApp = ({ logger }) => express().set("env", "test").use(requestLogging({ logger }));

test.each([
  ["is thrown", (app) => app.get("/", jam), {}],
  ["is a rejection in a router", (app) => app.use(express.Router().get("/", async () => jam())), {}],
  [
    "the app's handler answers",
    (app) => app.get("/", jam).use((_error, _request, response, _next) => response.sendStatus(409)),
    { status: 409 },
  ],
  ["is in the URL", (app) => app.get("/:id", jam), { path: "/100%", status: 400, error: "URIError" }],
])("Express: an error that %s is on the event, with no error middleware", async (_, setUp, expected) => {
  const recording = requestRecording();
  await expectFailure(recording, createServer(setUp(expressApp(recording))), expected);
});

test("Express 4: a thrown error is on the event", async () => {
  const recording = requestRecording();
  const app = express4()
    .set("env", "test")
    .use(requestLogging({ logger: recording.logger }));
  await expectFailure(recording, createServer(app.get("/", jam)));
});

test("Express: an error that the app recovers from, or a jump to the next route, is no failure", async () => {
  const recording = requestRecording();
  const app = expressApp(recording).get(["/login", "/ignored"], jam);
  app.get("/jump", (_request, _response, next) => next("route"));
  app.use((_error, request, response, next) => (request.path === "/login" ? response.redirect("/") : next()));
  const { send } = await listen(createServer(app));
  for (const path of ["/login", "/ignored", "/jump"]) await send(path);
  expect((await recording.completions(3)).map((event) => [event.StatusCode, event["@x"]])).toEqual([
    [302, undefined],
    [404, undefined],
    [404, undefined],
  ]);
});

test.each([
  ["a body that cannot be serialised", { total: 1n }, "BigInt"],
  ["a body whose toJSON throws", { toJSON: jam }, "jammed"],
])("Koa: %s gives its error", async (_, body, error) => {
  const recording = requestRecording();
  const app = Object.assign(new Koa(), { silent: true }).use(koaRequestLogging({ logger: recording.logger }));
  app.use((context) => Object.assign(context, { body }));
  await expectFailure(recording, createServer(app.callback()), { error });
});

test("Koa: a stream that fails gives its error", async () => {
  const { logger, completions } = requestRecording();
  const app = Object.assign(new Koa(), { silent: true }).use(koaRequestLogging({ logger }));
  app.use((context) => Object.assign(context, { body: new Readable({ read: jam }) }));
  (await listen(createServer(app.callback())))
    .open("/")
    .on("error", () => {})
    .end();
  expect(await completions()).toMatchObject([{ "@l": "Error", "@x": expect.stringContaining("jammed") }]);
});

const ownAnswer = { frameworkErrors: (error, _request, reply) => reply.send(error) };

test.each([
  ["a bad URL", {}, { path: "/orders/100%", status: 400, error: "not a valid url" }],
  ["a long parameter", {}, { path: `/orders/${"7".repeat(101)}`, status: 414, error: "max param length" }],
  [
    "a bad URL that the app answers",
    ownAnswer,
    { path: "/orders/100%", status: 400, error: "not a valid url" },
  ],
  ["a body that cannot be serialised", {}, { path: "/orders/7", error: "BigInt" }],
  ["a hook before ours that throws", {}, { path: "/early" }],
])("Fastify: %s gives an event with the error", async (_, options, expected) => {
  const recording = requestRecording();
  const app = Fastify(options).addHook("onRequest", async ({ url }) => url === "/early" && jam());
  await app.register(fastifyRequestLogging({ logger: recording.logger }));
  await app.get("/orders/:id", async () => ({ total: 1n })).ready();
  await expectFailure(recording, app.server, expected);
});

test("Fastify: a bad URL is logged on every address of localhost", async () => {
  const { logger, completions } = requestRecording();
  const app = Fastify({ forceCloseConnections: true }).register(fastifyRequestLogging({ logger }));
  onTestFinished(() => app.close());
  await app.get("/:id", async () => "").listen({ port: 0, host: "localhost" });
  for (const { address, family, port } of app.addresses()) {
    await fetch(`http://${family === "IPv6" ? `[${address}]` : address}:${port}/100%`);
  }
  const events = await completions(app.addresses().length);
  expect(new Set(events.map(({ StatusCode }) => StatusCode))).toEqual(new Set([400]));
});

test("Fastify: registered inside a plugin, it leaves the failures of other routes alone", async () => {
  const { logger, completions } = requestRecording();
  const app = Fastify().get("/other", jam);
  app.register(async (child) => void child.register(fastifyRequestLogging({ logger })).get("/own", jam));
  const { send } = await listen((await app.ready()).server);
  for (const path of ["/other", "/own"]) await send(path);
  expect(await completions()).toMatchObject([{ RequestPath: "/own" }]);
});
