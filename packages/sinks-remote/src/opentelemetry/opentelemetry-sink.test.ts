import { LoggerConfiguration } from "@hushlog/logger";
import { openTelemetrySink } from "@hushlog/sinks-remote";
import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { loggerOn } from "../../../../tests/support/servers.js";
import { otlpDefinitions, otlpServer } from "../../../../tests/support/services.js";
import { diagnostics } from "../../../../tests/support/sinks.js";
import { rejectedCountOf } from "./protobuf.js";
import { otlpSettings } from "./settings.js";

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (name.startsWith("OTEL_")) vi.stubEnv(name, undefined);
});

const byKey = (attributes = []) => Object.fromEntries(attributes.map(({ key, value }) => [key, value]));

describe.each(["HttpJson", "HttpProtobuf"])("%s", (protocol) => {
  async function connect(args, settings) {
    const server = await otlpServer(settings);
    const sink = openTelemetrySink({ endpoint: server.url, protocol, ...args });
    return { server, sink, ...loggerOn(sink) };
  }

  test("maps an event as Serilog does", async () => {
    vi.spyOn(Date, "now").mockReturnValue(1772600767089);
    const { server, logger } = await connect({ resourceAttributes: { "service.name": "shop", replicas: 3 } });
    const error = Object.assign(new TypeError("boom"), { stack: "TypeError: boom\n    at pay" });
    logger.forContext("billing").error(error, "{User} paid {Amount:0.00} for {Items}", "ann\n", 1.5, ["a"]);
    await logger.flush();
    const [{ resource, scopeLogs }] = server.exports[0].resourceLogs;
    expect(byKey(resource.attributes)).toMatchObject({
      "service.name": { stringValue: "shop" },
      replicas: { intValue: "3" },
    });
    expect(scopeLogs[0].scope).toEqual({ name: "billing" });
    expect({ ...server.stored[0], attributes: byKey(server.stored[0].attributes) }).toEqual({
      timeUnixNano: "1772600767089000000",
      observedTimeUnixNano: "1772600767089000000",
      severityNumber: 17,
      severityText: "Error",
      body: { stringValue: 'ann\n paid 1.50 for ["a"]' },
      attributes: {
        User: { stringValue: "ann\n" },
        Amount: { doubleValue: 1.5 },
        Items: { arrayValue: { values: [{ stringValue: "a" }] } },
        "message_template.text": { stringValue: "{User} paid {Amount:0.00} for {Items}" },
        "exception.type": { stringValue: "TypeError" },
        "exception.message": { stringValue: "boom" },
        "exception.stacktrace": { stringValue: "TypeError: boom\n    at pay" },
      },
    });
  });

  test("gives each level its number, and each source its scope", async () => {
    const { server, logger } = await connect({ gzip: true });
    for (const level of ["Verbose", "Debug", "Information"]) logger.write(level, "Text");
    for (const level of ["Warning", "Error", "Fatal"]) logger.forContext("db").write(level, "Text");
    await logger.flush();
    expect(server.requests[0].headers["content-encoding"]).toBe("gzip");
    expect(server.stored.map((record) => record.severityNumber)).toEqual([1, 5, 9, 13, 17, 21]);
    expect(server.exports[0].resourceLogs[0].scopeLogs.map(({ scope }) => scope.name)).toEqual(["", "db"]);
  });

  test("writes every kind of value", async () => {
    const { server, logger, log } = await connect();
    const long = "é😀".repeat(6000);
    const cases = [
      [0, { intValue: "0" }],
      [-1, { intValue: "-1" }],
      [-(2n ** 63n), { intValue: "-9223372036854775808" }],
      [2n ** 63n, { stringValue: "9223372036854775808" }],
      [1e300, { doubleValue: 1e300 }],
      [Number.NaN, { doubleValue: "NaN" }],
      [Number.NEGATIVE_INFINITY, { doubleValue: "-Infinity" }],
      [false, { boolValue: false }],
      [null, {}],
      ["", { stringValue: "" }],
      ["a\t\ud800", { stringValue: "a\t\ufffd" }],
      [long, { stringValue: long }],
      [new Date(0), { stringValue: "1970-01-01T00:00:00.0000000Z" }],
      [[], { arrayValue: {} }],
      [
        new Map([
          [1, "a"],
          ["1", "b"],
        ]),
        { kvlistValue: { values: [{ key: "1", value: { stringValue: "b" } }] } },
      ],
    ];
    log(...cases.map(([value]) => value));
    await logger.flush();
    expect(server.stored.map((record) => byKey(record.attributes).N)).toEqual(cases.map(([, sent]) => sent));
  });

  test("any data comes through OpenTelemetry's definitions as it went in", async () => {
    const { server, logger } = await connect();
    const read = ({ intValue, arrayValue, kvlistValue, stringValue, boolValue, doubleValue }) => {
      if (arrayValue) return (arrayValue.values ?? []).map(read);
      if (kvlistValue)
        return Object.fromEntries((kvlistValue.values ?? []).map(({ key, value }) => [key, read(value)]));
      return intValue === undefined ? (stringValue ?? boolValue ?? doubleValue ?? null) : Number(intValue);
    };
    const values = fc.sample(fc.jsonValue({ maxDepth: 4, stringUnit: "binary" }), 200);
    for (const value of values) logger.information("Data {@N}", value);
    await logger.flush();
    expect(JSON.stringify(server.stored.map((record) => read(byKey(record.attributes).N)))).toBe(
      JSON.stringify(values),
    );
  });

  test("sends trace ids, and leaves out a malformed one", async () => {
    const { server, sink } = await connect();
    const ids = { traceId: "4bf92f3577b34da6a3ce929d0e0e4736", spanId: "00f067aa0ba902b7" };
    const pending = [ids, { traceId: "nonsense", spanId: "z".repeat(16) }];
    const enrich = (event) => Object.assign(event, pending.shift());
    const logger = new LoggerConfiguration().enrich({ enrich }).writeTo(sink).createLogger();
    logger.information("Traced");
    logger.information("Not traced");
    await logger.flush();
    expect(server.stored[0]).toMatchObject(ids);
    expect([server.stored[1].traceId, server.stored[1].spanId]).toEqual([undefined, undefined]);
  });

  test("counts the records that the server rejects, and never sends them again", async () => {
    const said = diagnostics();
    const partialSuccess = { rejectedLogRecords: "2", errorMessage: "quoting a secret" };
    const { server, logger, log, stats } = await connect({}, { partialSuccess });
    log(1, 2, 3, 4, 5);
    await logger.flush();
    server.partialSuccess = { rejectedLogRecords: "0", errorMessage: "only a warning" };
    log(6);
    await logger.flush();
    expect(server.requests).toHaveLength(2);
    expect(stats()).toMatchObject({ written: 4, failed: 2, queued: 0 });
    expect(said).toEqual([expect.stringMatching(/2 events: the server took only part of a batch$/)]);
  });

  test.each([401, 404, 500])("does not try again after %i", async (status) => {
    const { server, logger, log, stats } = await connect({}, { faults: [status] });
    log(1, 2);
    await logger.flush();
    expect([server.requests.length, stats().failed]).toEqual([1, 2]);
  });

  test("includedData chooses what a record holds", async () => {
    const includedData =
      "templateBody, MessageTemplateMD5HashAttribute, MessageTemplateRenderingsAttribute, SourceContextAttribute, StructureValueTypeTags";
    const { server, logger } = await connect({ includedData });
    logger.forContext("db").information("{N:000} {@Pin}", 7, new (class Pin {})());
    await logger.flush();
    expect(server.exports[0].resourceLogs[0].resource).toEqual({});
    expect(server.stored[0].body).toEqual({ stringValue: "{N:000} {@Pin}" });
    expect(byKey(server.stored[0].attributes)).toEqual({
      N: { intValue: "7" },
      Pin: { kvlistValue: { values: [{ key: "$type", value: { stringValue: "Pin" } }] } },
      SourceContext: { stringValue: "db" },
      "message_template.hash.md5": { stringValue: expect.stringMatching(/^[\da-f]{32}$/) },
      "message_template.renderings": { arrayValue: { values: [{ stringValue: "007" }] } },
    });
  });
});

test("the OTEL variables override the arguments", async () => {
  const [configured, server] = [await otlpServer(), await otlpServer({ path: "/otlp/v1/logs" })];
  vi.stubEnv("OTEL_EXPORTER_OTLP_ENDPOINT", `${server.url}/otlp/`);
  vi.stubEnv("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf");
  vi.stubEnv("OTEL_EXPORTER_OTLP_HEADERS", "X-A=Basic%20YQ==, x-b=2");
  vi.stubEnv("OTEL_RESOURCE_ATTRIBUTES", "service.name=ignored,region=eu%2C1");
  vi.stubEnv("OTEL_SERVICE_NAME", "shop");
  const { logger, log } = loggerOn(
    openTelemetrySink({ endpoint: configured.url, protocol: "Grpc", headers: { "x-a": "1", "X-C": "3" } }),
  );
  log(1);
  await logger.flush();
  expect(configured.requests).toEqual([]);
  expect(server.requests[0].headers).toMatchObject({
    "content-type": "application/x-protobuf",
    "x-a": "Basic YQ==",
    "x-b": "2",
    "x-c": "3",
  });
  expect(byKey(server.exports[0].resourceLogs[0].resource.attributes)).toMatchObject({
    "service.name": { stringValue: "shop" },
    region: { stringValue: "eu,1" },
  });
});

test.each([
  [{}, "http://localhost:4318/v1/logs"],
  [{ endpoint: "https://collector.test/v1/logs/" }, "https://collector.test/v1/logs"],
  [{ endpoint: "https://collector.test/a?b=1" }, "https://collector.test/a/v1/logs?b=1"],
  [{ logsEndpoint: "https://collector.test/own" }, "https://collector.test/own"],
])("works out the URL for %j", (args, url) => {
  expect(otlpSettings(args, () => {}).endpoint.url.href).toBe(url);
});

test.each([{ protocol: "Grpc" }, { endpoint: "http://collector.test:4317" }])(
  "takes %j for gRPC, and names the fix",
  (args) => {
    const warn = vi.fn();
    expect(otlpSettings(args, warn)).toBeUndefined();
    expect(warn.mock.calls[0][0]).toMatch(/HttpProtobuf.*4318/);
  },
);

test("a sink that is skipped counts its events", async () => {
  const server = await otlpServer();
  const { logger, log, stats } = loggerOn(openTelemetrySink({ endpoint: server.url, protocol: "Grpc" }));
  log(1, 2);
  await logger.flush();
  expect([server.requests.length, stats().dropped]).toEqual([0, 2]);
});

test("reads the rejected count of any response, and survives any bytes", () => {
  const { ExportLogsServiceResponse: Response } = otlpDefinitions();
  fc.assert(
    fc.property(fc.maxSafeNat(), fc.string(), fc.uint8Array(), (rejectedLogRecords, errorMessage, noise) => {
      const bytes = Response.encode({ partialSuccess: { rejectedLogRecords, errorMessage } }).finish();
      expect(rejectedCountOf(Buffer.from(bytes))).toBe(rejectedLogRecords);
      expect(rejectedCountOf(Buffer.from(noise))).toBeTypeOf("number");
    }),
  );
});
