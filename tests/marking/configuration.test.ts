import { expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { parseLines } from "../support/logging.js";

const MODEL = `
import { annotate, CreditCardMask, defineCensor, LogAsSensitive, Redacted } from "hushlog";
export class Patient { id = 1; name = "Ada"; }
export class Ward { number = 4; }
export class Visit { room = 2; reason = "flu"; }
export class Payment { card = "4111111111111111"; token = "abcdef"; note = "by ada@example.com"; email = "bo@example.com"; }
export const wardNumber = (ward) => ward.number;
export const shout = { sanitize: (content) => content.toUpperCase() };
export class OnlyLevel { process(entry, rules) { return { level: rules[0].sanitize(entry.Level) }; } }
annotate(Payment, { card: CreditCardMask, token: Redacted({ showLast: 2 }), note: defineCensor((text) => text.trim()), email: LogAsSensitive });
`;

async function logged(Serilog, call) {
  const cwd = temporaryApp({
    "appsettings.json": { Serilog },
    "model.js": MODEL,
    "app.js": `import * as hushlog from "hushlog";
      import { Patient, Payment, Visit, Ward } from "./model.js";
      const log = hushlog.ReadFrom.configuration("appsettings.json").createLogger();
      ${call}`,
  });
  const { stdout, stderr } = await runNode(["app.js"], { cwd });
  return stderr || parseLines(stdout)[0];
}

const consoleWith = (formatter) => [{ Name: "Console", Args: { formatter } }];

test("isolation and its policies load by name", async () => {
  const settings = {
    Enrich: [
      {
        Name: "With",
        Args: {
          enricher:
            "Collector.Serilog.Enrichers.SensitiveInformation.SensitiveInformationEnricher, Collector",
        },
      },
    ],
    Destructure: [
      "UsingAttributes",
      { Name: "HasSensitiveProperties", Args: { sensitiveType: "./model.js#Patient", properties: ["Name"] } },
      {
        Name: "HasNonSensitiveProperties",
        Args: { sensitiveType: "./model.js#Visit", properties: ["room"] },
      },
      {
        Name: "AsSensitiveByTransforming",
        Args: { sensitiveType: "./model.js#Ward", transform: "./model.js#wardNumber" },
      },
      { Name: "AsSensitive", Args: { sensitiveType: "./model.js#Payment" } },
    ],
    WriteTo: consoleWith("CompactJsonFormatter"),
  };
  const line = await logged(
    settings,
    'log.information("{@A} {@B} {@C} {@D}", new Patient(), new Visit(), new Ward(), new Payment());',
  );
  expect(line).toMatchObject({
    A: { id: 1 },
    B: { room: 2 },
    __sensitiveInfo: { A: { name: "Ada" }, B: { reason: "flu" }, C: 4, D: { card: "XXXXXXXXXXXX1111" } },
  });
});

test("masking leaves built-in censors alone, reads your own, and comes before isolation", async () => {
  const settings = {
    Enrich: [
      "WithSensitiveInformationIsolation",
      { Name: "WithSensitiveDataMasking", Args: { options: { ExcludeProperties: ["Contact"] } } },
    ],
    WriteTo: consoleWith("CompactJsonFormatter"),
  };
  const call = `const { markAsReviewedRegardingSensitiveInformation: reviewed, withSensitiveInformation: sensitive } = hushlog;
    reviewed(sensitive(sensitive(log, "Contact", "cy@example.com"), "Password", "hunter2")).information("{@P}", new Payment());`;
  const line = await logged(settings, call);
  expect(line).toMatchObject({
    P: { card: "XXXXXXXXXXXX1111", token: "***REDACTED***ef", note: "by ***MASKED***" },
    __sensitiveInfo: { P: { email: "***MASKED***" }, Contact: "cy@example.com" },
    __sensitiveInfoHasBeenReviewed: true,
  });
  expect(JSON.stringify(line)).not.toContain("hunter2");
});

test.each([
  [
    "SeriLog.LogSanitizingFormatter.JsonLogSanitizingFormatter, SeriLog.LogSanitizingFormatter",
    { MessageTemplate: "a payload: [hidden]" },
  ],
  [
    {
      type: "SanitizingFormatter",
      formatter: "CompactJsonFormatter",
      rules: ["PayloadRule", "./model.js#shout"],
    },
    { "@mt": "A PAYLOAD: [HIDDEN]" },
  ],
  [
    { type: "SanitizingFormatter", rules: ["./model.js#shout"], processor: "./model.js#OnlyLevel" },
    { level: "INFORMATION" },
  ],
  [{ type: "SanitizingFormatter", sanitizeLogContent: false }, { MessageTemplate: "a payload b" }],
])("the sanitizing formatter loads from %j", async (formatter, expected) => {
  expect(await logged({ WriteTo: consoleWith(formatter) }, 'log.information("a payload b");')).toMatchObject(
    expected,
  );
});

test("a rule that does not exist stops the start", async () => {
  const formatter = { type: "SanitizingFormatter", rules: ["My.Rules.CatRule, My"] };
  expect(await logged({ WriteTo: consoleWith(formatter) }, "")).toMatch(/appsettings\.json:\d+.*CatRule/s);
});
