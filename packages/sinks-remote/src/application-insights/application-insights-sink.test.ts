import { LoggerConfiguration } from "@hushlog/logger";
import { applicationInsightsSink } from "@hushlog/sinks-remote";
import { expect, test, vi } from "vitest";
import { loggerOn, range } from "../../../../tests/support/servers.js";
import { insightsConnection, insightsServer, KEY } from "../../../../tests/support/services.js";
import { diagnostics } from "../../../../tests/support/sinks.js";
import { parseConnectionString } from "./connection-string.js";

async function connect(args, settings) {
  const server = await insightsServer(settings);
  const sink = applicationInsightsSink({ connectionString: insightsConnection(server.url), ...args });
  return { server, sink, data: () => server.stored.map((item) => item.data.baseData), ...loggerOn(sink) };
}

test("sends an event as a trace, with its properties as text", async () => {
  vi.spyOn(Date, "now").mockReturnValue(1772600767089);
  const { server, sink } = await connect({ roleName: "shop" });
  const ids = { traceId: "4bf92f3577b34da6a3ce929d0e0e4736", spanId: "00f067aa0ba902b7" };
  const logger = new LoggerConfiguration()
    .enrich({ enrich: (event) => Object.assign(event, ids) })
    .writeTo(sink)
    .createLogger();
  logger.forContext({ At: new Date(0), version: "1.2" }).warning("{User} ordered {@Order}", "ann", { id: 7 });
  await logger.flush();
  expect(server.stored).toEqual([
    {
      name: "Microsoft.ApplicationInsights.Message",
      time: "2026-03-04T05:06:07.089Z",
      iKey: KEY,
      tags: {
        "ai.cloud.role": "shop",
        "ai.cloud.roleInstance": expect.any(String),
        "ai.operation.id": ids.traceId,
        "ai.operation.parentId": ids.spanId,
        "ai.application.ver": "1.2",
      },
      data: {
        baseType: "MessageData",
        baseData: {
          ver: 2,
          message: 'ann ordered {"id":7}',
          severityLevel: "Warning",
          properties: {
            MessageTemplate: "{User} ordered {@Order}",
            User: "ann",
            Order: '{"id":7}',
            At: "1970-01-01T00:00:00.0000000Z",
            version: "1.2",
          },
        },
      },
    },
  ]);
});

test("gives each level its severity", async () => {
  const { logger, data } = await connect();
  for (const level of ["Verbose", "Debug", "Information", "Warning", "Error", "Fatal"])
    logger.write(level, "Text");
  await logger.flush();
  expect(
    data()
      .map((item) => item.severityLevel)
      .join(),
  ).toBe("Verbose,Verbose,Information,Warning,Error,Critical");
});

test("sends an error as linked exceptions", async () => {
  const { server, logger, data } = await connect();
  const inner = new AggregateError([new RangeError("a"), new Error("", { cause: "plain cause" })], "both");
  logger.error(new Error("outer", { cause: inner }), "Order {Id} failed", 7);
  await logger.flush();
  expect(server.stored[0]).toMatchObject({
    name: "Microsoft.ApplicationInsights.Exception",
    data: { baseType: "ExceptionData" },
  });
  const [{ exceptions, properties }] = data();
  expect(exceptions.map(({ id, outerId, typeName, message }) => [id, outerId, typeName, message])).toEqual([
    [1, undefined, "Error", "outer"],
    [2, 1, "AggregateError", "both"],
    [3, 2, "RangeError", "a"],
    [4, 2, "Error", "n/a"],
  ]);
  expect(exceptions[3].stack).toContain('cause: "plain cause"');
  expect(properties.RenderedMessage).toBe("Order 7 failed");
});

test.each([
  "Events",
  "Serilog.Sinks.ApplicationInsights.TelemetryConverters.EventTelemetryConverter, Serilog.Sinks.ApplicationInsights",
  "Serilog.Sinks.ApplicationInsights.Sinks.ApplicationInsights.TelemetryConverters.EventTelemetryConverter",
  "Serilog.TelemetryConverter::Events, Serilog.Sinks.ApplicationInsights",
])("sends custom events under %s", async (telemetryConverter) => {
  const { logger, log, data } = await connect({ telemetryConverter });
  log(1);
  await logger.flush();
  expect(data()).toEqual([
    {
      ver: 2,
      name: "Event {N}",
      properties: { LogLevel: "Information", RenderedMessage: "Event 1", N: "1" },
    },
  ]);
});

test("refuses a converter of the app's own, which may be what hides data", async () => {
  await expect(connect({ telemetryConverter: "Acme.SafeTraceTelemetryConverter, Acme" })).rejects.toThrow(
    /telemetryConverter must name/,
  );
});

test("cuts what is over the service's limits, and keeps every property", async () => {
  const { logger, log, data, stats } = await connect();
  log("x".repeat(100_000));
  logger.information(
    Object.fromEntries(range(30).map((n) => [`${"k".repeat(200)}${n}`, "😀".repeat(9000)])),
    " ",
  );
  logger.information({ MessageTemplate: "forged" }, "Real");
  await logger.flush();
  expect(stats()).toMatchObject({ written: 3, failed: 0 });
  expect([data()[0].message.length, data()[0].properties.N.length]).toEqual([32_768, 8192]);
  expect(Object.keys(data()[1].properties)).toHaveLength(31);
  expect(data()[2].properties).toEqual({ MessageTemplate: "Real", "MessageTemplate~1": "forged" });
});

test("after a partial success, sends again only what can be retried and was not sampled out", async () => {
  const sampledOut = { statusCode: 500, message: "Telemetry sampled out." };
  const itemFaults = [undefined, { statusCode: 429 }, { statusCode: 400 }, sampledOut, { statusCode: 503 }];
  const { server, logger, log, data, stats } = await connect({}, { itemFaults });
  log(...range(6));
  await logger.flush();
  expect(data().map(({ properties }) => properties.N)).toEqual(["0", "5", "1", "4"]);
  expect(server.requests).toHaveLength(2);
  expect(stats()).toMatchObject({ written: 4, failed: 2 });
});

test.each([
  [401, 1],
  [439, 1],
  [500, 1],
  [402, 0],
])("after %i, writes %i", async (status, written) => {
  const { logger, log, stats } = await connect({}, { faults: [status] });
  log(1);
  await logger.flush();
  expect(stats()).toMatchObject({ written, failed: 1 - written });
});

test("sends an Entra token, and asks for a new one only when it is refused", async () => {
  const getToken = vi.fn(async () => ({
    token: `t${getToken.mock.calls.length}`,
    expiresOnTimestamp: Date.now() + 3_600_000,
  }));
  const { server, logger, log } = await connect(
    { credential: { getToken }, batchPostingLimit: 1 },
    { faults: [401] },
  );
  log(1, 2);
  await logger.flush();
  expect(getToken).toHaveBeenCalledWith("https://monitor.azure.com/.default");
  expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([
    "Bearer t1",
    "Bearer t2",
    "Bearer t2",
  ]);
});

test("reads the environment when the connection string is empty", async () => {
  const server = await insightsServer();
  vi.stubEnv("APPLICATIONINSIGHTS_CONNECTION_STRING", insightsConnection(server.url));
  const { logger, log } = loggerOn(applicationInsightsSink({ connectionString: "" }));
  log(1);
  await logger.flush();
  expect(server.stored).toHaveLength(1);
});

test("is skipped with a warning when the connection string has no key", async () => {
  vi.stubEnv("APPLICATIONINSIGHTS_CONNECTION_STRING", undefined);
  const [server, said] = [await insightsServer(), diagnostics()];
  const { log, stats } = loggerOn(
    applicationInsightsSink({ connectionString: `IngestionEndpoint=${server.url}` }),
  );
  log(1);
  expect(said).toEqual([expect.stringMatching(/is skipped/)]);
  expect(stats().dropped).toBe(1);
});

test.each([
  ["InstrumentationKey=k", "https://dc.services.visualstudio.com/v2.1/track"],
  ["instrumentationkey=k; INGESTIONENDPOINT=https://in.test/a/;", "https://in.test/a/v2.1/track"],
  ["InstrumentationKey=k;EndpointSuffix=cloud.test", "https://dc.cloud.test/v2.1/track"],
  ["Location=west;InstrumentationKey=k;EndpointSuffix=cloud.test", "https://west.dc.cloud.test/v2.1/track"],
  ["<YOUR_CONNECTION_STRING>", undefined],
])("works out the URL of %s", (text, url) => {
  expect(parseConnectionString(text)?.endpoint.url.href).toBe(url);
});

test.each([
  ["", "https://monitor.azure.com/.default"],
  [";AADAudience=https://monitor.azure.us/", "https://monitor.azure.us/.default"],
  [";aadaudience=https://monitor.azure.cn", "https://monitor.azure.cn/.default"],
])("with %j in the connection string, asks for a token for %s", async (audience, scope) => {
  const server = await insightsServer();
  const getToken = vi.fn(async () => ({ token: "t", expiresOnTimestamp: Infinity }));
  const connectionString = insightsConnection(server.url) + audience;
  const { logger, log } = loggerOn(applicationInsightsSink({ connectionString, credential: { getToken } }));
  log(1);
  await logger.flush();
  expect(getToken.mock.calls).toEqual([[scope]]);
});
