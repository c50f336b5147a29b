import { join } from "node:path";
import { context, trace } from "@opentelemetry/api";
import { logs } from "@opentelemetry/api-logs";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { BatchLogRecordProcessor, InMemoryLogRecordExporter, LoggerProvider } from "@opentelemetry/sdk-logs";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { openTelemetryBridgeSink } from "hushlog";
import { expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { loggerOn, range } from "../../../../tests/support/servers.js";
import { load, sinkSettings } from "../../../../tests/support/settings.js";
import { diagnostics, setClock } from "../../../../tests/support/sinks.js";

function sdk(...first) {
  const exporter = new InMemoryLogRecordExporter();
  const loggerProvider = new LoggerProvider({
    processors: [...first, new BatchLogRecordProcessor(exporter)],
  });
  onTestFinished(() => logs.disable());
  return { loggerProvider, records: () => exporter.getFinishedLogRecords() };
}

const processor = (onEmit) => ({ onEmit, forceFlush: async () => {}, shutdown: async () => {} });

test("a record has the event's time, level, message, scope, properties and error", async () => {
  setClock("2026-03-04T05:06:07.089Z");
  const { loggerProvider, records } = sdk();
  const { logger } = loggerOn(openTelemetryBridgeSink({ loggerProvider }));
  const values = {
    Cart: { Sum: 1.5, Tags: ["a"] },
    Lines: [{ N: 1 }],
    Ids: [1, 2],
    None: {},
    Big: 2n ** 60n,
  };
  logger
    .forContext("SourceContext", "Shop")
    .error(
      new TypeError("boom"),
      "{User} {@Cart} {@Lines} {Ids} {@None} {Big}",
      "ann",
      ...Object.values(values),
    );
  await logger.flush();
  const [record] = records();
  expect(record).toMatchObject({ hrTime: [1772600767, 89e6], severityNumber: 17, severityText: "Error" });
  expect([record.body.slice(0, 14), record.instrumentationScope.name]).toEqual(['ann {"Sum":1.5', "Shop"]);
  expect(record.attributes).toEqual({
    ...values,
    User: "ann",
    Lines: '[{"N":1}]',
    None: "{}",
    Big: "1152921504606846976",
    "message_template.text": "{User} {@Cart} {@Lines} {Ids} {@None} {Big}",
    "exception.type": "TypeError",
    "exception.message": "boom",
    "exception.stacktrace": expect.stringMatching(/^TypeError: boom\n/),
  });
});

test("a record has the span of its log call, and not the one that is active when it is sent", async () => {
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  onTestFinished(() => context.disable());
  const [first, second] = range(2).map(() => new BasicTracerProvider().getTracer("test").startSpan("work"));
  const { loggerProvider, records } = sdk();
  const { logger, log } = loggerOn(openTelemetryBridgeSink({ loggerProvider }));
  context.with(trace.setSpan(context.active(), first), () => log(1));
  log(2);
  await context.with(trace.setSpan(context.active(), second), () => logger.flush());
  const { traceId, spanId } = first.spanContext();
  expect(records().map((record) => record.spanContext)).toEqual([
    { traceId, spanId, traceFlags: 1 },
    undefined,
  ]);
});

test("a burst that is larger than the SDK's queue arrives whole", async () => {
  const { loggerProvider, records } = sdk();
  const { logger, log } = loggerOn(openTelemetryBridgeSink({ loggerProvider }));
  log(...range(5000));
  await logger.flush();
  expect(records().map(({ attributes }) => attributes.N)).toEqual(range(5000));
});

test("masked events wait until the global provider is registered", async () => {
  const { logger, said } = load(
    sinkSettings("OpenTelemetryBridge", {}, { Enrich: ["WithSensitiveDataMasking"] }),
  );
  logger.information("Login with {Password}", "hunter2");
  await vi.waitFor(() => expect(said.join()).toContain("no global LoggerProvider"), 20_000);
  const { loggerProvider, records } = sdk();
  logs.setGlobalLoggerProvider(loggerProvider);
  await logger.flush();
  expect(records()).toHaveLength(1);
  expect(JSON.stringify([records()[0].body, records()[0].attributes])).not.toContain("hunter2");
});

test("the disk buffer keeps what no SDK took for the next start", async () => {
  const bufferBaseFilename = join(temporaryFolder(), "buffer");
  const first = loggerOn(openTelemetryBridgeSink({ bufferBaseFilename }));
  first.log(1);
  await first.logger.close({ timeout: 0 });
  const { loggerProvider, records } = sdk();
  await loggerOn(openTelemetryBridgeSink({ bufferBaseFilename, loggerProvider })).logger.flush();
  expect(records().map(({ body }) => body)).toEqual(["Event 1"]);
});

test("an event that a processor throws on is counted as failed, and the others arrive once", async () => {
  diagnostics();
  const { loggerProvider, records } = sdk(
    processor(({ attributes }) => {
      if (attributes.N === 2) throw new Error("no");
    }),
  );
  const { logger, log, stats } = loggerOn(openTelemetryBridgeSink({ loggerProvider }));
  log(1, 2, 3);
  await logger.flush();
  expect([records().length, stats().written, stats().failed]).toEqual([2, 2, 1]);
});

test("an SDK that logs each record does not loop", async () => {
  const { loggerProvider, records } = sdk(processor(() => log(0)));
  const { logger, log, stats } = loggerOn(openTelemetryBridgeSink({ loggerProvider }));
  log(1);
  for (const _ of range(4)) await logger.flush();
  expect([records().length, stats().dropped]).toEqual([2, 1]);
});
