// Http and GrafanaLoki, as files that are shared with a .NET service name them.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { jsonServer, KEY, lokiServer } from "../support/services.js";
import { inspect, load, sinkSettings } from "../support/settings.js";

const httpType = (name) => `Serilog.Sinks.Http.${name}, Serilog.Sinks.Http`;

async function sendOne(name, args) {
  const { logger, said } = load(sinkSettings(name, args, { Enrich: ["WithSensitiveDataMasking"] }));
  logger.information("To {Address}", "ann@example.com");
  await logger.flush();
  expect(said).toEqual([]);
}

test.each([
  ["NormalTextFormatter", ["Timestamp", "Level", "MessageTemplate", "Properties"]],
  ["NormalRenderedTextFormatter", ["Timestamp", "Level", "MessageTemplate", "RenderedMessage", "Properties"]],
  ["CompactTextFormatter", ["@t", "@mt", "Address"]],
  ["CompactRenderedTextFormatter", ["@t", "@mt", "Address", "@m"]],
])("Http takes the .NET sink's arguments, and its %s", async (formatter, keys) => {
  const server = await jsonServer();
  await sendOne("Http", {
    requestUri: server.url,
    queueLimitBytes: null,
    logEventLimitBytes: null,
    logEventsInBatchLimit: null,
    batchSizeLimitBytes: null,
    period: "00:00:02",
    flushOnClose: true,
    textFormatter: httpType(`TextFormatters.${formatter}`),
    batchFormatter: httpType("BatchFormatters.ArrayBatchFormatter"),
    httpClient: httpType("HttpClients.JsonGzipHttpClient"),
  });
  expect([Object.keys(server.stored[0]), server.requests[0].headers["content-encoding"]]).toEqual([
    keys,
    "gzip",
  ]);
  expect(JSON.stringify(server.stored)).not.toContain("ann@");
});

test.each(["DurableHttpUsingFileSizeRolledBuffers", "DurableHttpUsingTimeRolledBuffers"])(
  "%s keeps events on disk, within the limit of its files",
  async (name) => {
    const [server, folder] = [await jsonServer(), temporaryFolder()];
    const files = { bufferFileSizeLimitBytes: 500, retainedBufferFileCountLimit: 2, bufferFileShared: true };
    const args = {
      requestUri: server.url,
      batchFormatter: "ndjson",
      bufferBaseFileName: join(folder, "b"),
      ...files,
    };
    const { logger } = load(sinkSettings(name, args));
    for (const text of ["a".repeat(300), "b".repeat(300)]) logger.information("{Text}", text);
    expect(readdirSync(folder)).toHaveLength(1);
    await logger.flush();
    expect(logger.stats()[0]).toMatchObject({ written: 1, dropped: 1 });
  },
);

test.each([[[{ Key: "app", Value: "shop" }]], [{ app: "shop" }]])(
  "GrafanaLoki takes the .NET sink's arguments, with the labels %j",
  async (labels) => {
    const server = await lokiServer();
    await sendOne("GrafanaLoki", {
      uri: server.url,
      labels,
      propertiesAsLabels: ["Address"],
      credentials: { Login: 7, Password: KEY },
      batchSizeLimit: 10,
      queueLimit: 100,
      traceIdMode: 2,
      httpClient: "Serilog.Sinks.Grafana.Loki.HttpClients.LokiGzipHttpClient, Serilog.Sinks.Grafana.Loki",
      textFormatter: "Serilog.Sinks.Grafana.Loki.LokiJsonTextFormatter, Serilog.Sinks.Grafana.Loki",
    });
    expect(server.stored[0].labels).toEqual({ app: "shop", level: "info", Address: "***MASKED***" });
    expect(server.requests[0].headers).toMatchObject({
      authorization: `Basic ${btoa(`7:${KEY}`)}`,
      "content-encoding": "gzip",
    });
  },
);

const uri = "http://127.0.0.1:1";

test.each([
  ["Http", {}, /requestUri/],
  ["Http", { requestUri: `%UNSET% ${KEY}` }, /requestUri must be a URL/],
  ["Http", { requestUri: uri, httpClient: "Shop.SigningClient, Shop" }, /httpClient/],
  ["Http", { requestUri: uri, httpClient: { type: "Shop.SigningClient, Shop", key: KEY } }, /Expected/],
  ["Http", { requestUri: uri, batchFormatter: "Shop.Envelope, Shop" }, /batchFormatter/],
  ["Http", { requestUri: uri, textFormatter: "Shop.Layout, Shop" }, /Shop\.Layout/],
  ["Http", { requestUri: uri, period: "soon" }, /soon/],
  ["DurableHttpUsingTimeRolledBuffers", {}, /requestUri/],
  ["GrafanaLoki", { uri: "" }, /uri/],
  ["GrafanaLoki", { uri, labels: [{ key: "app" }] }, /value/],
  ["GrafanaLoki", { uri, httpClient: "Shop.Client, Shop" }, /httpClient/],
  ["GrafanaLoki", { uri, credentials: KEY }, /Expected|object/],
])("%s with %j is skipped, with one warning that names the cause", (name, args, cause) => {
  const { errors, warnings } = inspect(sinkSettings(name, args));
  expect([errors, warnings]).toEqual([[], [expect.stringMatching(/It is skipped/)]]);
  expect(warnings[0]).toMatch(cause);
  expect(warnings[0]).not.toContain(KEY);
});
