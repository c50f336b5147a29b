import { hostname } from "node:os";
import {
  EcsTextFormatter,
  ElasticsearchJsonFormatter,
  ExceptionAsObjectJsonFormatter,
} from "@hushlog/formatters";
import { expect, test } from "vitest";
import { eventAt } from "../../../../tests/support/events.js";

const TIME = "2026-03-04T05:06:07.0890000+00:00";
const TEMPLATE = "Paid {Who} {Amount:0.00}";
const withoutFrames = (error) => Object.assign(error, { stack: String(error) });
const error = withoutFrames(new TypeError("outer", { cause: withoutFrames(new Error("inner")) }));

function documentOf(formatter, ...leading) {
  const event = eventAt("Warning", ...leading, TEMPLATE, "Ada", 5);
  return JSON.parse(formatter.format({ ...event.toJSON(), timestamp: new Date(TIME) }));
}

test("EcsTextFormatter sorts properties into labels and metadata", () => {
  const fields = { SourceContext: "shop", Ok: true, Tags: ["a"], MessageTemplate: "mine" };
  expect(documentOf(new EcsTextFormatter(), error, fields)).toEqual({
    "@timestamp": TIME,
    "log.level": "Warning",
    message: 'Paid "Ada" 5.00',
    "ecs.version": "8.10.0",
    host: { hostname: hostname() },
    process: { pid: process.pid },
    event: { created: TIME, severity: 3 },
    log: { logger: "shop" },
    labels: { MessageTemplate: TEMPLATE, Who: "Ada", Ok: true },
    metadata: { Amount: 5, Tags: ["a"], MessageTemplate: "mine" },
    error: { type: "TypeError", message: "outer", stack_trace: "TypeError: outer\n  cause: Error: inner" },
  });
});

test("EcsTextFormatter maps a request", () => {
  const request = { RequestMethod: "GET", RequestPath: "/a", StatusCode: 200, Elapsed: 1.5 };
  expect(documentOf(new EcsTextFormatter(), request)).toMatchObject({
    event: { duration: 1_500_000 },
    http: { request: { method: "GET" }, response: { status_code: 200 } },
    url: { path: "/a" },
  });
});

test("ElasticsearchJsonFormatter lists the causes, and keeps properties under fields", () => {
  expect(documentOf(new ElasticsearchJsonFormatter(), error)).toEqual({
    "@timestamp": TIME,
    level: "Warning",
    messageTemplate: TEMPLATE,
    message: 'Paid "Ada" 5.00',
    exceptions: [
      { Depth: 0, ClassName: "TypeError", Message: "outer", StackTraceString: "TypeError: outer" },
      { Depth: 1, ClassName: "Error", Message: "inner", StackTraceString: "Error: inner" },
    ],
    fields: { Who: "Ada", Amount: 5 },
    renderings: { Amount: [{ Format: "0.00", Rendering: "5.00" }] },
  });
});

test("its options change the shape as Serilog's do", () => {
  const options = { inlineFields: true, renderMessageTemplate: false, formatProvider: "de-DE" };
  const document = documentOf(
    new ExceptionAsObjectJsonFormatter({ ...options, formatStackTraceAsArray: true }),
    error,
  );
  expect(document).toMatchObject({
    message: 'Paid "Ada" 5,00',
    Who: "Ada",
    exception: { StackTrace: ["TypeError: outer"], innerException: { Depth: 1, Message: "inner" } },
  });
  expect(document).not.toHaveProperty("messageTemplate");
  const bare = new ElasticsearchJsonFormatter({ omitEnclosingObject: true, renderMessage: false });
  expect(bare.format(eventAt("Debug", "Hi"))).toMatch(
    /^"@timestamp":"[^"]+","level":"Debug","messageTemplate":"Hi"$/,
  );
});
