import Fastify from "fastify";
import { fastifyLogger, fastifyRequestLogging, withSensitiveDataMasking } from "hushlog";
import { expect, test } from "vitest";
import { requestRecording } from "../../../../tests/http/services.js";
import { recordingLogger } from "../../../../tests/support/logging.js";

test("Fastify's own lines and a handler's pass through the logger, masked", async () => {
  const { logger, parsed, lines, completions } = requestRecording(withSensitiveDataMasking());
  const app = Fastify({ loggerInstance: fastifyLogger(logger) }).register(fastifyRequestLogging({ logger }));
  app.get("/pay", async (request) => {
    request.log.warn({ user: { name: "ada", password: "classified" } }, "Paying %d", 5);
    throw new Error("no account for ada@example.com");
  });
  await app.inject({ url: "/pay?password=classified", headers: { "x-request-id": "r1" } });
  await completions();
  expect(parsed.slice(0, 3)).toMatchObject([
    { "@mt": "incoming request", reqId: "req-1", req: { method: "GET", remoteAddress: "127.0.0.1" } },
    { "@mt": "Paying {Arg1}", "@l": "Warning", Arg1: 5, user: { name: "ada" }, RequestId: "r1" },
    { "@l": "Error", "@x": expect.stringMatching(/^Error: no account/), res: { statusCode: 500 } },
  ]);
  expect(lines.join("")).not.toMatch(/classified|ada@/);
});

test("a route's level leaves more out, and the logger's minimum still holds", async () => {
  const { logger, events } = recordingLogger((configuration) => configuration.minimumLevel("Information"));
  const app = Fastify({ loggerInstance: fastifyLogger(logger) });
  for (const logLevel of ["silent", "warn", "trace"]) {
    app.get(`/${logLevel}`, { logLevel }, async ({ log }) => {
      for (const method of ["debug", "info", "fatal"]) log[method](`${logLevel}: ${method} at ${log.level}`);
      return "";
    });
  }
  for (const url of ["/silent", "/warn", "/trace"]) await app.inject(url);
  expect(events.map((event) => event.renderMessage()).filter((text) => text.includes(":"))).toEqual([
    "warn: fatal at warn",
    "trace: info at info",
    "trace: fatal at info",
  ]);
});

test("takes each of pino's call forms, and reads no message as a template", () => {
  const { logger, parsed } = recordingLogger();
  const log = fastifyLogger(logger).child({ part: "db" }, { serializers: { bad: () => JSON.parse("{") } });
  const err = new Error("lost");
  log.info("GET /{id}");
  log.error(err);
  log.error(err, "Retrying %s", "now");
  log.error({ err, attempt: 2 });
  log.info(null, "No fields");
  log.info(new (class Order {})(), "Placed");
  log.info({ bad: 1 }, "Kept");
  const failed = { "@x": err.stack };
  expect(parsed).toMatchObject([
    { "@mt": "GET /{{id}}", part: "db" },
    { "@mt": "lost", ...failed },
    { "@mt": "Retrying {Arg1:l}", Arg1: "now", ...failed },
    { "@mt": "lost", attempt: 2, ...failed },
    { "@mt": "No fields" },
    { "@mt": "Placed {@Arg1}", Arg1: { $type: "Order" } },
    { "@mt": "Kept", bad: "[Unreadable]" },
  ]);
});
