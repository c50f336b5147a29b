import { createServer } from "node:http";
import express from "express";
import { Hono } from "hono";
import { honoRequestLogging, requestLogging, withClientIp, withSensitiveDataMasking } from "hushlog";
import { describe, expect, test } from "vitest";
import { FRAMEWORKS, listen, requestRecording, startService } from "./services.js";

const MASK = "***MASKED***";
const SECRET = "Quince7harbour42";
const JSON_BODY = { "content-type": "application/json" };

/** Sends one request to a handler that logs `echo`, and returns what is logged of it. */
async function echoed(framework, echo, ...request) {
  const handle = ({ logger }) => logger.information("{Echo}", echo);
  const { send, parsed } = await startService(framework, { handle, enrichers: [withSensitiveDataMasking()] });
  await send(...request);
  return parsed[0].Echo;
}

describe.each(Object.keys(FRAMEWORKS))("under %s", (framework) => {
  test("a request's credential is hidden in any wording", async () => {
    expect(await echoed(framework, `no ${SECRET}`, "/", { authorization: `Bearer ${SECRET}` })).toBe(
      `no ${MASK}`,
    );
  });
});

test.each([
  ["/", { authorization: `Basic ${btoa(`kit:${SECRET}`)}` }],
  ["/", { "x-api-key": SECRET }],
  ["/", { cookie: `theme=dark-blue-2; sid=${SECRET}` }],
  ["/", { cookie: `connect.sid=s%3A${SECRET}.c2lnbmF0dXJl` }],
  [`/?theme=dark-blue-2&access_token=${SECRET}`, {}],
  [`/?key=${SECRET}`, {}],
])("the secret of %s %j is learnt, and nothing else", async (path, headers) => {
  expect(await echoed("node:http", `${SECRET} dark-blue-2`, path, headers)).toBe(`${MASK} dark-blue-2`);
});

test("a cookie of eight characters is the shortest that is learnt", async () => {
  const cookie = "sid=k7Qp2xZ9;token=k7Qp2xY";
  expect(await echoed("node:http", "k7Qp2xZ9 k7Qp2xY", "/", { cookie })).toBe(`${MASK} k7Qp2xY`);
});

test.each(["Fastify", "Hono"])(
  "the secret fields of a body that %s has parsed are learnt",
  async (framework) => {
    const body = JSON.stringify({ user: { name: "kit-20481", password: SECRET } });
    expect(await echoed(framework, `kit-20481 ${SECRET}`, "/", JSON_BODY, body)).toBe(`kit-20481 ${MASK}`);
  },
);

test("a form that Hono has parsed is learnt", async () => {
  const { logger, parsed } = requestRecording(withSensitiveDataMasking());
  const app = new Hono().use(honoRequestLogging({ logger })).post("/", async (context) => {
    logger.information("{Echo}", (await context.req.parseBody()).password);
    return context.text("done");
  });
  await app.request("/", { method: "POST", body: new URLSearchParams({ password: SECRET }) });
  expect(parsed[0].Echo).toBe(MASK);
});

async function signUpService(handle) {
  const address = withClientIp({ ipAddressPropertyName: "client.address" });
  const recording = requestRecording(address, withSensitiveDataMasking());
  const { logger } = recording;
  const app = express().use(requestLogging({ logger, includeQueryInRequestPath: true }));
  app.use((_request, _response, next) => {
    logger.debug("Before the body is read");
    next();
  });
  app.use(express.json(), async (request, response) => {
    await handle(logger, request.body, response);
    response.end();
  });
  const { send } = await listen(createServer(app));
  const signUp = (path, password) =>
    send(path, { ...JSON_BODY, "x-request-id": "req-20481-a" }, JSON.stringify({ password }));
  return { ...recording, signUp };
}

test("a body that is parsed after the first event is learnt, for that request alone and until it ends", async () => {
  const ended = [];
  const { signUp, parsed } = await signUpService((logger, _body, response) => {
    const log = () => logger.information("{Echo}", `${SECRET} other-77-q`);
    log();
    ended.push(new Promise((resolve) => response.on("close", () => resolve(log()))));
  });
  for (const password of [SECRET, "other-77-q"]) {
    await signUp("/", password);
    await Promise.all(ended);
  }
  const plain = `${SECRET} other-77-q`;
  expect(parsed.flatMap(({ Echo }) => Echo ?? [])).toEqual([
    `${MASK} other-77-q`,
    plain,
    `${SECRET} ${MASK}`,
    plain,
  ]);
});

test.each(["/api/members/7", "127.0.0.1", "req-20481-a", "Sign-up failed", "{RequestPath}", "StatusCode"])(
  "a caller whose password is %s blanks nothing that we add",
  async (password) => {
    const { signUp, parsed, completions } = await signUpService((logger, body) =>
      logger.warning("Sign-up failed: {Echo}", body.password),
    );
    await signUp("/api/members/7", password);
    expect((await completions())[0]).toMatchObject({
      "@mt": "HTTP {RequestMethod} {RequestPath} responded {StatusCode} in {Elapsed:0.0000} ms",
      RequestPath: "/api/members/7",
      RequestId: "req-20481-a",
      StatusCode: 200,
      "client.address": "127.0.0.1",
    });
    expect(parsed[1]).toMatchObject({ "@mt": "Sign-up failed: {Echo}", Echo: MASK });
  },
);

test("a request's value is hidden in a query, in a message's own text, and with spaces in an error's", async () => {
  const { signUp, parsed, completions } = await signUpService((logger, { password }) => {
    if (password.includes(" ")) logger.error(new Error(`No ${password}`));
    else logger.warning(`No ${password}`);
  });
  await signUp(`/a?echo=${SECRET}`, SECRET);
  await signUp("/a", "amber fox 12");
  expect((await completions(2))[0].RequestPath).toBe(`/a?echo=${MASK}`);
  expect(parsed.filter((event) => event["@mt"] === `No ${MASK}`)).toHaveLength(2);
});
