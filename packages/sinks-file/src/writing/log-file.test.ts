import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import {
  contentsOf,
  countsOf,
  diagnostics,
  loggerFor,
  messageFormatter,
} from "../../../../tests/support/sinks.js";
import { fileSink, plugin } from "../index.js";

/** One run of an app that logs `texts`. */
async function run(folder, options, ...texts) {
  const logger = loggerFor(
    fileSink({ path: join(folder, "app.log"), formatter: messageFormatter, ...options }),
  );
  for (const text of texts) logger.information(text);
  await logger.close();
  return logger;
}

describe("encodings", () => {
  test.each([
    ["Default", "c3a9c48a0a" + "610a"],
    ["UTF8", "efbbbf" + "c3a9c48a0a" + "610a"],
    ["Unicode", "fffe" + "e9000a010a00" + "61000a00"],
    ["BigEndianUnicode", "feff" + "00e9010a000a" + "0061000a"],
    ["UTF32", "fffe0000" + "e90000000a0100000a000000" + "610000000a000000"],
    ["ASCII", "3f3f0a" + "610a"],
    ["Latin1", "e93f0a" + "610a"],
  ])("Encoding::%s gives .NET's bytes over two runs", async (member, bytes) => {
    const folder = temporaryFolder();
    const encoding = plugin.values[`Encoding::${member}`].create();
    await run(folder, { encoding }, "é\u010a");
    await run(folder, { encoding }, "a");
    expect(contentsOf(folder, "hex")).toEqual({ "app.log": bytes });
  });

  test("a file that was cut inside a wide character is readable again from the next line", async () => {
    const folder = temporaryFolder({ "app.log": Buffer.from("fffe610062", "hex") });
    await run(folder, { encoding: "utf16le" }, "c");
    expect(contentsOf(folder, "utf16le")).toEqual({ "app.log": "\ufeffab\nc\n" });
  });
});

describe("onFileOpened", () => {
  test("can start each new file with a header, after the byte order mark", async () => {
    const folder = temporaryFolder();
    const onFileOpened = (path, stream, encoding) => {
      if (stream.length === 0) stream.write(`# ${basename(path)} ${encoding}\n`);
    };
    const options = { hooks: { onFileOpened }, encoding: "utf-8-bom" };
    const rolling = { ...options, fileSizeLimitBytes: 30, rollOnFileSizeLimit: true };
    await run(folder, rolling, "one");
    await run(folder, rolling, "two", "three");
    expect(contentsOf(folder)).toEqual({
      "app.log": "\ufeff# app.log utf-8-bom\none\ntwo\n",
      "app_001.log": "\ufeff# app_001.log utf-8-bom\nthree\n",
    });
  });

  test("with a header beyond the size limit, each file still takes an event", async () => {
    const folder = temporaryFolder();
    const hooks = { onFileOpened: (_path, stream) => stream.write("header\n") };
    await run(folder, { hooks, fileSizeLimitBytes: 5, rollOnFileSizeLimit: true }, "one", "two");
    expect(contentsOf(folder)).toEqual({ "app.log": "header\none\n", "app_001.log": "header\ntwo\n" });
  });

  test("can change the bytes, and its file is then never repaired as text", async () => {
    const folder = temporaryFolder();
    const onFileOpened = (_path, file) => ({
      write: (bytes) => file.write(gzipSync(bytes)),
      close: () => file.write(gzipSync("end\n")),
    });
    await run(folder, { hooks: { onFileOpened } }, "one");
    await run(folder, { hooks: { onFileOpened } }, "two");
    expect(String(gunzipSync(readFileSync(join(folder, "app.log"))))).toBe("one\nend\ntwo\nend\n");
  });

  test("may log to the sink that it belongs to", async () => {
    const folder = temporaryFolder();
    const hooks = { onFileOpened: () => logger.debug("opened") };
    const path = join(folder, "app.log");
    const logger = loggerFor(
      fileSink({ path, formatter: messageFormatter, hooks, rollOnFileSizeLimit: true }),
    );
    logger.information("one");
    expect(contentsOf(folder)).toEqual({ "app.log": "one\nopened\n" });
  });

  test.each([
    ["throws", () => JSON.parse("")],
    ["is async", async () => JSON.parse("")],
  ])("keeps events out of the file if it %s, since it may be what encrypts them", async (_, onFileOpened) => {
    const said = diagnostics();
    const folder = temporaryFolder();
    const logger = await run(folder, { hooks: { onFileOpened } }, "one", "two");
    expect([contentsOf(folder), countsOf(logger)]).toEqual([{ "app.log": "" }, [0, 0, 2, 0]]);
    expect(said).toHaveLength(1);
  });
});
