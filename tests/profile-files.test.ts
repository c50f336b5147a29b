import { join } from "node:path";
import { createMasker, SelfLog } from "hushlog";
import { describe, expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "./support/folders.js";
import { load } from "./support/settings.js";

const PHONE = "5550104477";
const rule = (...Formatters) => ({ Formatters });
const REDACTED = { Format: "REDACTED" };

/** Each gives what becomes of a value under `key`, and what was said on the way. */
const READERS = {
  "in code"(files, key) {
    const said = [];
    SelfLog.enable((line) => said.push(line));
    onTestFinished(SelfLog.disable);
    return [
      createMasker({ profile: join(temporaryFolder(files), "masking.json") }).tryMask(key, PHONE),
      said,
    ];
  },
  "in configuration"(files, key) {
    const Enrich = [{ Name: "WithSensitiveDataMasking", Args: { profile: "masking.json" } }];
    const { logger, events, said } = load({ Serilog: { Enrich, WriteTo: ["Probe"] } }, { files });
    logger.forContext(key, PHONE).information("Called");
    return [events[0].properties[key], said];
  },
};

describe.each(Object.keys(READERS))("a profile that is named %s", (where) => {
  const read = READERS[where];
  const layered = (Rules, custom) =>
    read(
      {
        "masking.json": { Masking: { NamedFormatters: { ends: { Format: "L3R4" }, none: REDACTED }, Rules } },
        "masking.custom.json": { Masking: { Rules: custom } },
      },
      "Phone",
    )[0];

  test.each([
    ["a named formatter", { Phone: rule({ Name: "ends" }) }, { phone: rule(REDACTED) }],
    ["a format, by a name", { Phone: rule({ Format: "L3R4" }) }, { Phone: rule({ Name: "none" }) }],
    [
      "a value pattern",
      { Phone: rule({ Format: "*", ValuePattern: "^4" }, { Name: "ends" }) },
      { Phone: rule(REDACTED) },
    ],
    ["a formatter that is off", { Phone: rule({ Format: "*", Enabled: false }) }, { Phone: rule(REDACTED) }],
    [
      "a rule of another name",
      { Phone: rule({ Name: "ends" }) },
      { Mine: { KeyName: "phone", ...rule(REDACTED) } },
    ],
    ["a plain name, by a pattern", { Phone: rule({ Name: "ends" }) }, { "^pho": rule(REDACTED) }],
  ])("has its stricter custom rule win over %s", (_name, base, custom) => {
    expect(layered(base, custom)).toBe("REDACTED");
  });

  test("still lets the custom file adjust one setting, and loosen only what it addresses", () => {
    const base = { Phone: rule({ Format: "L6*", ValuePattern: "^4" }, REDACTED) };
    expect(layered(base, { Phone: rule({ ValuePattern: "^5" }) })).toBe("555010****");
    expect(layered(base, { Phone: rule({ Format: "L8*" }) })).toBe("REDACTED");
    expect(layered(base, { Phone: rule({}, { Format: "L8*" }) })).toBe("55501044**");
  });

  test("says so when the custom file has no section", () => {
    const files = {
      "masking.json": { Masking: { Rules: { a: rule(REDACTED) } } },
      "masking.custom.json": { Rules: {} },
    };
    expect(read(files, "a")).toEqual(["REDACTED", [expect.stringContaining("changes nothing")]]);
  });

  const text = JSON.stringify({ Masking: { Rules: { Teléfono: rule(REDACTED) } } });
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`), []],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le"), []],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le").swap16(), []],
    ["UTF-16 with zeros on both sides", Buffer.from(`// 一一一一一 😀\n${text}`, "utf16le"), []],
    ["UTF-8 with its accents apart", Buffer.from(text.normalize("NFD")), []],
    ["Windows-1252", Buffer.from(text, "latin1"), [expect.stringContaining("Windows-1252")]],
    [
      "Windows-1252 after a long ASCII start",
      Buffer.from(" ".repeat(300_000) + text, "latin1"),
      [expect.any(String)],
    ],
  ])("keeps its names in %s", (_name, bytes, said) => {
    expect(read({ "masking.json": bytes }, "Teléfono")).toEqual(["REDACTED", said]);
  });

  test("is refused with the cause if it is not text", () => {
    expect(() => read({ "masking.json": Buffer.alloc(64) }, "a")).toThrow("not text in a known encoding");
  });
});
