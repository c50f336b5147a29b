import {
  AutoFormatter,
  AwsFormatter,
  DatadogFormatter,
  GcpFormatter,
  JsonLineFormatter,
} from "@hushlog/formatters";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { eventAt, eventOf } from "../../../../tests/support/events.js";

const TIME = "2026-03-04T05:06:07.089Z";
const TRACE = { traceId: "4bf92f3577b34da6a3ce929d0e0e4736", spanId: "00f067aa0ba902b7" };
const REQUEST = {
  RequestMethod: "GET",
  RequestPath: "/orders",
  StatusCode: 500,
  Elapsed: 12.5,
  ClientIp: "10.0.0.1",
};
const STACK = "TypeError: no\n    at pay (/srv/pay.js:1:2)";
const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"];

const parsed = (formatter, event) => JSON.parse(formatter.format(event));
const levelsOf = (formatter, key) =>
  LEVELS.map((level) => parsed(formatter, eventAt(level, "Hi"))[key]).join(" ");

function failedRequest() {
  const error = Object.assign(new TypeError("no"), { stack: STACK });
  const event = eventAt("error", error, REQUEST, "Failed {RequestPath}");
  return { ...event.toJSON(), ...TRACE, timestamp: new Date(TIME) };
}

test("a message has bare strings, formatted numbers, ISO dates and objects as JSON", () => {
  const event = eventOf("{A} {B:0.00} {C} {@D} {E,3} {F}", 'say "hi"', 1, new Date(0), { id: [1] }, true);
  expect(parsed(new JsonLineFormatter(), event).message).toBe(
    'say "hi" 1.00 1970-01-01T00:00:00.000Z {"id":[1]} true {F}',
  );
});

describe("Gcp", () => {
  test("puts the trace, the request and the error where Cloud Logging looks", () => {
    vi.stubEnv("GOOGLE_CLOUD_PROJECT", "shop");
    vi.stubEnv("K_SERVICE", "checkout");
    expect(parsed(new GcpFormatter({ version: "7" }), failedRequest())).toEqual({
      time: TIME,
      severity: "ERROR",
      message: "Failed /orders",
      "logging.googleapis.com/trace": `projects/shop/traces/${TRACE.traceId}`,
      "logging.googleapis.com/spanId": TRACE.spanId,
      httpRequest: {
        requestMethod: "GET",
        requestUrl: "/orders",
        status: 500,
        latency: "0.012500000s",
        remoteIp: "10.0.0.1",
      },
      stack_trace: STACK,
      serviceContext: { service: "checkout", version: "7" },
      ...REQUEST,
    });
  });

  test("uses Google's severities", () => {
    expect(levelsOf(new GcpFormatter(), "severity")).toBe("DEBUG DEBUG INFO WARNING ERROR CRITICAL");
  });

  test("reads pino-http's request, and leaves out what masking has turned into text", () => {
    const req = { method: "PUT", url: "/a", remoteAddress: "***", headers: { "user-agent": "curl" } };
    const event = eventOf({ req, res: { statusCode: "***" }, responseTime: 3 }, "request completed");
    expect(parsed(new GcpFormatter(), event).httpRequest).toEqual({
      requestMethod: "PUT",
      requestUrl: "/a",
      userAgent: "curl",
      latency: "0.003000000s",
    });
  });
});

describe("Aws", () => {
  test("writes the members of Lambda's own lines", () => {
    expect(parsed(new AwsFormatter(), failedRequest())).toEqual({
      timestamp: TIME,
      level: "ERROR",
      message: "Failed /orders",
      errorType: "TypeError",
      errorMessage: "no",
      stackTrace: STACK.split("\n"),
      ...TRACE,
      ...REQUEST,
    });
    expect(levelsOf(new AwsFormatter(), "level")).toBe("TRACE DEBUG INFO WARN ERROR FATAL");
  });

  test.each([
    [Symbol.for("aws.lambda.runtime.requestId"), "call-1"],
    ["awslambda", { InvokeStore: { getRequestId: () => "call-1" } }],
  ])("on Lambda, takes the invocation's id from %s", (key, value) => {
    vi.stubEnv("AWS_LAMBDA_FUNCTION_NAME", "pay");
    vi.stubGlobal(key, value);
    onTestFinished(() => void vi.unstubAllGlobals());
    expect(parsed(new AwsFormatter(), eventOf({ requestId: "mine" }, "Hi"))).toMatchObject({
      requestId: "call-1",
      "fields.requestId": "mine",
    });
  });
});

describe("Datadog", () => {
  test("uses the reserved and the standard attributes", () => {
    vi.stubEnv("DD_SERVICE", "checkout");
    expect(parsed(new DatadogFormatter({ environment: "test" }), failedRequest())).toEqual({
      timestamp: TIME,
      status: "error",
      message: "Failed /orders",
      service: "checkout",
      "dd.env": "test",
      "dd.trace_id": "11803532876627986230",
      "dd.span_id": "67667974448284343",
      trace_id: TRACE.traceId,
      span_id: TRACE.spanId,
      http: { method: "GET", url: "/orders", status_code: 500 },
      "network.client.ip": "10.0.0.1",
      duration: 12_500_000,
      error: { kind: "TypeError", message: "no", stack: STACK },
      ...REQUEST,
    });
    expect(levelsOf(new DatadogFormatter(), "status")).toBe("debug debug info warn error critical");
  });

  test.each([
    ...["status", "level", "host", "hostname", "service", "date", "ddsource"].map((name) => [name, "mine"]),
    ["dd", { trace_id: "1" }],
    ["syslog", new Map([["severity", 0]])],
  ])("moves a property named %s aside", (name, value) => {
    const keys = Object.keys(parsed(new DatadogFormatter(), eventOf({ [name]: value }, "Hi")));
    expect(keys).toEqual(["timestamp", "status", "message", `fields.${name}`]);
  });

  test("leaves duration and http to the app on an event that is no request", () => {
    const fields = { duration: 5, http: { method: "GET" }, syslog: { facility: 1 } };
    expect(parsed(new DatadogFormatter(), eventOf(fields, "Hi"))).toMatchObject(fields);
  });
});

test.each([
  [[], "time level message"],
  [["K_SERVICE"], "time severity message"],
  [["CLOUD_RUN_JOB", "DD_ENV"], "time severity message"],
  [["AWS_LAMBDA_FUNCTION_NAME", "DD_ENV"], "timestamp level message"],
  [["ECS_CONTAINER_METADATA_URI_V4"], "timestamp level message"],
  [["ECS_CONTAINER_METADATA_URI_V4", "DD_ENV"], "timestamp status message"],
  [["ELASTIC_APM_SERVICE_NAME"], "@timestamp log.level message"],
])("with %j set, Auto writes %s", (variables, keys) => {
  for (const name of Object.keys(process.env))
    if (/^(K_|CLOUD_RUN|FUNCTION_|GAE_|DD_|AWS_|ECS_|ELASTIC_)/.test(name)) vi.stubEnv(name, "");
  for (const name of variables) vi.stubEnv(name, "set");
  expect(Object.keys(parsed(new AutoFormatter(), eventOf("Hi"))).slice(0, 3)).toEqual(keys.split(" "));
});
