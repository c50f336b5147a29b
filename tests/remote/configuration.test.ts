import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ReadFrom } from "hushlog";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import {
  bulkServer,
  insightsConnection,
  insightsServer,
  KEY,
  otlpServer,
  seqServer,
} from "../support/services.js";
import { diagnostics } from "../support/sinks.js";

function load(section, files = {}, options = {}) {
  const folder = temporaryFolder({ "appsettings.json": { Serilog: section }, ...files });
  const logger = ReadFrom.configuration(join(folder, "appsettings.json"), {
    reloadOnChange: false,
    ...options,
  }).createLogger();
  onTestFinished(() => logger.close({ timeout: 0 }));
  return logger;
}

const writeTo = (Name, Args) => ({ WriteTo: [{ Name, Args }] });

test("one file as .NET writes it reaches every service, masked", async () => {
  const servers = [
    await seqServer({ level: "Warning" }),
    await bulkServer(),
    await bulkServer(),
    await otlpServer(),
    await insightsServer(),
  ];
  const [seq, openSearch, elastic, otlp, insights] = servers;
  const [said, buffer] = [diagnostics(), temporaryFolder()];
  const logger = load({
    Using: ["Serilog.Sinks.Seq", "Elastic.Serilog.Sinks"],
    LevelSwitches: { $seq: "Information" },
    MinimumLevel: { ControlledBy: "$seq" },
    Enrich: ["WithSensitiveDataMasking"],
    WriteTo: [
      {
        Name: "Seq",
        Args: {
          serverUrl: seq.url,
          apiKey: "",
          period: "00:00:01",
          controlLevelSwitch: "$seq",
          compact: true,
          messageHandler: null,
          eventBodyLimitBytes: null,
          bufferBaseFilename: join(buffer, "seq"),
          bufferFileSizeLimitBytes: "1000000",
        },
      },
      {
        Name: "OpenSearch",
        Args: {
          nodeUris: openSearch.url,
          indexFormat: "shop-{0:yyyy}",
          period: 2,
          batchAction: "Create",
          typeName: null,
          autoRegisterTemplate: true,
          autoRegisterTemplateVersion: "OSv2",
          emitEventFailure: "WriteToSelfLog",
          numberOfReplicas: 0,
        },
      },
      {
        Name: "Elasticsearch",
        Args: {
          nodes: [elastic.url],
          bootstrapMethod: "silent",
          useSniffing: false,
          filterProperties: ["Id"],
        },
      },
      {
        Name: "OpenTelemetry",
        Args: {
          Endpoint: otlp.url,
          Protocol: 1,
          ignoreEnvironment: true,
          headers: { "X-Key": KEY },
          resourceAttributes: { "service.name": "shop" },
          includedData: "TraceIdField, SpanIdField",
        },
      },
      {
        Name: "ApplicationInsights",
        Args: {
          connectionString: insightsConnection(insights.url),
          telemetryConverter:
            "Serilog.Sinks.ApplicationInsights.TelemetryConverters.TraceTelemetryConverter, Serilog.Sinks.ApplicationInsights",
        },
      },
    ],
  });
  logger.information("Order {Id} for {Address}", 7, "ann@example.com");
  expect(readdirSync(buffer)).toHaveLength(1);
  expect(await logger.flush()).toMatchObject({ undelivered: 0 });
  for (const { stored } of servers) {
    expect(stored).toHaveLength(1);
    expect(JSON.stringify(stored)).toMatch(/Order/);
    expect(JSON.stringify(stored)).not.toContain("ann@example.com");
  }
  expect(logger.isEnabled("Information")).toBe(false);
  expect(elastic.stored[0].metadata).toBeUndefined();
  expect(otlp.requests[0].headers).toMatchObject({ "content-type": "application/x-protobuf", "x-key": KEY });
  expect(otlp.exports[0].resourceLogs[0].resource.attributes).toEqual([
    { key: "service.name", value: { stringValue: "shop" } },
  ]);
  expect(said).toEqual([]);
});

test("an argument that we lack gives one warning with its place, and never its value", async () => {
  const [server, said] = [await bulkServer(), diagnostics()];
  load(
    writeTo("Elasticsearch", {
      nodes: [server.url],
      useSniffing: true,
      fingerprint: KEY,
    }),
  );
  expect(said.sort()).toEqual([
    expect.stringMatching(/appsettings.json:\d+.*Args\.useSniffing.*not supported/),
    expect.stringMatching(/appsettings.json:\d+.*Args\.fingerprint.*not supported/),
  ]);
  expect(said.join()).not.toContain(KEY);
});

test("gRPC gives one warning, and the app starts", async () => {
  const [server, said] = [await otlpServer(), diagnostics()];
  load(writeTo("OpenTelemetry", { endpoint: server.url, protocol: "Grpc", ignoreEnvironment: true }));
  expect(said).toEqual([expect.stringMatching(/Args\.protocol.*HttpProtobuf/)]);
});

test.each([
  [writeTo("Seq", { serverUrl: `ann:${KEY}@127.0.0.1` }), /serverUrl must be a URL/],
  [writeTo("Seq", {}), /serverUrl/],
  [writeTo("OpenSearch", {}), /nodeUris must name a node/],
  [
    writeTo("OpenSearch", { nodeUris: "http://127.0.0.1:1", connectionGlobalHeaders: KEY }),
    /connectionGlobalHeaders/,
  ],
  [writeTo("Elasticsearch", { nodes: ["http://127.0.0.1:1"], filterPropertys: ["Pin"] }), /filterProperties/],
  [{ AuditTo: writeTo("Seq", { serverUrl: "http://127.0.0.1:1" }).WriteTo }, /AuditTo/],
])("refuses %j without printing a credential", (section, message) => {
  expect(() => load(section)).toThrow(message);
  expect(() => load(section)).not.toThrow(KEY);
});

test("a module gives the Batching sink its destination, and Application Insights its tokens", async () => {
  const server = await insightsServer();
  const module = `
    exports.sink = { emitBatch: (events) => globalThis[Symbol.for("test.batches")].push(events.length) };
    exports.credential = { getToken: async () => ({ token: "t", expiresOnTimestamp: Infinity }) };`;
  const batches = [];
  globalThis[Symbol.for("test.batches")] = batches;
  const WriteTo = [
    { Name: "Batching", Args: { sink: "./own.cjs#sink", batchSizeLimit: 2, bufferingTimeLimit: "00:00:05" } },
    {
      Name: "ApplicationInsights",
      Args: { connectionString: insightsConnection(server.url), credential: "./own.cjs#credential" },
    },
  ];
  const logger = load({ WriteTo }, { "own.cjs": module });
  for (const n of [1, 2, 3]) logger.information("Event {N}", n);
  await logger.flush();
  expect(batches).toEqual([2, 1]);
  expect(server.requests[0].headers.authorization).toBe("Bearer t");
});

test("ElasticCloud writes to its endpoint with its key, and is never sent to a default node", async () => {
  const [server, said] = [await bulkServer(), diagnostics()];
  const args = { bootstrapMethod: "Failure", endpoint: server.url, apiKey: KEY, dataStream: "logs-shop" };
  const logger = load(writeTo("ElasticCloud", args));
  logger.information("Paid");
  await logger.flush();
  expect([server.actions[0]._index, server.stored[0].message]).toEqual(["logs-shop-default", "Paid"]);
  expect([server.requests.at(-1).headers.authorization, said]).toEqual([`ApiKey ${KEY}`, []]);
  expect(() => load(writeTo("ElasticCloud", { apiKey: KEY }))).toThrow(/endpoint or a cloudId/);
});

test.each([["socks5://ann:%s@127.0.0.1:1"], ["%UNSET_PROXY% %s"]])(
  "a proxy such as %j is warned of, without its value, and the sink runs without it",
  async (proxy) => {
    const [server, said] = [await bulkServer(), diagnostics()];
    const logger = load(writeTo("Elasticsearch", { nodes: [server.url], proxy: proxy.replace("%s", KEY) }));
    logger.information("Paid");
    await logger.flush();
    expect([server.stored.length, said]).toEqual([1, [expect.stringMatching(/Args\.proxy.*is ignored/)]]);
    expect(said.join()).not.toContain(KEY);
  },
);
