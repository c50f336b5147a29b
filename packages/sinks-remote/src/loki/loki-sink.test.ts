import { join } from "node:path";
import { MessageTemplateTextFormatter, wrapSink } from "@hushlog/logger";
import { grafanaLokiSink } from "@hushlog/sinks-remote";
import fc from "fast-check";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { loggerOn, range } from "../../../../tests/support/servers.js";
import { KEY, lokiServer, POISON } from "../../../../tests/support/services.js";
import { diagnostics, setClock } from "../../../../tests/support/sinks.js";

const IDS = { traceId: "4bf92f3577b34da6a3ce929d0e0e4736", spanId: "00f067aa0ba902b7" };

async function connect(args, settings) {
  const server = await lokiServer(settings);
  const sink = grafanaLokiSink({ uri: server.url, ...args });
  return { server, said: diagnostics(), ...loggerOn(wrapSink(sink, (event) => sink.emit(event.with(IDS)))) };
}

test("sends the chosen labels and metadata, and the line of Serilog's sink", async () => {
  setClock("2026-03-04T05:06:07.089Z");
  const { server, logger } = await connect({
    labels: [{ key: "app", value: "shop" }],
    propertiesAsLabels: ["app", "level", "Region", "Absent"],
    propertiesAsStructuredMetadata: ["Order"],
    traceIdMode: "StructuredMetadata",
    spanIdMode: "Body",
    credentials: { login: "7", password: KEY },
    tenant: "team-a",
  });
  const properties = { app: "forged", level: "forged", Message: "own", _Message: "other", Region: "eu" };
  const error = new Error("boom", { cause: new TypeError("deep") });
  logger.forContext(properties).fatal(error, "Lost {@Order}", { id: 7 });
  await logger.flush();
  const [{ labels, time, line, metadata }] = server.stored;
  expect(labels).toEqual({ app: "shop", level: "fatal", Region: "eu" });
  expect(metadata).toEqual({ Order: '{"id":7}', TraceId: IDS.traceId });
  expect(time).toMatch(/^1772600767089\d{6}$/);
  const stack = expect.stringContaining("\n    at ");
  expect(JSON.parse(line)).toEqual({
    Message: "Lost { id: 7 }",
    MessageTemplate: "Lost {@Order}",
    Exception: {
      Type: "Error",
      Message: "boom",
      StackTrace: stack,
      InnerException: { Type: "TypeError", Message: "deep", StackTrace: stack },
    },
    SpanId: IDS.spanId,
    Order: { id: 7 },
    ...{ app: "forged", _level: "forged", __Message: "own", _Message: "other", Region: "eu" },
  });
  expect(server.requests[0].headers).toMatchObject({
    authorization: `Basic ${btoa(`7:${KEY}`)}`,
    "x-scope-orgid": "team-a",
  });
});

test("without any label, the stream still has one, and the line has the level", async () => {
  const { server, logger, log } = await connect({ handleLogLevelAsLabel: false, gzip: true });
  log(1);
  await logger.flush();
  const [{ labels, line, metadata }] = server.stored;
  expect([labels, JSON.parse(line).level, metadata]).toEqual([
    { service_name: "unknown_service" },
    "info",
    undefined,
  ]);
});

test("equal events in one millisecond are all stored, in order", async () => {
  setClock("2026-03-04T05:06:07.089Z");
  const textFormatter = new MessageTemplateTextFormatter({ outputTemplate: "{Message}{NewLine}" });
  const { server, logger, log } = await connect({ textFormatter });
  log(...Array(50).fill(1));
  await logger.flush();
  const times = server.stored.map(({ time }) => time);
  expect(server.stored.map(({ line }) => line)).toEqual(Array(50).fill("Event 1"));
  expect(times).toEqual(times.toSorted());
});

test("any property, as a label or as metadata, is within Loki's rules", async () => {
  const names = ["0", "__name__", "http.route", "größe", 'a="b",c'];
  const { server, logger, stats } = await connect({
    propertiesAsLabels: names,
    propertiesAsStructuredMetadata: names,
  });
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.string({ unit: "binary" }),
    fc.constant("€".repeat(9000)),
  );
  for (const properties of fc.sample(fc.dictionary(fc.constantFrom(...names), value), 100))
    logger.forContext(properties).information("Event");
  await logger.flush();
  expect([server.stored.length, stats().failed]).toEqual([100, 0]);
  const used = new Set(server.stored.flatMap(({ labels }) => Object.keys(labels)));
  expect(used).toEqual(new Set(["level", "param0", "_name__", "http_route", "gr__e", "a__b__c"]));
});

test("a line over Loki's limit is counted alone, and never sent", async () => {
  const { server, logger, log, stats, said } = await connect();
  log(1, "x".repeat(140_000), 2);
  await logger.flush();
  expect([server.stored.length, stats().failed, said[0]]).toEqual([
    2,
    1,
    expect.stringMatching(/lineLimitBytes/),
  ]);
});

test.each([false, true])(
  "while ingestion is blocked with 260, events wait (on disk: %s)",
  async (isStored) => {
    const bufferBaseFilename = isStored ? join(temporaryFolder(), "buffer") : undefined;
    const { server, logger, log, stats, said } = await connect({ bufferBaseFilename }, { faults: [260] });
    log(1, 2);
    await logger.flush();
    expect([server.stored.length, stats().written, said]).toEqual([
      2,
      2,
      [expect.stringMatching(/260.*blocked/)],
    ]);
  },
);

test("after a partial 400 for the batch's one stream, only what Loki ignored is counted as failed", async () => {
  const { server, logger, log, stats, said } = await connect();
  log(1, POISON, 2, 3);
  await logger.flush();
  expect([server.stored.length, server.requests.length]).toEqual([3, 1]);
  expect(stats()).toMatchObject({ written: 3, failed: 1 });
  expect(said.join()).not.toContain(KEY);
});

test.each([
  [{ uri: "loki:3100" }, /^uri must be a URL/],
  [{ labels: "app=shop" }, /^labels must be/],
  [{ labels: [{ name: "app" }] }, /^labels must be/],
  [{ propertiesAsLabels: "Region" }, /^propertiesAsLabels must be a list/],
  [{ propertiesAsLabels: range(15).map(String) }, /16 labels. Loki takes 15/],
  [{ propertiesAsStructuredMetadata: range(129).map(String) }, /Loki takes 128/],
  [{ traceIdMode: "Label" }, /valid traceIdMode/],
])("refuses bad arguments by name (%#)", (args, message) => {
  expect(() => grafanaLokiSink({ uri: "http://127.0.0.1:1", ...args })).toThrow(message);
});
