import { createServer } from "node:http";
import { Hono } from "hono";
import { honoRequestLogging, requestLogging } from "hushlog";
import { expect, test } from "vitest";
import { listen, requestRecording } from "./services.js";

const { logger } = requestRecording();
const logRequest = requestLogging({ logger });

async function answerOf(answer, middleware) {
  const server = createServer((request, response) =>
    middleware(request, response, () => {
      try {
        answer(response).end("body");
      } catch (error) {
        response.writeHead(500, "Refused").end(error.code);
      }
    }),
  );
  const { status, text, headers } = await (await listen(server)).send();
  const { date, "x-request-id": id, ...others } = headers;
  return { id, answer: { status, text, headers: others } };
}

const COOKIES = ["set-cookie", "a=1", "x-one", "1", "Set-Cookie", "b=2", "set-cookie", ["c=3", "d=4"]];
const PAIRS = [COOKIES.slice(0, 2), COOKIES.slice(2, 4), COOKIES.slice(4, 6)];

test.each([
  ["no headers", (response) => response],
  ["an object", (response) => response.writeHead(201, { "x-one": 1, "set-cookie": ["a=1", "b=2"] })],
  ["an object with two spellings", (response) => response.writeHead(200, Object.fromEntries(PAIRS))],
  ["a flat list", (response) => response.writeHead(200, COOKIES)],
  ["a flat list after a reason", (response) => response.writeHead(200, "Fine", COOKIES)],
  ["a flat list after no reason", (response) => response.writeHead(200, undefined, COOKIES)],
  ["a list of pairs", (response) => response.writeHead(200, PAIRS)],
  ["an empty list", (response) => response.writeHead(200, [])],
  ["a list of odd length", (response) => response.writeHead(200, ["x-one", "1", "x-two"])],
  ["a value with a newline", (response) => response.writeHead(200, ["x-one", "1\r\nx-two: 2"])],
  ["a list after setHeader", (response) => response.setHeader("x-one", "0").writeHead(200, COOKIES)],
])("a response with %s is the same with the middleware, but for the id", async (_, answer) => {
  const without = await answerOf(answer, (_request, _response, next) => next());
  expect(await answerOf(answer, logRequest)).toEqual({ id: expect.any(String), answer: without.answer });
});

test("the app's own id header stands, whether it is set before the middleware or after", async () => {
  const before = (request, response, next) =>
    logRequest(request, response.setHeader("x-request-id", "own"), next);
  const answers = [
    await answerOf((response) => response, before),
    await answerOf((response) => response.writeHead(200, [["X-Request-Id", "own"]]), logRequest),
  ];
  expect(answers.map(({ id }) => id)).toEqual(["own", "own"]);
});

test("Hono without a server: a redirect, an own id and a network error pass as they are", async () => {
  const app = new Hono().use(honoRequestLogging({ logger }));
  app.get("/moved", () => Response.redirect("http://127.0.0.1/there"));
  app.get("/own", (context) => context.text("", 200, { "x-request-id": "own" }));
  app.get("/error", () => Response.error());
  const [moved, own, error] = await Promise.all(
    ["/moved", "/own", "/error"].map((path) => app.request(path)),
  );
  expect([moved.status, moved.headers.has("x-request-id")]).toEqual([302, true]);
  expect([own.headers.get("x-request-id"), error.type]).toEqual(["own", "error"]);
});
