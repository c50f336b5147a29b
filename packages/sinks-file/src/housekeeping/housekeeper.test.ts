import { chmodSync, promises, readdirSync, readFileSync, statSync, utimesSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import {
  contentsOf,
  diagnostics,
  loggerFor,
  messageFormatter,
  setClock,
} from "../../../../tests/support/sinks.js";
import { fileSink } from "../index.js";

const TODAY = "app-20260304.log";
const emptyFiles = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

function loggerIn(folder, options) {
  const path = join(folder, "app-.log");
  return loggerFor(fileSink({ path, formatter: messageFormatter, rollingInterval: "Day", ...options }));
}

/** The names that are left after a run that logs `texts`. */
async function run(folder, options, texts = ["one"]) {
  setClock("2026-03-04T12:00:00Z");
  const logger = loggerIn(folder, options);
  for (const text of texts) logger.information(text);
  await logger.close();
  return readdirSync(folder).sort();
}

describe("retention", () => {
  test("keeps 31 files by default, and all without a limit", async () => {
    const files = emptyFiles(...Array.from({ length: 40 }, (_, n) => `app-${1980 + n}0101.log`));
    expect(await run(temporaryFolder(files), {})).toHaveLength(31);
    expect(await run(temporaryFolder(files), { retainedFileCountLimit: null })).toHaveLength(41);
  });

  test("ranks files by their names, not by when they were changed", async () => {
    const folder = temporaryFolder(
      emptyFiles("app-20260301_999.log", "app-20260301_1000.log", "app-20260228.log"),
    );
    utimesSync(join(folder, "app-20260301_1000.log"), 1, 1);
    expect(await run(folder, { retainedFileCountLimit: 2 })).toEqual(["app-20260301_1000.log", TODAY]);
  });

  test("deletes only files that this sink would have named", async () => {
    const strangers = [
      ...["app-20260101.log.gz", "app-20260101.log.1", "app-2026010.log", "app-2026010100.log", "app-.log"],
      ...["app-20261301.log", "app-20260230.log", "app-20260101_01.log", "app-20260101_0001.log"],
      ...["app-20260101_000.log", "my-app-20260101.log", "app-api-20260101.log", "app-20260101xlog"],
    ];
    const folder = temporaryFolder(emptyFiles(...strangers, "app-20260101.log", "app-20260102.log/inside"));
    const kept = [...strangers, "app-20260102.log", TODAY];
    expect(await run(folder, { retainedFileCountLimit: 1 })).toEqual(kept.sort());
  });

  test("keeps the open file when the others are from the future", async () => {
    const folder = temporaryFolder(emptyFiles("app-20270101.log", "app-20270102.log"));
    expect(await run(folder, { retainedFileCountLimit: 2 })).toEqual([TODAY, "app-20270102.log"]);
  });

  test("by time, deletes a file whose period began too long ago", async () => {
    const folder = temporaryFolder(emptyFiles("app-20260302.log", "app-20260303.log"));
    expect(await run(folder, { retainedFileTimeLimit: "2.00:00:00" })).toEqual(["app-20260303.log", TODAY]);
    expect(await run(folder, { retainedFileTimeLimit: 0 })).toEqual([TODAY]);
  });

  test("by time, does nothing to files without a period", async () => {
    const options = { rollingInterval: "Infinite", rollOnFileSizeLimit: true, retainedFileTimeLimit: 0 };
    expect(await run(temporaryFolder(emptyFiles("app-.log", "app-_001.log")), options)).toHaveLength(2);
  });

  test("waits for onFileDeleting, and keeps a file on which it fails", async () => {
    const said = diagnostics();
    const folder = temporaryFolder({ "app-20260101.log": "old", "app-20260102.log": "" });
    const archive = temporaryFolder();
    const onFileDeleting = async (path) => {
      if (path.endsWith("02.log")) throw new Error("no room");
      await promises.copyFile(path, join(archive, basename(path)));
    };
    const left = await run(folder, { retainedFileCountLimit: 1, hooks: { onFileDeleting } });
    expect([left, contentsOf(archive)]).toEqual([["app-20260102.log", TODAY], { "app-20260101.log": "old" }]);
    expect(said).toEqual([expect.stringContaining("could not delete app-20260102.log")]);
  });
});

describe("gzip", () => {
  const bySize = { gzip: true, fileSizeLimitBytes: 1, rollOnFileSizeLimit: true };
  const unzip = (folder, name) => String(gunzipSync(readFileSync(join(folder, name))));

  test("compresses what rolling leaves behind, and retention counts the archives", async () => {
    const folder = temporaryFolder();
    await run(folder, bySize, ["a", "b", "c"]);
    const left = await run(folder, { ...bySize, retainedFileCountLimit: 3 }, ["d"]);
    expect(left).toEqual(["app-20260304_001.log.gz", "app-20260304_002.log.gz", "app-20260304_003.log"]);
    expect([unzip(folder, left[0]), unzip(folder, left[1])]).toEqual(["b\n", "c\n"]);
  });

  test("leaves nothing of a file that retention took while it waited", async () => {
    const said = diagnostics();
    const left = await run(temporaryFolder(), { ...bySize, retainedFileCountLimit: 2 }, [..."abcdef"]);
    expect([left, said]).toEqual([["app-20260304_004.log.gz", "app-20260304_005.log"], []]);
  });

  test("never takes the name of an archive again", async () => {
    const folder = temporaryFolder({ [`${TODAY}.gz`]: gzipSync("old\n") });
    expect(await run(folder, { gzip: true })).toEqual([`${TODAY}.gz`, "app-20260304_001.log"]);
  });

  test("finishes what an earlier run began, adds to an archive that exists, and keeps the mode", async () => {
    const folder = temporaryFolder({
      "app-20260301.log": "first\n",
      "app-20260301.log.gz.77-abc.tmp": "half",
      "app-20260302.log": "new\n",
      "app-20260302.log.gz": gzipSync("old\n"),
    });
    chmodSync(join(folder, "app-20260301.log"), 0o600);
    const left = await run(folder, { gzip: true });
    expect(left).toEqual(["app-20260301.log.gz", "app-20260302.log.gz", TODAY]);
    expect([unzip(folder, left[0]), unzip(folder, left[1])]).toEqual(["first\n", "old\nnew\n"]);
    expect(statSync(join(folder, left[0])).mode & 0o777).toBe(0o600);
  });

  test.each([
    ["all of it", gzipSync("one\n"), "one\n", "one\n"],
    [
      "all of it, after other lines",
      Buffer.concat([gzipSync("old\n"), gzipSync("one\n")]),
      "one\n",
      "old\none\n",
    ],
    ["its start", gzipSync("one\n"), "one\ntwo\n", "one\ntwo\n"],
    ["as many other bytes", gzipSync("one\n"), "two\n", "one\ntwo\n"],
  ])("has each line of a file once when its archive holds %s", async (_, archive, original, expected) => {
    const folder = temporaryFolder({ "app-20260301.log": original, "app-20260301.log.gz": archive });
    const left = await run(folder, { gzip: true });
    expect([left, unzip(folder, left[0])]).toEqual([["app-20260301.log.gz", TODAY], expected]);
  });

  test("keeps a file whose archive is damaged, and says so", async () => {
    const said = diagnostics();
    const files = { "app-20260301.log": "one\n", "app-20260301.log.gz": gzipSync("old\n").subarray(0, -6) };
    expect(await run(temporaryFolder(files), { gzip: true })).toEqual([...Object.keys(files), TODAY]);
    expect(said).toEqual([expect.stringContaining("could not compress app-20260301.log")]);
  });

  test.each([true, false])(
    "clears the drafts of files that are gone, and no stranger's (gzip: %s)",
    async (gzip) => {
      const strangers = ["app-20260301.log.tmp", "other-20260301.log.gz.77-abc.tmp"];
      const drafts = ["app-20260301.log.gz.77-abc.tmp", `${TODAY}.77-abc.tmp`];
      const left = await run(temporaryFolder(emptyFiles(...strangers, ...drafts)), { gzip });
      expect(left).toEqual([...strangers, TODAY].sort());
    },
  );

  test("leaves a shared file alone until the other writers have moved on", async () => {
    const folder = temporaryFolder();
    const logger = loggerIn(folder, { ...bySize, shared: true, rollingInterval: "Infinite" });
    logger.information("a");
    logger.information("b");
    expect(readdirSync(folder).sort()).toEqual(["app-.log", "app-_001.log"]);
    await vi.waitFor(
      () => expect(readdirSync(folder).sort()).toEqual(["app-.log.gz", "app-_001.log"]),
      30_000,
    );
  });
});
