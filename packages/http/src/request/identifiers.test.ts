import { honoRequestLogging, outgoingHeaders } from "@hushlog/http";
import { context as spans } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import fc from "fast-check";
import { Hono } from "hono";
import { expect, onTestFinished, test } from "vitest";

const app = new Hono().use(honoRequestLogging()).get("/", (context) => context.json(outgoingHeaders()));
const sentOnFor = async (headers) => (await app.request("/", { headers })).json();

const TRACE = "4bf92f3577b34da6a3ce929d0e0e4736";
const SPAN = "00f067aa0ba902b7";

test("the ids, the flags and the trace state go on as they came", async () => {
  const headers = {
    "x-request-id": "r1",
    "x-correlation-id": "c1",
    traceparent: `00-${TRACE}-${SPAN}-00`,
    tracestate: "a=1,b=2",
  };
  expect(await sentOnFor({ ...headers, authorization: "mine" })).toEqual(headers);
});

test("an active OpenTelemetry span is the parent that goes on", async () => {
  spans.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  onTestFinished(() => spans.disable());
  await new BasicTracerProvider().getTracer("test").startActiveSpan("serve", async (span) => {
    const { traceId, spanId } = span.spanContext();
    expect((await sentOnFor({})).traceparent).toBe(`00-${traceId}-${spanId}-01`);
  });
});

test("a later version of traceparent is read as far as we know it", async () => {
  const { traceparent } = await sentOnFor({ traceparent: `01-${TRACE}-${SPAN}-01-more` });
  expect(traceparent).toBe(`00-${TRACE}-${SPAN}-01`);
});

test.each([
  `ff-${TRACE}-${SPAN}-01`,
  `00-${TRACE}-${SPAN}-01-more`,
  `00-${TRACE.toUpperCase()}-${SPAN}-01`,
  `00-${"0".repeat(32)}-${SPAN}-01`,
  `00-${TRACE}-${"0".repeat(16)}-01`,
  `00-${TRACE}-${SPAN}-01, 00-${TRACE}-${SPAN}-01`,
])("%s starts a new trace, without the old state", async (traceparent) => {
  const sent = await sentOnFor({ traceparent, tracestate: "a=1" });
  expect(sent.traceparent).not.toMatch(new RegExp(`${TRACE}|${SPAN}|0{16}`, "i"));
  expect(sent).not.toHaveProperty("tracestate");
});

test("whatever a client sends, only well-formed ids go on", () =>
  fc.assert(
    fc.asyncProperty(fc.string({ maxLength: 200, size: "max" }), fc.string(), async (long, short) => {
      const sent = await sentOnFor({ "x-request-id": short, "x-correlation-id": long, traceparent: long });
      expect(sent["x-request-id"]).toMatch(/^[\w.:=+-]{1,128}$/);
      expect(sent["x-correlation-id"] ?? "none").toMatch(/^[\w.:=+-]{1,128}$/);
      expect(sent.traceparent).toMatch(/^00-[\da-f]{32}-[\da-f]{16}-01$/);
    }),
  ));

const stateSentOnFor = async (tracestate) =>
  (await sentOnFor({ traceparent: `00-${TRACE}-${SPAN}-01`, tracestate })).tracestate;
const entries = (count, length) => Array.from({ length: count }, (_, i) => `k${i}=${"x".repeat(length)}`);

test.each([
  ["white space and empty entries", "a=1 ,\tb= 2,,t@v=3", "a=1,b= 2,t@v=3"],
  ["malformed entries", "A=1,b,c=,d=1=2,e=5", "e=5"],
  ["a repeated key", "a=1,b=2,a=3", "a=1,b=2"],
  ["entries past the 32nd", entries(40, 1).join(), entries(32, 1).join()],
  ["the last entries, when too long", entries(6, 110).join(), entries(4, 110).join()],
  ["a long entry first", [`long=${"x".repeat(200)}`, ...entries(4, 110)].join(), entries(4, 110).join()],
  ["itself, with no entry left", "?", undefined],
])("tracestate loses %s", async (_, given, sent) => {
  expect(await stateSentOnFor(given)).toBe(sent);
});

test("any tracestate goes on as whole entries of it, in order and within the limit", () => {
  const entry = fc.stringMatching(/^[a-cA]{1,2}=[a-z=]{0,200}$/, { size: "max" });
  return fc.assert(
    fc.asyncProperty(fc.uniqueArray(entry, { maxLength: 40 }), async (given) => {
      const sent = (await stateSentOnFor(given.join(", "))) ?? "";
      expect(sent.length).toBeLessThanOrEqual(512);
      expect(given.filter((it) => sent.split(",").includes(it)).join()).toBe(sent);
    }),
  );
});
