import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import * as hushlog from "hushlog";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { hushlog as command } from "../cli/hushlog.js";
import { temporaryFolder } from "../support/folders.js";
import { loggerOn } from "../support/servers.js";
import { SERVICES } from "../support/services.js";
import { diagnostics, setClock } from "../support/sinks.js";
import { DAYS, HASH_KEY, logOneDay } from "./calls.mjs";

// Each folder holds what that release wrote: `files` from its appsettings.json and calls.mjs, and in `buffer`
// three events for each remote sink during an outage, of which Seq had taken the first.
const FIXTURES = join(import.meta.dirname, "fixtures");

const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(join(folder, "files")).map((name) => {
      const bytes = readFileSync(join(folder, "files", name));
      return [name, (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString("latin1")];
    }),
  );

async function runIn(folder, day) {
  const before = process.cwd();
  process.chdir(folder);
  onTestFinished(() => process.chdir(before));
  vi.stubEnv("HUSHLOG_HASH_KEY", HASH_KEY);
  setClock(day);
  const logger = hushlog.ReadFrom.configuration("appsettings.json").createLogger();
  logOneDay(logger, hushlog);
  await logger.close();
}

describe.each(readdirSync(FIXTURES))("what version %s stored", (version) => {
  const stored = join(FIXTURES, version);
  const copyOf = (...names) => {
    const folder = temporaryFolder();
    for (const name of names) cpSync(join(stored, name), join(folder, name), { recursive: true });
    return folder;
  };

  test("its configuration loads without a warning and gives the same bytes, keyed hashes included", async () => {
    const [said, folder] = [diagnostics(), copyOf("appsettings.json")];
    for (const day of DAYS) await runIn(folder, day);
    expect(filesIn(folder)).toEqual(filesIn(stored));
    expect(filesIn(folder)["text.txt"]).toContain("***HASH-");
    expect(said).toEqual([]);
  });

  test("its log files are appended to and rolled on", async () => {
    const folder = copyOf("appsettings.json", "files");
    await runIn(folder, "2026-03-05T05:06:07.089Z");
    const [before, after] = [filesIn(stored), filesIn(folder)];
    expect(after["app-20260303.clef.gz"]).toBe(before["app-20260303.clef.gz"]);
    expect(after["app-20260304.clef.gz"]).toBe(before["app-20260304.clef"]);
    for (const name of ["text.txt", "wide.jsonl"]) {
      expect(after[name].startsWith(before[name])).toBe(true);
      expect(after[name].length).toBeGreaterThan(before[name].length);
    }
  });

  test("the command reads every event of its log files", async () => {
    const names = ["app-20260303.clef.gz", "app-20260304.clef", "wide.jsonl"];
    const { stdout, stderr } = await command(["view", ...names], { cwd: join(stored, "files") });
    expect(stdout.match(/Zoë <\*{3}HASH-\w{16}\*{3}>.* paid 12\.50 with/g)).toHaveLength(4);
    expect(stdout.match(/at post \(ledger\.js:41:9\)/g)).toHaveLength(4);
    expect(stderr).toBe("");
  });

  test.each(["Seq", "OpenSearch", "OTLP as JSON", "OTLP as protobuf", "ApplicationInsights"])(
    "what its disk buffer had not sent arrives at %s",
    async (name) => {
      const { start, sink, numberOf } = SERVICES[name];
      const [server, folder] = [await start(), copyOf("buffer")];
      const { logger } = loggerOn(sink(server.url, { bufferBaseFilename: join(folder, "buffer/events") }));
      expect(await logger.close()).toMatchObject({ undelivered: 0 });
      expect(server.stored.map(numberOf)).toEqual(name === "Seq" ? [1, 2] : [0, 1, 2]);
      expect(readdirSync(join(folder, "buffer"))).toHaveLength(3);
    },
  );
});
