import { withSpan } from "@hushlog/enrichers";
import { openRequest } from "@hushlog/logger/internal/context";
import { context, INVALID_SPAN_CONTEXT, propagation, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "../../../tests/support/logging.js";

const recordWith = (options) => recordingLogger((configuration) => configuration.enrich(withSpan(options)));
const inRequest = openRequest({ requestId: "r", traceId: "a".repeat(32), spanId: "b".repeat(16) }, []);

function startTracing() {
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  onTestFinished(() => context.disable());
  return new BasicTracerProvider().getTracer("test");
}

test("adds nothing without OpenTelemetry, and nothing for an invalid span", () => {
  const { logger, events } = recordWith();
  logger.information("Before");
  startTracing();
  context.with(trace.setSpanContext(context.active(), INVALID_SPAN_CONTEXT), () => logger.information("In"));
  expect(events.map((event) => [event.properties, event.traceId])).toEqual([
    [{}, undefined],
    [{}, undefined],
  ]);
});

test("the active span gives the event's ids, also after an await and over the request's", async () => {
  const { logger, parsed } = recordWith();
  const tracer = startTracing();
  const [parent, child] = await inRequest(() =>
    tracer.startActiveSpan("outer", (outer) =>
      tracer.startActiveSpan("inner", async (inner) => {
        await Promise.resolve();
        logger.information("Inside");
        return [outer.spanContext(), inner.spanContext()];
      }),
    ),
  );
  expect(parsed[0]).toMatchObject({
    "@tr": child.traceId,
    "@sp": child.spanId,
    TraceId: child.traceId,
    SpanId: child.spanId,
    ParentId: parent.spanId,
  });
});

test("without a span, the request's ids become properties", () => {
  const { logger, events } = recordWith();
  inRequest(() => logger.information("Inside"));
  expect(events[0].properties).toEqual({ TraceId: "a".repeat(32), SpanId: "b".repeat(16) });
});

test("the name, attributes, baggage and flags are added on request, under chosen names", () => {
  const { logger, events } = recordWith({
    includeOperationName: true,
    includeTags: true,
    includeBaggage: true,
    includeTraceFlags: true,
    logEventPropertiesNames: { traceId: "trace_id", spanId: "span_id" },
  });
  const tracer = startTracing();
  const baggage = propagation.createBaggage({ tenant: { value: "north" } });
  const options = { attributes: { "db.system": "postgresql" } };
  tracer.startActiveSpan("query", options, propagation.setBaggage(context.active(), baggage), () =>
    logger.information("Inside"),
  );
  expect(events[0].properties).toEqual({
    trace_id: events[0].traceId,
    span_id: events[0].spanId,
    OperationName: "query",
    Attributes: { "db.system": "postgresql" },
    Baggage: { tenant: "north" },
    TraceFlags: "Recorded",
  });
});
