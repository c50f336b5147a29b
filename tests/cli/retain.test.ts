import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { clefLine, hushlog, savedForms } from "./hushlog.js";

const OLD = "2020-01-01T00:00:00Z";
const young = clefLine({ "@mt": "Young", __sensitiveInfo: { A: 1 } }, new Date().toISOString());
const reviewed = (info) =>
  `{"@t":"${OLD}","Id":9007199254740993,"2":1.50,${info}"__sensitiveInfoHasBeenReviewed":true}\n`;
const BEFORE =
  clefLine({ "@mt": "Not reviewed" }, OLD) + reviewed('"__sensitiveInfo":{"Name":"A}da"},') + young;
const AFTER = reviewed("") + young;

const retain = (args, options) => hushlog(["retain", "--older-than", "90d", ...args], options);

describe("retain", () => {
  test("removes or strips old events, and keeps every other byte and the encoding", async () => {
    const { code, stdout, cwd } = await retain(["."], {
      files: { ...savedForms(BEFORE), "packed.gz": gzipSync(BEFORE) },
    });
    const { "packed.gz": packed, ...files } = Object.fromEntries(
      readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name))]),
    );
    expect(files).toEqual(savedForms(AFTER));
    expect(gunzipSync(packed).toString()).toBe(AFTER);
    expect(stdout).toContain("plain.log: 1 removed, 1 stripped, 1 kept\n");
    expect(code).toBe(0);
  });

  test("keeps a file's mode, its time and a link to it, and leaves a file with nothing to change alone", async () => {
    const cwd = temporaryFolder({ "a.clef": BEFORE, "b.clef": AFTER });
    const [a, b, link] = ["a.clef", "b.clef", "link"].map((name) => join(cwd, name));
    chmodSync(a, 0o640);
    utimesSync(a, 1000, 1000);
    symlinkSync(a, link);
    const [{ mode }, { ino }] = [statSync(a), statSync(b)];
    await retain(["link", "b.clef"], { cwd });
    expect(readFileSync(a, "utf8")).toBe(AFTER);
    expect(statSync(a)).toMatchObject({ mode, mtimeMs: 1_000_000 });
    expect([lstatSync(link).isSymbolicLink(), statSync(b).ino]).toEqual([true, ino]);
  });

  test("changes nothing on a dry run, or when a file cannot be read to its end", async () => {
    const files = { "a.clef": Buffer.from(BEFORE), "cut.gz": gzipSync(BEFORE).subarray(0, -4) };
    const { cwd, stdout } = await retain(["--dry-run", "a.clef"], { files });
    expect(stdout).toBe("a.clef: 1 removed, 1 stripped, 1 kept (dry run)\n");
    expect((await retain(["cut.gz"], { cwd })).code).toBe(2);
    expect(readdirSync(cwd).map((name) => readFileSync(join(cwd, name)))).toEqual(Object.values(files));
  });

  test("clears the drafts of a killed run, and reads no draft as a log", async () => {
    const abandoned = [".a.clef.99999999-0123abcd.tmp", ".a.clef.0123abcd.tmp", ".gone.clef.0123abcd.tmp"];
    const inUse = [`.a.clef.${process.pid}-0123abcd.tmp`, "b.clef.gz.77-k3j2h1g0f9.tmp"];
    const files = Object.fromEntries(["a.clef", ...abandoned, ...inUse].map((name) => [name, BEFORE]));
    const { cwd, stdout } = await hushlog(["view", "."], { files });
    expect(stdout.match(/Young/g)).toHaveLength(1);
    await retain(["--dry-run", "."], { cwd });
    expect(readdirSync(cwd)).toHaveLength(6);
    await retain(["a.clef"], { cwd });
    expect(readdirSync(cwd).sort()).toEqual([abandoned[2], "a.clef", ...inUse].sort());
    expect((await retain(["."], { cwd })).stdout).toBe("a.clef: 0 removed, 0 stripped, 2 kept\n");
    expect(readdirSync(cwd).sort()).toEqual(["a.clef", ...inUse].sort());
  });

  test("strips an event of several megabytes", async () => {
    const { stdout } = await retain([], {
      input: reviewed(`"__sensitiveInfo":"${"x\\n".repeat(1_000_000)}",`),
    });
    expect(stdout).toBe(reviewed(""));
  });

  test("filters standard input, and keeps and reports the lines that it cannot date", async () => {
    const unread = '{"@t":"2020-01-0\n\nnull\n{"@mt":"No time"}\n';
    const { stdout, stderr } = await retain([], { input: unread + BEFORE });
    expect(stdout).toBe(unread + AFTER);
    expect(stderr.match(/stdin:\d/g)).toEqual(["stdin:1", "stdin:3", "stdin:4"]);
  });
});
