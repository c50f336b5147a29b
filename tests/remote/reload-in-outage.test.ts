import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ReadFrom } from "hushlog";
import { expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { parseLines } from "../support/logging.js";
import { loopbackServer, range } from "../support/servers.js";

const seq = (server, more) => ({ Name: "Seq", Args: { serverUrl: server.url, queueSizeLimit: 10, ...more } });
const numbersAt = (server) =>
  server.requests.flatMap(({ body }) => parseLines(String(body)).map(({ N }) => N));

async function serverThat(outage) {
  return Object.assign(await loopbackServer(() => ({ status: 201, body: {} })), { outage });
}

function reloadingLogger(...first) {
  const path = join(temporaryFolder(), "appsettings.json");
  let MinimumLevel = "Information";
  const save = (WriteTo) => writeFileSync(path, JSON.stringify({ Serilog: { MinimumLevel, WriteTo } }));
  save(first);
  const logger = ReadFrom.configuration(path, { reloadOnChange: true }).createLogger();
  onTestFinished(() => logger.close({ timeout: 0 }));
  return {
    logger,
    log: (count) => range(count).map((n) => logger.information("{N}", n)),
    async reload(...sinks) {
      MinimumLevel = MinimumLevel === "Debug" ? "Information" : "Debug";
      save(sinks);
      await vi.waitFor(() => expect(logger.level).toBe(MinimumLevel), 30_000);
    },
  };
}

test.each([503, "hang"])(
  "reloads during an outage (%s) leave at most two queues, and count the rest",
  async (outage) => {
    const down = await serverThat(outage);
    const { logger, log, reload } = reloadingLogger(seq(down));
    for (const _ of range(5)) {
      log(10);
      await reload(seq(down));
    }
    const [{ queued, dropped }] = logger.stats();
    expect(queued).toBeLessThanOrEqual(20);
    expect(queued + dropped).toBe(50);
  },
);

test.each([
  ["that refuses", 503, {}],
  ["that hangs", "hang", { requestTimeout: "00:00:01" }],
])("a corrected address receives what was queued for one %s", async (_, outage, more) => {
  const [wrong, other, right] = await Promise.all([outage, undefined, undefined].map(serverThat));
  const { logger, log, reload } = reloadingLogger(seq(wrong, more), seq(other));
  log(5);
  await reload(seq(other), seq(right));
  expect(await logger.close()).toMatchObject({ timedOut: false, undelivered: 0 });
  expect([numbersAt(right), numbersAt(other)]).toEqual([range(5), range(5)]);
});

test("a flush that began before the reload waits for the new address", async () => {
  const [wrong, right] = await Promise.all([503, undefined].map(serverThat));
  const { logger, log, reload } = reloadingLogger(seq(wrong));
  log(5);
  const flushed = logger.flush({ timeout: 50_000 });
  await reload(seq(right));
  expect(await flushed).toMatchObject({ timedOut: false, undelivered: 0 });
});

test("the queue of a sink that was removed goes to no other", async () => {
  const [removed, other] = await Promise.all([503, undefined].map(serverThat));
  const { logger, log, reload } = reloadingLogger(seq(removed), seq(other));
  log(5);
  await reload(seq(other));
  removed.outage = undefined;
  expect(await logger.close()).toMatchObject({ undelivered: 0 });
  expect(numbersAt(other)).toEqual(range(5));
});
