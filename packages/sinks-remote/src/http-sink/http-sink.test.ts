import { join } from "node:path";
import { MessageTemplateTextFormatter } from "@hushlog/logger";
import { httpSink } from "@hushlog/sinks-remote";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { loggerOn, loopbackServer, range } from "../../../../tests/support/servers.js";
import { jsonServer, KEY, POISON, splunkServer } from "../../../../tests/support/services.js";
import { diagnostics, setClock } from "../../../../tests/support/sinks.js";

async function connect(args, start = jsonServer) {
  const server = await start();
  return { server, said: diagnostics(), ...loggerOn(httpSink({ requestUri: server.url, ...args })) };
}

async function connectSplunk(args, settings) {
  const server = await splunkServer(settings);
  const requestUri = `${server.url}/services/collector/event`;
  const headers = { Authorization: `Splunk ${KEY}` };
  return { server, ...loggerOn(httpSink({ requestUri, headers, batchFormatter: "Splunk", ...args })) };
}

const asItIs = { format: (event) => event.getProperty("N") };

test("posts an array of the events that Serilog's sink writes, with the time in UTC", async () => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  setClock("2026-03-04T05:06:07.089Z");
  const { server, logger } = await connect();
  logger.warning("{User} paid", "ann");
  await logger.flush();
  expect(server.stored).toEqual([
    {
      Timestamp: "2026-03-04T05:06:07.0890000Z",
      Level: "Warning",
      MessageTemplate: "{User} paid",
      RenderedMessage: '"ann" paid',
      Properties: { User: "ann" },
    },
  ]);
});

test.each([
  ["Array", "application/json", '[{ "a": 1},"a=1\\n[2]"]'],
  ["Ndjson", "application/x-ndjson", '{ "a": 1}\n"a=1\\n[2]"\n'],
  ["Text", "text/plain; charset=utf-8", '{ "a": 1}\na=1\\n[2]\n'],
])("as %s, sends JSON and text from any formatter, each as one event", async (batchFormatter, type, body) => {
  const { server, logger, log } = await connect({ batchFormatter, textFormatter: asItIs }, loopbackServer);
  log('{\n"a":\t1}\n', "a=1\n[2]\n");
  await logger.flush();
  expect([server.requests[0].headers["content-type"], String(server.requests[0].body)]).toEqual([type, body]);
});

test.each(["Array", "Ndjson"])("as %s, no text adds an event or spoils a request", async (batchFormatter) => {
  const { server, logger, log } = await connect({ batchFormatter, textFormatter: asItIs });
  const piece = fc.constantFrom("{", "}", '"', "a", ":", "1", ",", "\n", "\t", "]", "\\", "{}", "\ud800");
  log(...fc.sample(fc.string({ unit: piece }), 500));
  await logger.flush();
  expect([server.stored.length, server.requests.length]).toEqual([500, 1]);
});

test("keeps the URL's path and query, compresses, and lets a header replace the content type", async () => {
  const server = await loopbackServer();
  const args = { headers: { "Content-Type": "application/stream+json" }, gzip: true };
  const { logger, log } = loggerOn(httpSink({ requestUri: `${server.url}/in/?source=node`, ...args }));
  log(1);
  await logger.flush();
  expect(server.requests[0]).toMatchObject({
    url: "/in/?source=node",
    headers: { "content-type": "application/stream+json", "content-encoding": "gzip" },
  });
});

test("obeys the limits of Serilog's sink", async () => {
  const limits = { logEventsInBatchLimit: 3, batchSizeLimitBytes: 200, logEventLimitBytes: 100 };
  const { server, logger, log, stats, said } = await connect({ ...limits, textFormatter: asItIs });
  log(..."abcd", ...[90, 90, 101].map((length) => "x".repeat(length)));
  await logger.flush();
  expect(server.requests.map(({ body }) => JSON.parse(body).length)).toEqual([3, 2, 1]);
  expect([stats().failed, said[0]]).toEqual([1, expect.stringMatching(/logEventLimitBytes/)]);
});

test("what waits on disk is sent in the batch format of the next start", async () => {
  const server = await jsonServer({ outage: 503 });
  const args = { requestUri: server.url, bufferBaseFilename: join(temporaryFolder(), "buffer") };
  const first = loggerOn(httpSink(args));
  first.log(1, 2);
  await first.logger.close({ timeout: 0 });
  server.outage = undefined;
  await loggerOn(httpSink({ ...args, batchFormatter: "Ndjson" })).logger.flush();
  expect(server.stored.slice(-2).map(({ Properties }) => Properties.N)).toEqual([1, 2]);
  expect(server.requests.at(-1).headers["content-type"]).toBe("application/x-ndjson");
});

test("Splunk gets each event once with its time, around those that it refuses", async () => {
  setClock("2026-03-04T05:06:07.089Z");
  const textFormatter = new MessageTemplateTextFormatter({ outputTemplate: "{N:l}" });
  const { server, logger, log, stats } = await connectSplunk({ textFormatter });
  log("0", POISON, "1", "", "2");
  await logger.flush();
  expect(server.stored).toEqual(range(3).map((n) => ({ time: 1772600767.089, event: String(n) })));
  expect(stats()).toMatchObject({ written: 3, failed: 2 });
});

test("when Splunk refuses the index, events on disk wait, and the others are counted", async () => {
  const faults = () => [{ status: 400, body: { code: 7, "invalid-event-number": 1 } }];
  const outcomes = [];
  for (const bufferBaseFilename of [undefined, join(temporaryFolder(), "buffer")]) {
    const { logger, log, stats } = await connectSplunk({ bufferBaseFilename }, { faults: faults() });
    log(1, 2, 3);
    await logger.flush();
    outcomes.push(stats());
  }
  expect(outcomes).toMatchObject([{ written: 0, failed: 3 }, { written: 3 }]);
});

test.each([
  [{ requestUri: undefined }, /^requestUri must be a URL/],
  [{ batchFormatter: "Xml" }, /valid batchFormatter/],
  [{ textFormatter: "Json" }, /^textFormatter must be a formatter/],
  [{ headers: { a: "1\r\nb: 2" } }, /^headers holds a character/],
  [{ logEventsInBatchLimit: 0 }, /^logEventsInBatchLimit/],
])("refuses %j", (args, message) => {
  expect(() => httpSink({ requestUri: "http://127.0.0.1:1", ...args })).toThrow(message);
});
