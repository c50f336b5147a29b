import { fallbackChainSink, inMemorySink } from "@hushlog/logger";
import { describe, expect, test } from "vitest";
import { loggerOn, loopbackServer, range } from "../../../../tests/support/servers.js";
import { KEY, POISON, SERVICES } from "../../../../tests/support/services.js";
import { diagnostics } from "../../../../tests/support/sinks.js";

describe.each(Object.keys(SERVICES))("%s", (name) => {
  const { start, sink, numberOf, storesPartOfBadBatch = false } = SERVICES[name];

  async function connect(args, settings) {
    const server = await start(settings);
    const numbers = () => server.stored.map(numberOf);
    return { server, numbers, said: diagnostics(), ...loggerOn(sink(server.url, args)) };
  }

  test("delivers every event in order, in batches of the size asked for", async () => {
    const { server, logger, log, numbers, stats, said } = await connect({ batchPostingLimit: 40 });
    log(...range(100));
    await logger.close();
    expect(numbers()).toEqual(range(100));
    expect(server.requests).toHaveLength(3);
    expect(stats()).toMatchObject({
      destination: server.url,
      written: 100,
      queued: 0,
      dropped: 0,
      failed: 0,
    });
    expect(said).toEqual([]);
  });

  test("takes a minimum level among its arguments", async () => {
    const { logger, log, numbers } = await connect({ restrictedToMinimumLevel: "Warning" });
    log(1);
    logger.warning("Event {N}", 2);
    await logger.flush();
    expect(numbers()).toEqual([2]);
  });

  test.each([429, 503, "reset", "cut"])("tries again after %s", async (fault) => {
    const { logger, log, numbers, stats, said } = await connect({}, { faults: [fault] });
    log(1, 2, 3);
    await logger.flush();
    expect(numbers()).toEqual([1, 2, 3]);
    expect(stats()).toMatchObject({ written: 3, failed: 0 });
    expect(said).toEqual([expect.stringMatching(/will try again/)]);
  });

  test("gives up on a request that hangs, and sends it again", async () => {
    const { logger, log, numbers, said } = await connect({ requestTimeout: 300 }, { faults: ["hang"] });
    log(1);
    await logger.flush();
    expect(numbers()).toContain(1);
    expect(said[0]).toMatch(/did not answer in 300 ms/);
  });

  test("waits as long as Retry-After says, even during a flush", async () => {
    const faults = [{ status: 429, headers: { "retry-after": "0.5" } }];
    const { server, logger, log } = await connect({}, { faults });
    log(1);
    await logger.flush();
    expect(server.requests[1].time - server.requests[0].time).toBeGreaterThan(490);
  });

  test("halves a batch that is too large", async () => {
    const { logger, log, numbers, stats } = await connect({}, { maxBytes: 3000 });
    log(...range(40));
    await logger.flush();
    expect(numbers()).toEqual(range(40));
    expect(stats()).toMatchObject({ written: 40, failed: 0 });
  });

  test("heeds a refusal whose reply is broken off", async () => {
    const faults = [{ status: 413, headers: { "content-length": 99, connection: "close" }, body: "Too" }];
    const { server, logger, log, numbers, said } = await connect({}, { faults });
    log(1, 2);
    await logger.flush();
    expect([numbers(), server.requests.length, said]).toEqual([[1, 2], 3, []]);
  });

  test.runIf(storesPartOfBadBatch)(
    "sends nothing again after a 400, and counts the whole batch",
    async () => {
      const { server, logger, log, numbers, stats, said } = await connect();
      log(0, 1, POISON);
      logger.warning("Event {N}", 2);
      await logger.flush();
      expect([numbers(), server.requests.length]).toEqual([range(3), 1]);
      expect(stats()).toMatchObject({ written: 0, queued: 0, failed: 4 });
      expect(said).toEqual([expect.stringMatching(/answered 400, and may have stored some/)]);
    },
  );

  test.skipIf(storesPartOfBadBatch)(
    "loses only the bad event and the oversized one, and hands them to a fallback",
    async () => {
      const server = await start({ maxBytes: 6000 });
      const fallback = inMemorySink();
      const said = diagnostics();
      const chain = fallbackChainSink({ configureSink: sink(server.url), configureFallback: fallback });
      const { logger, log, stats } = loggerOn(chain);
      log(0, 1, 2, POISON, 3, "x".repeat(7000), 4, 5);
      await logger.close();
      expect(server.stored.map(numberOf)).toEqual(range(6));
      expect(stats()).toMatchObject({ written: 6, queued: 0, dropped: 0, failed: 2 });
      expect(fallback.events.map((event) => event.getProperty("N").length).sort()).toEqual([
        POISON.length,
        7000,
      ]);
      expect(said.at(-1)).toMatch(/did not deliver 2 events in all/);
      expect(said.join()).not.toMatch(new RegExp(`${POISON}|${KEY}`));
    },
  );

  test("keeps each request under 5 MB", async () => {
    const { server, logger, stats } = await connect({ batchPostingLimit: 1000 });
    for (const n of range(700)) logger.forContext("Text", "é".repeat(4000)).information("Event {N}", n);
    await logger.flush({ timeout: 50_000 });
    expect(stats()).toMatchObject({ written: 700 });
    expect(Math.max(...server.requests.map(({ body }) => body.length))).toBeLessThan(5_000_000);
  });

  test("counts every event while the server is down", async () => {
    const { logger, log, stats, said } = await connect({ queueSizeLimit: 10 }, { outage: 503 });
    log(...range(25));
    expect(stats()).toMatchObject({ queued: 10, dropped: 15 });
    expect(await logger.close({ timeout: 50 })).toMatchObject({ timedOut: true, undelivered: 25 });
    expect(stats()).toMatchObject({ written: 0, queued: 0, dropped: 25 });
    expect(said).toContainEqual(expect.stringMatching(/did not deliver 25 events in all/));
  });

  test("follows a redirect within the origin, with its credential", async () => {
    const { server, logger, log, numbers } = await connect();
    log(1);
    await logger.flush();
    server.faults.push(
      ...[307, 308].map((status) => ({ status, headers: { location: server.requests[0].url } })),
    );
    log(2);
    await logger.flush();
    expect(numbers()).toEqual([1, 2]);
    const { headers, body } = server.requests[3];
    expect(JSON.stringify(headers) + body).toContain(KEY);
  });

  test.each([302, 307, 308])("sends nothing to another origin after a %i", async (status) => {
    const other = await loopbackServer();
    const outage = { status, headers: { location: `${other.url}/elsewhere` } };
    const { logger, log, stats, said } = await connect({ retryTimeLimit: 0 }, { outage });
    log(1);
    await logger.flush();
    expect(other.requests).toEqual([]);
    expect(stats().dropped + stats().failed).toBe(1);
    expect(said[0]).toMatch(/a redirect that is not followed/);
  });

  test("leaves a loop of redirects", async () => {
    const outage = { status: 307, headers: { location: "/again" } };
    const { server, logger, log } = await connect({ retryTimeLimit: 0 }, { outage });
    log(1);
    await logger.flush();
    expect(server.requests).toHaveLength(10);
  });

  test("sends a login in the URL as basic authentication, and never prints it", async () => {
    const server = await start({ outage: { status: 401, body: `bad key ${KEY}` } });
    const said = diagnostics();
    const url = server.url.replace("//", `//ann:${KEY}%40@`);
    const { logger, log } = loggerOn(sink(url, { apiKey: undefined, retryTimeLimit: 0 }));
    log(1);
    const outcome = await logger.close();
    expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa(`ann:${KEY}@`)}`);
    expect(said[0]).toMatch(/answered 401/);
    expect(said.join() + JSON.stringify(outcome)).not.toContain(KEY);
  });

  test("refuses a bad URL at once, without quoting it", () => {
    for (const url of [`ann:${KEY}@127.0.0.1`, `http://ann:${KEY}@`, "ftp://127.0.0.1"]) {
      expect(() => sink(url)).toThrow(/^[^@]* must be a URL that starts with http/);
    }
  });
});
