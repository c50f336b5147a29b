import {
  appendFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { seqSink } from "@hushlog/sinks-remote";
import { expect, test, vi } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { loggerOn, range } from "../../../../tests/support/servers.js";
import { KEY, POISON, SERVICES, seqServer } from "../../../../tests/support/services.js";
import { diagnostics } from "../../../../tests/support/sinks.js";

async function setUp() {
  const folder = join(temporaryFolder(), "buffer");
  const server = await seqServer();
  const open = (args) =>
    loggerOn(seqSink({ serverUrl: server.url, bufferBaseFilename: join(folder, "seq"), ...args }));
  const files = () => readdirSync(folder).map((name) => join(folder, name));
  /** Logs during an outage, and closes. */
  const leave = async (...values) => {
    const { logger, log } = open({ serverUrl: (await seqServer({ outage: 503 })).url });
    log(...values);
    await logger.close({ timeout: 0 });
  };
  return { folder, server, open, files, leave, numbers: () => server.stored.map((event) => event.N) };
}

test.each(Object.keys(SERVICES))(
  "%s: events outlast an outage and a restart, and no key is on disk",
  async (name) => {
    const { start, sink, numberOf } = SERVICES[name];
    const [down, up, folder] = [await start({ outage: 503 }), await start(), temporaryFolder()];
    const args = { bufferBaseFilename: join(folder, "events"), queueSizeLimit: 5, retryTimeLimit: 0 };
    const said = diagnostics();
    const first = loggerOn(sink(down.url, args));
    first.log(...range(30));
    await first.logger.close({ timeout: 100 });
    expect(first.stats()).toMatchObject({ written: 0, queued: 30, dropped: 0 });
    expect(said).toContainEqual(expect.stringMatching(/keeps 30 events on disk/));
    const [file] = readdirSync(folder).map((entry) => join(folder, entry));
    expect(readFileSync(file, "utf8")).not.toContain(KEY);
    expect(statSync(file).mode & 0o077).toBe(process.platform === "win32" ? 0o066 : 0);

    const second = loggerOn(sink(up.url, args));
    second.log(30);
    await second.logger.close();
    expect(up.stored.map(numberOf)).toEqual(range(31));
    expect(readdirSync(folder)).toEqual([]);
  },
);

test("a restart goes on after the last batch that was delivered, without a flush", async () => {
  const { server, open, numbers, folder } = await setUp();
  const failing = await seqServer({ faults: [201, 201], outage: 503 });
  const first = open({ serverUrl: failing.url, batchPostingLimit: 2 });
  first.log(...range(7));
  await vi.waitUntil(() => failing.requests.length >= 3, 20_000);
  await first.logger.close({ timeout: 0 });
  open();
  await vi.waitUntil(() => readdirSync(folder).length === 0, 20_000);
  expect(numbers()).toEqual([4, 5, 6]);
  expect(server.requests).toHaveLength(1);
});

test("a torn last line and a damaged line spoil no other", async () => {
  const { open, files, leave, numbers } = await setUp();
  await leave(1, 2, "é😀\ud800", 4);
  const [file] = files();
  writeFileSync(file, readFileSync(file, "utf8").replace('"N":2', '"N":9'));
  appendFileSync(file, '0badc0de {"@t":"2026');
  const { logger, log, stats } = open();
  log(5);
  await logger.flush();
  expect(numbers()).toEqual([1, "é😀\ufffd", 4, 5]);
  expect(stats()).toMatchObject({ written: 4, dropped: 1, queued: 0 });
});

test("drops and counts new events when the buffer is full, and has room again after delivery", async () => {
  const { open, files, numbers } = await setUp();
  const { logger, log, stats } = open({ bufferSizeLimitBytes: 2000 });
  log(...range(100));
  const { queued, dropped } = stats();
  expect(files().reduce((sum, file) => sum + statSync(file).size, 0)).toBeLessThanOrEqual(2000);
  expect([queued > 20, queued + dropped]).toEqual([true, 100]);
  await logger.flush();
  log(100);
  await logger.flush();
  expect(numbers()).toEqual([...range(queued), 100]);
});

test("holds events in memory while the folder cannot be written, and uses it again when it can", async () => {
  const said = diagnostics();
  const { folder, open, files, numbers } = await setUp();
  writeFileSync(folder, "a file in the way");
  const { logger, log } = open();
  log(1, 2);
  rmSync(folder);
  log(3);
  expect(files()).toHaveLength(1);
  await logger.flush();
  expect(numbers()).toEqual([1, 2, 3]);
  expect(said).toEqual([expect.stringMatching(/cannot write its disk buffer/)]);
});

test("when the folder is deleted, every event is still delivered or counted", async () => {
  const { folder, open, numbers } = await setUp();
  const { logger, log, stats } = open({ bufferSizeLimitBytes: 4000 });
  log(...range(20));
  rmSync(folder, { recursive: true });
  log(20);
  await logger.flush();
  expect(numbers()).toEqual(range(21 - stats().dropped, stats().dropped));
  expect(stats()).toMatchObject({ queued: 0, written: numbers().length });
});

test("keeps refused events beside the buffer, within a limit", async () => {
  const { folder, open, numbers } = await setUp();
  const { logger, log, stats } = open({ retainedInvalidPayloadsLimitBytes: 200 });
  log(1, POISON, POISON, POISON, 2);
  await logger.close();
  expect([numbers(), stats().failed]).toEqual([[1, 2], 3]);
  expect(readFileSync(join(folder, "seq-rejected.seq"), "utf8").match(/poison/g)).toHaveLength(2);
});

test("what is on disk waits for a refused credential to be put right", async () => {
  const { start, sink } = SERVICES.OpenSearch;
  const server = await start({ faults: [401] });
  const { logger, log, stats } = loggerOn(
    sink(server.url, { bufferBaseFilename: join(temporaryFolder(), "b") }),
  );
  log(1);
  await logger.flush();
  expect(stats()).toMatchObject({ written: 1, failed: 0 });
});

test("a failing sink passes its files to the one that replaces it", async () => {
  const { open, numbers } = await setUp();
  const old = open({ serverUrl: (await seqServer({ outage: 401 })).url });
  old.log(1, 2);
  const replacement = open();
  expect(replacement.stats().queued).toBe(0);
  expect(await old.logger.close()).toMatchObject({ timedOut: false, undelivered: 0 });
  await replacement.logger.flush();
  expect(numbers()).toEqual([1, 2]);
});

test("takes another machine's file only when it has been left untouched, and no file of another name", async () => {
  const { folder, open, files, leave, numbers } = await setUp();
  await leave(1);
  const foreign = files()[0].replace(".free.", ".elsewhere_1_0.");
  renameSync(files()[0], foreign);
  writeFileSync(join(folder, "seq-notes.seq"), "mine\n");
  const { logger } = open();
  await logger.flush();
  expect(numbers()).toEqual([]);
  utimesSync(foreign, new Date(0), new Date(0));
  await logger.flush();
  expect(numbers()).toEqual([1]);
  expect(readdirSync(folder)).toEqual(["seq-notes.seq"]);
});
