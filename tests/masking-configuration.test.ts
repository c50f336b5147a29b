import { join } from "node:path";
import { ExpressionTemplate, MaskingRenderer, ReadFrom, withSensitiveDataMasking } from "hushlog";
import { describe, expect, test, vi } from "vitest";
import { temporaryFolder } from "./support/folders.js";
import { recordingLogger } from "./support/logging.js";

const MASK = "***MASKED***";
const CARD = "4111111111111111";
const profile = { Rules: { name: { Formatters: [{ Format: "L2*" }] } } };

function configured(Args, files = {}, Name = "WithSensitiveDataMasking") {
  const folder = temporaryFolder({ "appsettings.json": { Serilog: { Enrich: [{ Name, Args }] } }, ...files });
  return recordingLogger(() => ReadFrom.configuration(join(folder, "appsettings.json")));
}

describe("appsettings.json", () => {
  test("names operators in every form", () => {
    vi.stubEnv("HUSHLOG_HASH_KEY", "a key that is long enough");
    const MaskingOperators = [
      "Defaults",
      "./masks.mjs#Room",
      { Pattern: "m-\\d+", IgnoreCase: true, MaskValue: "[member]" },
      { Name: "CreditCard", Format: "R4" },
      { Name: "EmailAddress", Args: { hash: true } },
      { type: "IpAddress", maskValue: "[ip]" },
    ];
    const { logger, parsed } = configured(
      {
        options: {
          MaskingOperators,
          MaskProperties: ["Nick", { Name: "Code*", Options: { WildcardMatch: true, ShowLast: 1 } }],
        },
      },
      { "masks.mjs": "export class Room { mask(text, mask) { return text.replace(/R\\d+/g, mask); } }" },
    );
    logger.information(
      "{Text} {Nick} {CodeWord}",
      `R12 M-7 ${CARD} 10.0.0.1 token=x ann@example.com`,
      "a",
      "abc",
    );
    expect(parsed[0].Text.replace(/HASH-\w+/, "HASH")).toBe(
      `${MASK} [member] ************1111 [ip] token=${MASK} ***HASH***`,
    );
    expect(parsed[0]).toMatchObject({ Nick: MASK, CodeWord: "**c" });
  });

  test.each([{ profile: "masking.json" }, { options: { Profile: "masking.json" } }])(
    "loads a profile and its overlay from %j",
    (args) => {
      const { logger, parsed } = configured(args, {
        "masking.json": { Masking: profile },
        "masking.custom.json": { Masking: { Rules: { city: { Formatters: [{ Format: "REDACTED" }] } } } },
      });
      logger.information("{Name} {City} {Password}", "Marit", "Lund", "x");
      expect(parsed[0]).toMatchObject({ Name: "Ma***", City: "REDACTED", Password: MASK });
    },
  );

  test("takes an empty list for no operators, and the area form for no masking outside one", () => {
    for (const { logger, parsed } of [
      configured({ options: { Operators: [] } }),
      configured({}, {}, "WithSensitiveDataMaskingInArea"),
    ]) {
      logger.information("{Password}", "x");
      expect(parsed[0].Password).toBe("x");
    }
  });

  test.each([
    [{ options: { Operators: [{ Pattern: "(" }] } }, /appsettings\.json:\d+.*Invalid regular expression/s],
    [{ options: { Operators: [{ Name: "Iban", Format: "4" }] } }, /"4" is not a mask format/],
    [{ options: { Operators: ["Acme.Logging.Own, Acme"] } }, /Acme\.Logging\.Own/],
    [{ options: { MaskValue: "" } }, /MaskValue/i],
    [{ options: { MaskPropertis: ["a"] } }, /MaskPropertis/],
    [{ profile: "missing.json" }, /missing\.json/],
    [{ profile: "masking.json" }, /masking\.json:\d+.*"R4L4" is not a mask format/s],
  ])("does not start with %j", (args, message) => {
    const files = { "masking.json": { Masking: { Rules: { a: { Formatters: [{ Format: "R4L4" }] } } } } };
    expect(() => configured(args, files)).toThrow(message);
  });
});

describe("Masked() in an expression template", () => {
  function render(template, options = {}, enrichers = []) {
    const { logger, events } = recordingLogger((c) => c.enrich(...enrichers));
    logger.information(
      "{Name} {Url} {Json} {Xml} {Password}",
      "Marit",
      "/a?name=Marit",
      '{"name":"Marit"}',
      "<name>Marit</name>",
      "x",
    );
    const nameResolver = new MaskingRenderer({ profile, ...options });
    return new ExpressionTemplate(template, { nameResolver }).format(events[0]);
  }

  test.each([
    ["{Masked('Name')} {Masked('Missing')}|{Name}", "Ma*** |Marit"],
    ["{Masked('Url', 'url')} {Masked('Url')}", "/a?name=Ma*** /a?name=Marit"],
    ["{Masked('Json', 'reserialize')} {Masked('Xml', 'reserialize')}", '{"name":"Ma***"} <name>Ma***</name>'],
    ["{Masked()['Name']} {Masked()['Password']}", `Ma*** ${MASK}`],
    ["{Masked('Name', 'object', true)}", "Marit"],
  ])("renders %s", (template, text) => {
    expect(render(template)).toBe(text);
  });

  test("when disabled, never undoes the mask stage", () => {
    expect(
      render("{Masked('Name')} {Masked('Password')}", { disabled: true }, [withSensitiveDataMasking()]),
    ).toBe(`Marit ${MASK}`);
  });
});
