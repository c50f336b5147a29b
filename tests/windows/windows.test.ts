import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { temporaryApp } from "../support/apps.js";
import { sharedFolder } from "../support/cases.js";
import { install, NODE_VERSIONS, runOnWindows, waitForWine } from "./wine.js";

const REPROS = join(sharedFolder, "repros/windows");

const PRELUDE = `
import assert from "node:assert";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { fileSink, LoggerConfiguration, ReadFrom, seqSink } from "hushlog";
assert.equal(process.platform, "win32");
const loggerOn = (sink) => new LoggerConfiguration().writeTo(sink).createLogger();
const toFile = (args) => loggerOn(fileSink({ path: "José\\\\app.log", outputTemplate: "{Message:l}{NewLine}", ...args }));
const bySize = { fileSizeLimitBytes: 1, rollOnFileSizeLimit: true };
const logEach = (logger, texts) => { for (const text of texts) logger.information("{Text}", text); return logger.close(); };
const holdAlone = (path) => fs.openSync(path, fs.constants.O_RDWR | 0x10000000);
`;

afterAll(waitForWine);

describe.each(NODE_VERSIONS)("Node %s for Windows, under wine", (version) => {
  beforeAll(() => install(version), 600_000);

  /** Runs a program, and gives what is then in the folder José, unzipped. */
  async function run(source, files = {}) {
    const cwd = temporaryApp({ "app.js": PRELUDE + source, ...files });
    const printed = await runOnWindows(version, ["app.js"], cwd);
    const read = (name) => {
      const bytes = readFileSync(join(cwd, "José", name));
      return [name, String(name.endsWith(".gz") ? gunzipSync(bytes) : bytes)];
    };
    return { ...printed, files: Object.fromEntries(readdirSync(join(cwd, "José")).map(read)) };
  }

  test("files roll by size, are compressed, and are deleted by retention", async () => {
    const { files, stderr } = await run(`
      await logEach(toFile({ ...bySize, gzip: true }), "abcd");
      await logEach(toFile({ ...bySize, gzip: true, retainedFileCountLimit: 3 }), "e");`);
    expect(files).toEqual({ "app_002.log.gz": "c\n", "app_003.log.gz": "d\n", "app_004.log": "e\n" });
    expect(stderr).toBe("");
  });

  test("files roll by day, each opened once, and retention ignores letter case", async () => {
    const { files, stdout } = await run(
      `let now = Date.parse("2026-03-04T12:00:00Z");
      Date.now = () => now;
      const hooks = { onFileOpened: () => console.log("opened") };
      const logger = toFile({ rollingInterval: "Day", retainedFileCountLimit: 2, hooks });
      for (const text of "abc") logger.information(text);
      now += 86_400_000;
      await logEach(logger, "d");`,
      { "José/APP20260301.LOG": "old\n", "José/App20260302.log": "old\n" },
    );
    expect(files).toEqual({ "app20260304.log": "a\nb\nc\n", "app20260305.log": "d\n" });
    expect(stdout).toBe("opened\nopened\n");
  });

  test("a file that another program holds is passed over, and compressed once it is free", async () => {
    const { files } = await run(
      `const held = holdAlone("José/app.log");
      await logEach(toFile({ rollOnFileSizeLimit: true, gzip: true }), "a");
      fs.closeSync(held);
      await logEach(toFile({ rollOnFileSizeLimit: true, gzip: true }), "b");`,
      { "José/app.log": "theirs\n" },
    );
    expect(files).toEqual({ "app.log.gz": "theirs\n", "app_001.log": "a\nb\n" });
  });

  test("a file that is moved away is made again, with its byte order mark and no draft", async () => {
    const { files } = await run(`
      const logger = toFile({ shared: true, encoding: "utf-8-bom" });
      logger.information("a");
      fs.renameSync("José/app.log", "José/moved.log");
      await logEach(logger, "b");`);
    expect(files).toEqual({ "moved.log": "\ufeffa\n", "app.log": "\ufeffb\n" });
  });

  test("a disk buffer outlasts an outage and a restart, and is deleted once it is sent", async () => {
    const { files, stdout } = await run(`
      let status = 503;
      const server = createServer(async (request, response) => {
        const body = (await request.toArray()).join("");
        if (status === 201) console.log(body.match(/(?<="Text":")./g).join(""));
        response.writeHead(status).end("{}");
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      const args = { serverUrl: "http://127.0.0.1:" + server.address().port, bufferBaseFilename: "José\\\\buffer" };
      const first = loggerOn(seqSink(args));
      for (const text of "abc") first.information("{Text}", text);
      await first.close({ timeout: 0 });
      assert.equal(fs.readdirSync("José").length, 1);
      await pause(200);
      status = 201;
      await logEach(loggerOn(seqSink(args)), "d");
      server.close();`);
    expect([stdout.replaceAll("\n", ""), files]).toEqual(["abcd", {}]);
  });

  test("a settings file is reloaded when it is overwritten, and when it is replaced", async () => {
    const { files } = await run(`
      fs.mkdirSync("José");
      const Args = { path: "José\\\\app.log", outputTemplate: "{Message:l}{NewLine}" };
      const save = (path, MinimumLevel) =>
        fs.writeFileSync(path, JSON.stringify({ Serilog: { MinimumLevel, WriteTo: [{ Name: "File", Args }] } }));
      save("José/appsettings.json", "Warning");
      const logger = ReadFrom.configuration("José/appsettings.json", { reloadOnChange: true }).createLogger();
      logger.information("hidden");
      save("José/appsettings.json", "Information");
      while (!logger.isEnabled("Information")) await pause(20);
      logger.information("a");
      save("next.json", "Debug");
      fs.renameSync("next.json", "José/appsettings.json");
      while (!logger.isEnabled("Debug")) await pause(20);
      logger.debug("b");
      await logger.close();`);
    expect(files["app.log"]).toBe("a\nb\n");
  });

  test("retain replaces a file, and clears a draft", async () => {
    const young = `{"@t":"${new Date().toISOString()}","@mt":"Young"}\n`;
    const cwd = temporaryApp({
      "José/a.clef": `{"@t":"2020-01-01T00:00:00Z","@mt":"Old"}\n${young}`,
      "José/b.clef": young,
      "José/.a.clef.0123abcd.tmp": young,
    });
    await runOnWindows(
      version,
      ["node_modules/hushlog/dist/bin.mjs", "retain", "--older-than", "9d", "José"],
      cwd,
    );
    expect(readdirSync(join(cwd, "José"))).toEqual(["a.clef", "b.clef"]);
    expect(readFileSync(join(cwd, "José/a.clef"), "utf8")).toBe(young);
  });

  test.each(readdirSync(REPROS))("the shared case %s passes", async (name) => {
    const cwd = temporaryApp();
    cpSync(join(REPROS, name), join(cwd, name));
    expect((await runOnWindows(version, [name], cwd)).stdout).not.toContain("skipped");
  });
});
