import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import {
  DiagnosticContext,
  LogContext,
  outgoingHeaders,
  withClientIp,
  withCorrelationId,
  withHttpContextData,
  withRequestHeader,
  withSensitiveDataMasking,
} from "hushlog";
import { describe, expect, test, vi } from "vitest";
import { FRAMEWORKS, startService } from "./services.js";

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const TRACE_ID = "4bf92f3577b34da6a3ce929d0e0e4736";
const SPAN_ID = "00f067aa0ba902b7";
const never = () => new Promise(() => {});
const ignore = () => {};

describe.each(Object.keys(FRAMEWORKS))("%s", (framework) => {
  const start = (options) => startService(framework, options);

  test("writes one completion event in Serilog's shape, without the query", async () => {
    const { send, completions, parsed } = await start({ handle: () => ({ status: 201 }) });
    const { headers } = await send("/orders/7?session=1", {}, "body");
    await completions();
    expect(parsed).toEqual([
      {
        "@t": expect.any(String),
        "@mt": "HTTP {RequestMethod} {RequestPath} responded {StatusCode} in {Elapsed:0.0000} ms",
        "@r": [expect.any(String)],
        "@tr": expect.stringMatching(/^[\da-f]{32}$/),
        "@sp": expect.stringMatching(/^[\da-f]{16}$/),
        RequestMethod: "POST",
        RequestPath: "/orders/7",
        StatusCode: 201,
        Elapsed: expect.any(Number),
        RequestId: expect.stringMatching(UUID),
        SourceContext: "Serilog.AspNetCore.RequestLoggingMiddleware",
      },
    ]);
    expect(headers["x-request-id"]).toBe(parsed[0].RequestId);
  });

  test("uses a well-formed inbound id and replaces any other", async () => {
    const { send, completions } = await start();
    const ids = ["order-7:a", 'a", "@l": "Fatal', "../../x", "x".repeat(129), "", ["two", "ids"]];
    for (const id of ids) await send("/", { "x-request-id": id });
    const [kept, ...replaced] = await completions(ids.length);
    expect(kept.RequestId).toBe("order-7:a");
    for (const event of replaced) expect(event.RequestId).toMatch(UUID);
  });

  test("events carry the inbound trace, and one call hands it to the next service", async () => {
    const next = await start();
    const first = await start({
      async handle({ logger }) {
        logger.information("Calling on");
        await next.send("/", outgoingHeaders());
      },
    });
    await first.send("/", { traceparent: `00-${TRACE_ID}-${SPAN_ID}-01`, "x-request-id": "r1" });
    await Promise.all([first.completions(), next.completions()]);
    const ids = { "@tr": TRACE_ID, "@sp": SPAN_ID, RequestId: "r1" };
    expect([...first.parsed, ...next.parsed]).toMatchObject([ids, ids, ids]);
  });

  test("a handler adds to the completion event and to no other", async () => {
    const { send, completions, parsed } = await start({
      async handle({ logger }) {
        const basket = { items: 2 };
        DiagnosticContext.set("Step", "first");
        await sleep(1);
        DiagnosticContext.set("Step", "last");
        DiagnosticContext.set("Basket", basket, true);
        basket.items = 3;
        logger.information("Working");
        return { text: DiagnosticContext.requestId };
      },
    });
    const { text } = await send();
    expect(await completions()).toMatchObject([{ Step: "last", Basket: { items: 2 }, RequestId: text }]);
    expect(parsed[0]).not.toHaveProperty("Step");
  });

  test("a handler that throws gives an Error event with the error, and the client gets the id", async () => {
    const { send, completions } = await start({ handle: () => Promise.reject(new RangeError("no stock")) });
    const { status, headers } = await send();
    expect(status).toBe(500);
    expect(await completions()).toMatchObject([
      {
        "@l": "Error",
        "@x": expect.stringMatching(/^RangeError: no stock\n/),
        StatusCode: 500,
        RequestId: headers["x-request-id"],
      },
    ]);
  });

  test("a request that the client gives up is a Warning with status 499, once", async () => {
    const handle = vi.fn(({ response }) => once(response, "close").then(ignore));
    const { open, send, completions } = await start({ handle });
    const request = open("/slow").on("error", ignore).end();
    await vi.waitFor(() => expect(handle).toHaveBeenCalled(), 30_000);
    request.destroy();
    expect(await completions()).toMatchObject([{ "@l": "Warning", StatusCode: 499, Aborted: true }]);
    handle.mockReturnValue(undefined);
    await send("/next");
    expect((await completions(2))[1].RequestPath).toBe("/next");
  });

  test("a request that is cut off in its body is logged as aborted", async () => {
    const { open, completions } = await start({ handle: never });
    const headers = { "content-type": "text/plain", "content-length": 100, expect: "100-continue" };
    const request = open("/upload", { method: "POST", headers }).on("error", ignore);
    await once(request, "continue");
    request.write("only a part", () => request.destroy());
    expect(await completions()).toMatchObject([{ "@l": "Warning", RequestPath: "/upload", Aborted: true }]);
  });

  test("a response that fails halfway keeps its status and has the error", async () => {
    const { open, completions } = await start({
      handle({ response }) {
        response.writeHead(200).write("half", () => response.destroy(new Error("disk gone")));
        return never();
      },
    });
    open("/").on("error", ignore).end();
    expect(await completions()).toMatchObject([
      { "@l": "Error", "@x": expect.stringContaining("disk gone"), StatusCode: 200, Aborted: true },
    ]);
  });

  test("pipelined requests that are cut off each get their event", async () => {
    const handle = vi.fn(never);
    const { port, completions } = await start({ handle });
    const ids = Array.from({ length: 15 }, (_, index) => `p${index}`);
    const socket = connect(port, "127.0.0.1");
    socket.write(ids.map((id) => `GET /${id} HTTP/1.1\r\nHost: a\r\nX-Request-Id: ${id}\r\n\r\n`).join(""));
    await vi.waitFor(() => expect(handle).toHaveBeenCalledTimes(15), 30_000);
    socket.destroy();
    const events = await completions(15);
    expect(
      events.map((event) => `${event.RequestId} ${event.RequestPath} ${event.StatusCode}`).sort(),
    ).toEqual(ids.map((id) => `${id} /${id} 499`).sort());
  });

  test("levels and skipped paths can be chosen", async () => {
    const { send, completions } = await start({
      level: "Debug",
      getLevel: ({ statusCode }) => (statusCode === 404 ? "Warning" : undefined),
      skipPaths: ["/health", "/assets/*", /\.ico$/g],
      handle: ({ request }) => ({ status: Number(request.url.slice(1)) || 200 }),
    });
    const skipped = ["/health?deep", "/assets/a.js", "/a.ico", "/a.ico"];
    for (const path of [...skipped, "/healthy", "/404", "/503"]) await send(path);
    expect((await completions(3)).map((event) => `${event.RequestPath} ${event["@l"]}`)).toEqual([
      "/healthy Debug",
      "/404 Warning",
      "/503 Error",
    ]);
  });

  test("the request's enrichers see it, and what they add is masked", async () => {
    const secret = ["made", "Up", "Secret", "42"].join("");
    const { send, completions, lines } = await start({
      includeQueryInRequestPath: true,
      enrichers: [
        withSensitiveDataMasking(),
        withClientIp(),
        withCorrelationId(),
        withRequestHeader("User-Agent"),
        withRequestHeader("X-Api-Key"),
        withHttpContextData({ minimumLogLevel: "Information" }),
      ],
    });
    await send(`/find?password=${secret}&page=2`, {
      "user-agent": "probe/1",
      "x-correlation-id": "c1",
      "x-forwarded-for": "192.0.2.1",
      "x-api-key": secret,
      authorization: `Bearer ${secret}`,
      cookie: `connect.sid=${secret}`,
    });
    expect(await completions()).toMatchObject([
      {
        ClientIp: "127.0.0.1",
        CorrelationId: "c1",
        UserAgent: "probe/1",
        HttpContext: { Url: "/find", StatusCode: 200, QueryString: { page: "2" } },
      },
    ]);
    expect(lines[0]).not.toContain(secret);
  });

  test("1,000 concurrent keep-alive requests with bodies never mix their contexts", async () => {
    const sockets = new Set();
    const { send, completions, parsed } = await start({
      async handle({ logger, request, response, body }) {
        const Sent = body.trim();
        sockets.add(request.socket);
        logger.information("Received {Sent}", Sent);
        response.on("finish", () => logger.information("Finished {Sent}", Sent));
        await sleep(Sent.length + (Number(Sent.at(-1)) % 5));
        LogContext.pushProperty("LeftOpen", Sent);
        DiagnosticContext.set("Sent", Sent);
        logger.information("Answering {Sent}", Sent);
      },
    });
    const ids = Array.from({ length: 1000 }, (_, index) => `r${index}`);
    await Promise.all(ids.map((id, index) => send("/", { "x-request-id": id }, id.padEnd(index * 70))));
    await completions(1000);
    expect(sockets.size).toBeLessThanOrEqual(100);
    expect(parsed).toHaveLength(4000);
    expect(
      parsed.filter(({ RequestId, Sent, LeftOpen = Sent }) => RequestId !== Sent || LeftOpen !== Sent),
    ).toEqual([]);
    expect(new Set(parsed.map((event) => event["@tr"])).size).toBe(1000);
  });
});
