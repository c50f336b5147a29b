import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { temporaryApp } from "../support/apps.js";
import { clefLine, hushlog, SAVED_FORMS, savedForms } from "./hushlog.js";

const MASK = "***MASKED***";

const sample = (email, password, card) =>
  [
    clefLine({ "@mt": "Zoë 😀 signed in as {Email}", Email: email }),
    "  an ordinary line\twith  odd spacing \n\n",
    `{ "id": 9007199254740993, "price":1.50, "note":"\\u00e9", "password" : "${password}" }\n`,
    `12:00:01 charged ${card} for order 1234567\n`,
  ].join("");
const LEAKY = sample("ada@example.com", "hunter2", "4111 1111 1111 1111");
const MASKED = sample(MASK, MASK, MASK);

function keyLines(prefix) {
  const body = [1, 2].map((seed) => createHash("sha384").update(`${seed}`).digest("base64"));
  const edge = (word) => `-----${word} RSA PRIVATE ${"KEY"}-----`;
  return [edge("BEGIN"), ...body, "QUJDRA==", edge("END"), "done"]
    .map((line) => `${prefix}${line}\n`)
    .join("");
}

describe("mask", () => {
  test("changes the secrets and no other byte, however the file was saved", async () => {
    const outcome = await hushlog(["mask", ...Object.keys(SAVED_FORMS), "-"], {
      files: savedForms(LEAKY),
      input: gzipSync(LEAKY),
    });
    const expected = Buffer.concat([...Object.values(savedForms(MASKED)), Buffer.from(MASKED)]);
    expect(outcome.bytes.toString("latin1")).toBe(expected.toString("latin1"));
    expect(outcome).toMatchObject({ code: 0, stderr: "" });
  });

  test("keeps bytes that are not UTF-8, and masks the line that holds them", async () => {
    const input = (secret) =>
      Buffer.from(`ok \xc3\xa9\ncaf\xe9 \xff ${secret} \xc3\n{"@t":"torn ${secret}`, "latin1");
    const { bytes, stderr } = await hushlog(["mask"], { input: input("ada@example.com") });
    expect(bytes).toEqual(input(MASK));
    expect(stderr).toContain("stdin:2: the line is not UTF-8");
  });

  test.each([
    ["UTF-8", Buffer.from("signed in as ada@example.com\n")],
    ["a stray byte and more UTF-16", Buffer.from("\n" + [..."signed in as ada@example.com\n"].join("\0"))],
  ])("stops at a secret in %s after UTF-16, and scan does not call that clean", async (_name, appended) => {
    const input = Buffer.concat([Buffer.from("\ufeffThe service started\r\n", "utf16le"), appended]);
    const [masked, scanned] = await Promise.all([hushlog(["mask"], { input }), hushlog(["scan"], { input })]);
    expect(masked.stdout.replaceAll("\0", "")).not.toContain("ada");
    expect([masked.code, scanned.code]).toEqual([2, 2]);
    expect(scanned.stderr).toContain("line 2 holds a secret in text of another encoding");
  });

  test("reads text that only looks binary, and refuses what it cannot search", async () => {
    const line = (secret) => `BM \x1b[1mcaf\xe9\x1b[0m ${secret}\n`;
    const readable = (secret) => ({
      "colours.log": Buffer.from(line(secret), "latin1"),
      "truncated.log": Buffer.from("\0".repeat(601) + line(secret), "latin1"),
      "chinese.log": Buffer.from(`\ufeff用户登录失败密码错误请稍后再试 ${secret}\n`, "utf16le"),
    });
    const unreadable = {
      "utf32.log": Buffer.from([..."to ada@example.com\n"].join("\0\0\0") + "\0\0\0"),
      "data.bin": Buffer.concat([Buffer.from("\0\x01"), gzipSync(LEAKY)]),
    };
    const files = { ...readable("ada@example.com"), ...unreadable };
    const { bytes, stderr, code } = await hushlog(["mask", ...Object.keys(files)], { files });
    expect(bytes).toEqual(Buffer.concat(Object.values(readable(MASK))));
    expect(stderr).toMatch(/utf32\.log: it is UTF-32.*data\.bin: it is not text/s);
    expect(code).toBe(2);
  });

  test("sees through colour codes, and UTF-16 that was appended to other text", async () => {
    const filler = "an ordinary line\n".repeat(40);
    const coloured = (secret) => `${filler}password=\x1b[38;5;45m${secret}\x1b[0m ok\n`;
    const input = Buffer.concat([
      Buffer.from(coloured("hunter2")),
      Buffer.from("to ada@example.com\n", "utf16le"),
    ]);
    expect((await hushlog(["mask"], { input })).stdout).toBe(`${coloured(MASK)}t\0o\0 \0${MASK}\0\n\0`);
  });

  test.each(["", "2026-03-04T05:06:07Z stdout F "])(
    "hides a private key that spans lines, each after %j",
    async (prefix) => {
      const { stdout } = await hushlog(["mask"], { input: keyLines(prefix) });
      expect(stdout).toBe(`${prefix}${MASK}\n`.repeat(4) + keyLines(prefix).split("\n").slice(4).join("\n"));
    },
  );

  test("finds each secret of a huge line, on the borders of its pieces too", async () => {
    const line = (email, token) =>
      `${`é to ${email} ${"x ".repeat(7)}`.repeat(50_000)}password=${token} end\r\nto ${email}\n`;
    const { stdout, stderr } = await hushlog(["mask"], {
      input: line("ada@example.com", "z9".repeat(400_000)),
    });
    expect(stdout === line(MASK, MASK)).toBe(true);
    expect(stderr).toContain("stdin:1: the line is over 1 MB");
  });

  test("masks a line of very many values within a small heap", async () => {
    const line = (secret) => `{"password":"${secret}","a":[${"{},".repeat(330_000)}"to ${secret}"]}\n`;
    const env = { NODE_OPTIONS: "--max-old-space-size=48" };
    const { stdout, stderr } = await hushlog(["mask"], { input: line("ada@example.com").repeat(2), env });
    expect(stdout === line(MASK).repeat(2)).toBe(true);
    expect(stderr).toContain("stdin:2: the line has over 64000 values");
  });

  test("hides a message whole that repeats a secret without end", async () => {
    const input = `{"Password":"abc","@m":"${"abc ".repeat(20_000)}"}\n`;
    expect((await hushlog(["mask"], { input })).stdout).toBe(`{"Password":"${MASK}","@m":"${MASK}"}\n`);
  });

  test("finds the secrets of an access log, where every line has a URL", async () => {
    const log = (secret) =>
      Array.from({ length: 100 }, (_, n) => `GET https://a.test/?q=${n % 9 ? "a%20b" : secret} 200\n`).join(
        "",
      );
    expect((await hushlog(["mask"], { input: log("ada%40example.com") })).stdout).toBe(log(MASK));
  });

  const files = {
    "appsettings.json": {
      Serilog: {
        Enrich: [
          {
            Name: "WithSensitiveDataMasking",
            Args: {
              options: { MaskValue: "#", MaskProperties: ["Badge"], Operators: ["./masks.cjs#members"] },
            },
          },
          {
            Name: "WithSensitiveDataMaskingInArea",
            Args: { options: { MaskValue: "?", MaskProperties: ["Desk"], Operators: [] } },
          },
        ],
      },
    },
    "masks.cjs": 'exports.members = { mask: (text) => text.replace(/M-\\d+/g, "M-#") };',
  };
  const input = '{"Badge":"b","Desk":"d","text":"M-123 ada@example.com"}\n';

  test("takes its rules from appsettings.json, unless told not to", async () => {
    expect((await hushlog(["mask"], { files, input })).stdout).toBe(
      '{"Badge":"#","Desk":"?","text":"M-# ada@example.com"}\n',
    );
    expect((await hushlog(["mask", "--no-config"], { files, input })).stdout).toBe(
      input.replace("ada@example.com", MASK),
    );
  });

  test.each([
    [{ Name: "WithSensitiveDataMasking", Args: { profile: "masking.json" } }, "REDACTED"],
    ["./stage.js", "from code"],
  ])("finds the rules behind %j", async (enricher, Badge) => {
    const cwd = temporaryApp({
      "other.json": { Serilog: { Enrich: [enricher] } },
      "masking.json": { Masking: { Rules: { Badge: { Formatters: [{ Format: "REDACTED" }] } } } },
      "stage.js": `import { withSensitiveDataMasking } from "hushlog";
        export default withSensitiveDataMasking({ maskProperties: ["Badge"], maskValue: "from code" });`,
    });
    expect(JSON.parse((await hushlog(["mask", "-c", "other.json"], { cwd, input })).stdout)).toMatchObject({
      Badge,
    });
  });

  test("applies those rules in a huge JSON line too", async () => {
    const line = (badge) =>
      `{"Badge":"${badge}","text":"${"x ".repeat(700_000)}","more":[{"Badge":"${badge}"}]}\n`;
    const { stdout } = await hushlog(["mask"], { files, input: line("b-1") });
    expect(stdout.replaceAll("x ", "")).toBe(line("#").replaceAll("x ", ""));
  });

  test("applies them to JSON that is torn, or follows a text", async () => {
    const lines = (badge, nested, torn) =>
      `[INF] Got "it {"a": {"badge": ${badge}}, "Badge": ${nested}, "b": 1}\n{"c":1,"Badge":${torn}\n`;
    const { stdout } = await hushlog(["mask"], { files, input: lines(7, '{"x": ["}"]}', '"b-') });
    expect(stdout).toBe(lines('"#"', '"#"', '"#"'));
  });

  test("writes nothing when those rules cannot be loaded", async () => {
    const outcome = await hushlog(["mask"], {
      files: { "appsettings.json": files["appsettings.json"] },
      input,
    });
    expect(outcome).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("masks.cjs") });
  });
});

describe("scan", () => {
  test("names the file, line and kind of each leak, never its text, and exits with 1", async () => {
    const { code, stdout, stderr } = await hushlog(["scan", ...Object.keys(SAVED_FORMS)], {
      files: savedForms(LEAKY),
    });
    const expected = Object.keys(SAVED_FORMS).flatMap((name) => [
      `${name}:1: EmailAddress`,
      `${name}:4: SecretKeys`,
      `${name}:5: CreditCard`,
    ]);
    expect(stdout.trimEnd().split("\n")).toEqual(expected);
    expect(stderr).toContain("read 9 files, found 27 leaks");
    expect(stdout + stderr).not.toMatch(/ada|hunter|4111/);
    expect(code).toBe(1);
  });

  test("counts lines far into a file, and a key once", async () => {
    const { stdout } = await hushlog(["scan"], { input: "an ordinary line\n".repeat(20_000) + keyLines("") });
    expect(stdout).toBe("stdin:20001: PrivateKey\n");
  });

  test("finds nothing in what mask wrote, and exits with 2 if a file was not read", async () => {
    const input = (await hushlog(["mask"], { input: LEAKY + keyLines("") })).bytes;
    expect(await hushlog(["scan"], { input })).toMatchObject({ code: 0, stdout: "" });
    expect((await hushlog(["scan", "absent.log"])).code).toBe(2);
  });
});
