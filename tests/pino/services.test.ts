import { describe, expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";

const PACKAGES = ["pino", "pino-http", "fastify", "express", "@types/express", "@types/node", "typescript"];
const NEST = [
  "nestjs-pino",
  "@nestjs/common",
  "@nestjs/core",
  "@nestjs/platform-express",
  "reflect-metadata",
];

const CLIENT = `
async function visit(port: number) {
  const headers = { authorization: "Bearer tangerine.marmalade.42", "content-type": "application/json" };
  const body = JSON.stringify({ user: "al", password: "correct horse" });
  for (const path of ["login", "fail"])
    await (await fetch(\`http://127.0.0.1:\${port}/\${path}\`, { method: "POST", headers, body })).text();
}`;

const SERVICES = {
  Fastify: `
    import type { AddressInfo } from "node:net";
    import Fastify from "fastify";
    import pino, { type LoggerOptions } from "pino";

    const options: LoggerOptions = {
      name: "shop",
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { req: (request) => ({ method: request.method, url: request.url, headers: request.headers }) },
    };
    const app = Fastify({ loggerInstance: pino(options) });
    app.post("/login", { logLevel: "debug" }, async (request) => {
      request.log.debug({ body: request.body }, "Signing in %s", "al");
      return {};
    });
    app.post("/fail", async () => {
      throw new Error("Declined");
    });
    await app.listen({ host: "127.0.0.1", port: 0 });
    await visit((app.server.address() as AddressInfo).port);
    await app.close();`,
  "Express with pino-http": `
    import type { AddressInfo } from "node:net";
    import express from "express";
    import pino, { type Logger } from "pino";
    import { pinoHttp } from "pino-http";

    const logger = pino({ level: process.env.LEVEL ?? "info", redact: ["req.headers.host"] });
    const audit = (log: pino.Logger, body: unknown) => log.info({ body }, "Signing in");
    const child: Logger = logger.child({ part: "start" });
    child.info("Starting");
    const app = express();
    app.use(express.json(), pinoHttp({ logger, customProps: (_, response) => ({ ended: response.writableEnded }) }));
    app.post("/login", (request, response) => {
      audit(request.log, request.body);
      response.json({});
    });
    app.post("/fail", (_, response) => void response.status(500).end());
    const server = app.listen(0, "127.0.0.1", async () => {
      await visit((server.address() as AddressInfo).port);
      server.close();
    });`,
  "NestJS with nestjs-pino": `
    import "reflect-metadata";
    import { Body, Controller, Module, Post } from "@nestjs/common";
    import { NestFactory } from "@nestjs/core";
    import { InjectPinoLogger, Logger, LoggerModule, PinoLogger } from "nestjs-pino";
    import pino from "pino";

    @Controller()
    class Routes {
      constructor(@InjectPinoLogger("Routes") private readonly log: PinoLogger) {}
      @Post("login")
      login(@Body() body: unknown) {
        this.log.assign({ tenant: "t1" });
        this.log.info({ body }, "Signing in");
      }
      @Post("fail")
      fail() {
        throw new Error("Declined");
      }
    }
    @Module({ imports: [LoggerModule.forRoot({ pinoHttp: { logger: pino() } })], controllers: [Routes] })
    class App {}
    const app = await NestFactory.create(App, { bufferLogs: true });
    app.useLogger(app.get(Logger));
    await app.listen(0, "127.0.0.1");
    await visit(app.getHttpServer().address().port);
    await app.close();`,
};

const COMMONJS = `
  import pino, { destination, type Logger } from "hushlog/pino";
  import required = require("hushlog/pino");

  const log = pino({ customLevels: { audit: 35 }, base: null, timestamp: false }, destination(1));
  const typed: Logger<"audit"> & required.Logger<"audit"> = log.child({});
  typed.audit("%d", log.child({}).stats().length);
  required(required.multistream([{ level: "warn", stream: process.stdout }])).info("Unseen");
  // @ts-expect-error: there is no such level
  log.notice?.("Hi");`;

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  target: "es2023",
  module: "nodenext",
  types: ["node"],
};

async function compiled(files) {
  const cwd = temporaryApp({ ...files, "tsconfig.json": { compilerOptions: OPTIONS } }, [
    ...PACKAGES,
    ...NEST,
  ]);
  const { stdout, code } = await runNode(["node_modules/typescript/bin/tsc", "-p", "."], { cwd });
  expect({ stdout, code }).toEqual({ stdout: "", code: 0 });
  return cwd;
}

const VARYING = ["time", "pid", "responseTime", "remotePort", "host", "stack", "authorization", "password"];

/** Each line with its keys in order, less the values that differ between runs or are secret. */
const steady = (text) =>
  text
    .replace(/127\.0\.0\.1:\d+/g, "here")
    .trimEnd()
    .split("\n")
    .map((line) =>
      JSON.stringify(JSON.parse(line), (key, value) => (VARYING.includes(key) ? typeof value : value)),
    );

describe("by a change of the import alone", () => {
  test.each(Object.entries(SERVICES))(
    "%s type-checks, logs the same fields and shows no secret",
    async (_, code) => {
      const before = code + CLIENT;
      const cwd = await compiled({
        "before.ts": before,
        "after.ts": before.replace('"pino";', '"hushlog/pino";'),
      });
      const [old, now] = await Promise.all(["before.js", "after.js"].map((file) => runNode([file], { cwd })));
      expect(now).toMatchObject({ stderr: "", code: 0 });
      expect(old.stdout).toMatch(/tangerine.*correct horse/s);
      expect(now.stdout).not.toMatch(/tangerine|horse/);
      expect(steady(now.stdout)).toEqual(steady(old.stdout));
    },
  );

  test("CommonJS gets the function, its members and its types", async () => {
    const cwd = await compiled({ "app.cts": COMMONJS });
    expect(await runNode(["app.cjs"], { cwd })).toMatchObject({
      stdout: '{"level":35,"msg":"1"}\n',
      code: 0,
    });
  });
});
