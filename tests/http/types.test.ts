import { join } from "node:path";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { repositoryRoot } from "../support/folders.js";

const APP = `
import { createServer } from "node:http";
import { createServer as createHttp2Server } from "node:http2";
import type { LoggerService } from "@nestjs/common";
import express from "express";
import Fastify, { type FastifyBaseLogger } from "fastify";
import { Hono } from "hono";
import Koa from "koa";
import * as hushlog from "hushlog";

const logRequest = hushlog.requestLogging({ getLevel: ({ elapsed }) => (elapsed > 9 ? "Warning" : undefined) });
createServer((request, response) => logRequest(request, response, async () => response.end()).catch(() => {}));
createHttp2Server((request, response) => logRequest(request, response, () => response.end()));

express().use(logRequest).use("/api", logRequest).use(hushlog.expressErrorLogging());
express().get("/:id", logRequest, (request, response) => void response.json(hushlog.httpContextData({ request })));

declare module "http" {
  interface IncomingMessage extends hushlog.RequestLog {}
}
express().get("/", (request) => request.log.child({ a: 1 }).info("Found {Count}", 1));

const loggerInstance: FastifyBaseLogger = hushlog.fastifyLogger();
Fastify({ loggerInstance }).register(hushlog.fastifyRequestLogging());
Fastify({ http2: true }).register(hushlog.fastifyRequestLogging());
const app = Fastify({ loggerInstance: hushlog.fastifyLogger() });
await app.register(hushlog.fastifyRequestLogging());
app.get("/", async (request) => request.log.info({ id: 1 }, "Found %s", "it"));

new Koa().use(hushlog.koaRequestLogging()).use((context) => (context.body = context.path));
new Hono().use(hushlog.honoRequestLogging()).use("/a/*", hushlog.honoRequestLogging()).get("/", (c) => c.text(""));
new Hono<{ Bindings: { a: 1 }; Variables: { b: 2 } }>().use(hushlog.honoRequestLogging());

export const nest: LoggerService = hushlog.nestLogger();
export const sum: Promise<number> = hushlog.Operation.run("Adding {A}", 1, async (operation) => operation.elapsed);
await fetch("http://127.0.0.1", { headers: hushlog.outgoingHeaders() });
// @ts-expect-error: Koa's middleware is not Hono's
new Hono().use(hushlog.koaRequestLogging());
`;

test("the frameworks' own types accept ours under --strict", async () => {
  const tsconfig = {
    extends: join(repositoryRoot, "tsconfig.json"),
    compilerOptions: { rootDir: "/" },
    include: ["app.ts"],
  };
  const packages = ["@types", "@nestjs", "fastify", "hono"];
  const cwd = temporaryApp({ "app.ts": APP, "tsconfig.json": tsconfig }, packages);
  const { stdout, code } = await runNode([join(repositoryRoot, "node_modules/typescript/bin/tsc")], { cwd });
  expect({ stdout, code }).toEqual({ stdout: "", code: 0 });
});
