import { DiagnosticContext, fastifyRequestLogging, outgoingHeaders, requestLogging } from "@hushlog/http";
import Fastify from "fastify";
import { expect, test } from "vitest";
import { startService } from "../../../../tests/http/services.js";

test("the template may name any property, in any order", async () => {
  const { send, completions, events } = await startService("node:http", {
    messageTemplate: "{StatusCode} {Host:l} {RequestPath:l}",
    includeQueryInRequestPath: true,
    enrichDiagnosticContext: (context, { request }) => context.set("Host", request.headers.host),
  });
  await send("/a?b=1", { host: "shop" });
  expect(await completions()).toMatchObject([{ RequestMethod: "GET" }]);
  expect(events[0].renderMessage()).toBe("200 shop /a?b=1");
});

test("the id's header, maker, trust and echo can be chosen", async () => {
  const { send, completions } = await startService("node:http", {
    requestIdHeader: "X-Call",
    trustRequestId: false,
    echoRequestId: false,
    generateRequestId: (request) => `own${request.url.length}`,
    handle: () => ({ text: outgoingHeaders()["x-call"] }),
  });
  const { headers, text } = await send("/ab", { "x-call": "theirs" });
  expect(await completions()).toMatchObject([{ RequestId: "own3" }]);
  expect([text, headers["x-call"]]).toEqual(["own3", undefined]);
});

test.each([
  ["http://user:pass@shop/a?b", "/a"],
  ["http://shop?b", "/"],
  ["//a/b#c", "//a/b"],
  ["/%0a%zz", "/%0a%zz"],
])("the path of %s is %s", async (target, RequestPath) => {
  const { send, completions } = await startService("node:http");
  await send(target);
  expect(await completions()).toMatchObject([{ RequestPath }]);
});

test.each([
  [{ skip: ["/a"] }, '"skip" is not a key of the options of requestLogging'],
  [{ level: "Loud" }, '"Loud" is not a level'],
  [{ getLevel: "Debug" }, "getLevel of requestLogging must be of type function"],
  [{ skipPaths: /health/ }, "skipPaths must be a list"],
  [{ skipPaths: ["health"] }, 'start with "/"'],
  [{ requestIdHeader: "request id" }, "must be the name of an HTTP header"],
  [null, "must be an object"],
])("refuses %j", (options, message) => {
  expect(() => requestLogging(options)).toThrow(message);
});

test("a factory that is given to the framework uncalled says so", () => {
  expect(() => fastifyRequestLogging(Fastify())).toThrow("Call fastifyRequestLogging()");
});

test("outside a request there is nothing to add to or to send on", () => {
  DiagnosticContext.set("Lost", 1);
  expect([DiagnosticContext.requestId, outgoingHeaders()]).toEqual([undefined, {}]);
});
