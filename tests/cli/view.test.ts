import { appendFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import pino from "pino";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { clefLine, hushlog, savedForms, startHushlog } from "./hushlog.js";

const SAMPLE = [
  clefLine({ "@mt": "Hello {Name}", Name: "Zoë 😀 ਊĀ" }),
  clefLine({ "@mt": "Took {Elapsed:0.0} ms", "@l": "Warning", Elapsed: 612.25, Route: "/a" }),
  "a plain line\n",
].join("");
const SHOWN = '[05:06:07 INF] Hello Zoë 😀 ਊĀ\n[05:06:07 WRN] Took 612.3 ms {"Route": "/a"}\na plain line\n';

describe("view", () => {
  test("reads the escapes for a newline and a tab in a template, as a shell passes them", async () => {
    const input = clefLine({ "@mt": "Hello" });
    for (const template of ["{@l}\\t{@m}\\n", "{Level}\\t{Message}\\n"])
      expect((await hushlog(["view", "-t", template], { input })).stdout).toBe("Information\tHello\n");
  });

  test("shows a short first line while the pipe is still open", async () => {
    const child = startHushlog(["view"], { cwd: temporaryFolder() });
    child.stdin.write("up\n");
    const shown = await new Promise((resolve) => child.stdout.once("data", resolve));
    child.stdin.end();
    expect(String(shown)).toBe("up\n");
  });

  test("shows the same, however the file was saved", async () => {
    const files = { ...savedForms(SAMPLE), "packed.gz": gzipSync(savedForms(SAMPLE)["utf16le.log"]) };
    const outcome = await hushlog(["view", ".", "-"], { files, input: gzipSync(SAMPLE) });
    expect(outcome).toMatchObject({
      code: 0,
      stderr: "",
      stdout: SHOWN.repeat(Object.keys(files).length + 1),
    });
  });

  test("reads Serilog's JSON and what pino writes", async () => {
    let input =
      '{"Timestamp":"2026-03-04T05:06:07Z","Level":"Debug","MessageTemplate":"Id {Id}","Properties":{"Id":9007199254740993}}\n';
    const log = pino(
      { base: undefined, timestamp: () => ',"time":1772600767089' },
      { write: (line) => (input += line) },
    );
    log.child({ a: 1 }).warn({ a: 2 }, "Braces {stay}");
    log.error(Object.assign(new Error("Boom"), { stack: "Error: Boom\n    at f (a.js:1:1)", code: 7 }));
    expect((await hushlog(["view"], { input })).stdout).toBe(`[05:06:07 DBG] Id 9007199254740993
[05:06:07 WRN] Braces {stay} {"a": 2}
[05:06:07 ERR] Boom
Error: Boom
    at f (a.js:1:1)
  properties: {"code":7}
`);
  });

  test.each([
    [["--level", "warn", "--template", "{Level}: {Route}"], "Warning: /a\n"],
    [["--filter", "Name like 'Z%'", "--template", "{@l:u3} {Length(Name) > 3}"], "INF True\n"],
    [["--filter", "Elapsed > 1000"], ""],
  ])("selects and lays out events with %j", async (args, expected) => {
    expect((await hushlog(["view", ...args], { input: SAMPLE })).stdout).toBe(`${expected}a plain line\n`);
  });

  test("adds colour only when asked or on a terminal", async () => {
    const { stdout } = await hushlog(["view", "--color", "--theme", "code"], { input: SAMPLE });
    expect(stdout).not.toBe(SHOWN);
    expect(stdout.replace(/\x1b\[[\d;]*m/g, "")).toBe(SHOWN);
  });

  test.each([
    [[]],
    [["-t", "{Message}{Properties}{TraceId}{Exception}{A}"]],
    [["-t", "{@m}{@mt}{@p}{@tr}{@x}{@i}{@r}{A}"]],
  ])("lets no terminal escape through, with %j", async (args) => {
    const codes = "\x1b]0;title\x07\x9b2J\b\rx";
    const input = [
      clefLine({
        "@mt": `${codes} {A} {B:${codes}} {C:${codes}}`,
        "@x": codes,
        "@tr": codes,
        "@i": codes,
        "@r": [codes],
        "@l": codes,
        A: codes,
        B: 1,
        [codes]: { $type: codes },
      }),
      clefLine({ "@m": codes }),
      `${JSON.stringify({ level: 30, time: 1, msg: codes, err: { stack: codes, message: codes } })}\n`,
      `${codes}\n{"@t":"${codes}\n`,
    ].join("");
    const { stdout, stderr } = await hushlog(["view", ...args, "-", `${codes}.log`], { input });
    expect(stdout).toContain("\\u001B]0;title");
    expect(stdout + stderr).not.toMatch(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/);
  });

  test("passes on a torn, a huge and a non-UTF-8 line, and goes on", async () => {
    const huge = "é".repeat(800_000);
    const input = Buffer.concat([
      Buffer.from(`{"@t":"2026-03\n${huge}\n`),
      Buffer.from("caf\xe9\n", "latin1"),
      Buffer.from(SAMPLE),
    ]);
    const { code, stdout, stderr } = await hushlog(["view"], { input });
    expect(stdout.replace(huge, "huge")).toBe(`{"@t":"2026-03\nhuge\ncafé\n${SHOWN}`);
    expect(stderr).toMatch(/^hushlog: stdin:2: .*over 1 MB.*\nhushlog: stdin:3: .*not UTF-8.*\n$/);
    expect(code).toBe(0);
  });

  test("reports a file that it cannot read, shows what it could, and goes on to the next", async () => {
    const files = { "cut.gz": gzipSync(SAMPLE).subarray(0, -6), "a.zip": "PK\x03\x04....", "ok.log": SAMPLE };
    const { code, stdout, stderr } = await hushlog(["view", "absent.log", ...Object.keys(files)], { files });
    expect({ code, stdout }).toEqual({ code: 2, stdout: SHOWN + SHOWN });
    expect(stderr).toMatch(
      /absent\.log: no such file.*cut\.gz: the gzip data is damaged.*a\.zip: it is a zip archive/s,
    );
  });
});

test("view --follow goes on through a half-written line, a rename, a truncation and a roll", async () => {
  const line = (text) => clefLine({ "@m": text });
  const cwd = temporaryFolder({ "app-20260304.clef": line("first"), "other.log": line("other") });
  const path = join(cwd, "app-20260304.clef");
  const child = startHushlog(["view", "-f", "-t", "{Message:l}", "app-20260304.clef", "other.log"], { cwd });
  let output = "";
  child.stdout.on("data", (chunk) => (output += chunk));
  const expected = [];
  const shows = (...lines) => {
    expected.push(...lines, "");
    const text = expected.filter(Boolean).join("\n");
    return expect.poll(() => output, { timeout: 30_000 }).toBe(`${text}\n`);
  };
  await shows("first", "other");
  appendFileSync(path, line("whole") + line("halves").slice(0, 20));
  await shows("whole");
  appendFileSync(path, line("halves").slice(20));
  await shows("halves");
  renameSync(path, `${path}.1`);
  appendFileSync(`${path}.1`, line("late"));
  writeFileSync(path, line("renamed"));
  await shows("late", "renamed");
  writeFileSync(path, line("truncated, and longer than before"));
  await shows("truncated, and longer than before");
  writeFileSync(join(cwd, "app-20260304_001.clef"), line("size"));
  writeFileSync(join(cwd, "app-20260305.clef"), line("day"));
  await shows("size", "day");
});

test("view reads every date that retain does", async () => {
  const times = [
    "2020-03-04 05:06:07Z",
    "2020-03-04 06:06:07.089 +01:00",
    "2020-03-04t05:06:07z",
    "2020-03-04",
  ];
  const input = times.map((time) => clefLine({ "@mt": "Paid" }, time)).join("");
  const viewed = await hushlog(["view", "-t", "{Timestamp:yyyy-MM-dd HH:mm}"], { input, env: { TZ: "UTC" } });
  expect(viewed.stdout).toBe(`${"2020-03-04 05:06\n".repeat(3)}2020-03-04 00:00\n`);
  expect((await hushlog(["retain", "--older-than", "1d"], { input })).stderr).toContain("4 removed");
});
