import { fallbackChainSink, inMemorySink, LevelSwitch, RenderedCompactJsonFormatter } from "@hushlog/logger";
import { seqSink } from "@hushlog/sinks-remote";
import { expect, onTestFinished, test, vi } from "vitest";
import { loggerOn } from "../../../../tests/support/servers.js";
import { KEY, seqServer } from "../../../../tests/support/services.js";
import { diagnostics } from "../../../../tests/support/sinks.js";

async function connect(args, settings, path = "") {
  const server = await seqServer(settings);
  return { server, ...loggerOn(seqSink({ serverUrl: server.url + path, ...args })) };
}

test("posts CLEF with the API key, below the path of the URL", async () => {
  const { server, logger } = await connect({ apiKey: `${KEY}\n` }, { path: "/seq/ingest/clef" }, "/seq/");
  logger.error(new Error("boom"), "Paid {Amount:0.00}\nfor {@Order}", 1.5, { id: 7 });
  await logger.flush();
  expect(server.requests[0].headers["x-seq-apikey"]).toBe(KEY);
  expect(server.stored).toEqual([
    {
      "@t": expect.any(String),
      "@mt": "Paid {Amount:0.00}\nfor {@Order}",
      "@r": ["1.50"],
      "@l": "Error",
      "@x": expect.stringMatching(/^Error: boom\n/),
      Amount: 1.5,
      Order: { id: 7 },
    },
  ]);
});

test.each(["", " ", null])("leaves out the API key %j", async (apiKey) => {
  const { server, logger, log } = await connect({ apiKey });
  log(1);
  await logger.flush();
  expect(server.requests[0].headers).not.toHaveProperty("x-seq-apikey");
});

test("refuses an API key that would forge a header, without quoting it", () => {
  const create = () => seqSink({ serverUrl: "http://127.0.0.1:1", apiKey: `${KEY}\r\nX-Admin: 1` });
  expect(create).toThrow(/^apiKey holds a character that an HTTP header cannot, such as a line break\.$/);
});

test("finds the API of an older server, and stays with it", async () => {
  const older = "/api/events/raw?clef";
  const { server, logger, log } = await connect({ batchPostingLimit: 1 }, { path: older });
  log(1, 2);
  await logger.flush();
  expect(server.requests.map(({ url }) => url)).toEqual(["/ingest/clef", older, older]);
});

test.each([401, 403, 500])("tries again after %i, which does not blame the payload", async (status) => {
  const { logger, log, stats } = await connect({}, { faults: [status] });
  log(1);
  await logger.flush();
  expect(stats().written).toBe(1);
});

test("counts an event over the size limit as failed, and sends the others", async () => {
  const said = diagnostics();
  const { logger, log, stats } = await connect({ eventBodyLimitBytes: 200 });
  log(1, "é".repeat(100), 2);
  await logger.flush();
  expect(stats()).toMatchObject({ written: 2, failed: 1 });
  expect(said).toEqual([expect.stringMatching(/larger than eventBodyLimitBytes \(200\)/)]);
});

test("takes a formatter's JSON as one line, and fails an event for which it writes anything else", async () => {
  const rendered = new RenderedCompactJsonFormatter();
  const format = (event) =>
    event.getProperty("N") === 2
      ? "plain text"
      : JSON.stringify(JSON.parse(rendered.format(event)), null, "\t");
  const { server, logger, log, stats } = await connect({ payloadFormatter: { format } });
  log(1, 2, 3);
  await logger.flush();
  expect(server.stored.map((event) => event["@m"])).toEqual(["Event 1", "Event 3"]);
  expect(stats().failed).toBe(1);
});

test("the level switch follows the server, and goes back when the server has no level", async () => {
  const controlLevelSwitch = new LevelSwitch("Debug");
  const { server, logger, log } = await connect({ controlLevelSwitch });
  const levels = [];
  for (server.level of [null, "Warning", "Verbose", null]) {
    log(1);
    await logger.flush();
    levels.push(controlLevelSwitch.minimumLevel);
  }
  expect(levels).toEqual(["Debug", "Warning", "Verbose", "Debug"]);
});

test("an idle sink asks for the level every two minutes, with an empty batch", async () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const controlLevelSwitch = new LevelSwitch("Fatal");
  const { server } = await connect({ controlLevelSwitch, period: 10 }, { level: "Debug" });
  vi.advanceTimersByTime(100_000);
  await new Promise((resolve) => setTimeout(resolve, 250));
  expect(server.requests).toEqual([]);
  vi.advanceTimersByTime(20_000);
  await vi.waitUntil(() => controlLevelSwitch.minimumLevel === "Debug", 20_000);
  expect(server.requests.map(({ body }) => body.length)).toEqual([0]);
});

test.each([262_144, 400])(
  "in place of an event over a limit of %i, Seq gets a sample, and a fallback the whole",
  async (eventBodyLimitBytes) => {
    const [server, fallback, said] = [await seqServer(), inMemorySink(), diagnostics()];
    const configureSink = seqSink({ serverUrl: server.url, eventBodyLimitBytes });
    const { logger, log, stats } = loggerOn(
      fallbackChainSink({ configureSink, configureFallback: fallback }),
    );
    log(1, "🙂".repeat(70_000), 2);
    await logger.flush();
    const [first, standIn, last] = server.stored;
    expect([first.N, last.N]).toEqual([1, 2]);
    expect(standIn).toMatchObject({ "@l": "Error", EventBodyLimitBytes: eventBodyLimitBytes });
    expect(standIn.EventBodySample).toMatch(/^\{"@t":.*"Event \{N\}","N":"(?:🙂)+$/u);
    expect(Buffer.byteLength(JSON.stringify(standIn))).toBeLessThanOrEqual(eventBodyLimitBytes);
    expect(stats()).toMatchObject({ written: 2, failed: 1 });
    expect(fallback.events.map((event) => event.getProperty("N").length)).toEqual([140_000]);
    expect(said[0]).toMatch(/eventBodyLimitBytes/);
  },
);
