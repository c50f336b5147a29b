import { CultureInfo, MessageTemplateTextFormatter, SelfLog } from "@hushlog/logger";
import { expect, onTestFinished, test } from "vitest";
import { eventOf } from "../../../../../tests/support/events.js";

const WHEN = new Date("2025-03-04T17:05:03Z");
const message = (provider, ...call) =>
  new MessageTemplateTextFormatter("{Message:l}", provider).format(eventOf(...call));

// The expected texts are those of .NET 10 on Linux.
test.each([
  ["de-DE", -1234.5, undefined, "-1234,5"],
  ["de-DE", -1234.5, "C", "-1.234,50 €"],
  ["de-DE", 0.125, "P1", "12,5 %"],
  ["de-DE", WHEN, "G", "04.03.2025 17:05:03"],
  ["de-DE", WHEN, "D", "Dienstag, 4. März 2025"],
  ["de-DE", WHEN, "dd/MM", "04.03"],
  ["de-DE", WHEN, "R", "Tue, 04 Mar 2025 17:05:03 GMT"],
  ["en-US", 1234.5, "N", "1,234.500"],
  ["en-US", -1234.5, "C", "-$1,234.50"],
  ["en-US", WHEN, "d", "3/4/2025"],
  ["en-GB", 1234.5, "C0", "£1,234"],
  ["en-IN", 12345678, "N0", "1,23,45,678"],
  ["sv-SE", -1.5, "0.0", "\u22121,5"],
  ["ja-JP", WHEN, "d", "2025/03/04"],
  ["pl-PL", WHEN, "MMMM", "marzec"],
  ["pl-PL", WHEN, "d MMMM", "4 marca"],
  ["fr", 1.5, "C", "1,50 ¤"],
])("%s writes %s under %s as %s", (culture, value, format, text) => {
  expect(message(culture, format ? `{V:${format}}` : "{V}", value)).toBe(text);
});

test("a culture's conventions can be changed one by one", () => {
  const culture = new CultureInfo("de-DE", { shortDatePattern: "dd-MMMM-yyyy", groupSeparator: "_" });
  expect(message(culture, "{When} {N:N1}", WHEN, 1234.5)).toBe("04-März-2025 17:05:03 1_234,5");
});

test("the user's provider sees all but strings and null, and may decline", () => {
  const provider = {
    format: (value, format) =>
      format === "kb" ? `${value / 1024} KB` : value === true ? "yes\n" : undefined,
  };
  expect(message(provider, "{A:kb} {B} {C:0.0} {D:kb} {E:kb}", 2048, true, 1, "text", null)).toBe(
    "2 KB yes\\n 1.0 text null",
  );
});

test("a subclass of CultureInfo is heard", () => {
  class Bracketed extends CultureInfo {
    format(...args) {
      return `<${super.format(...args)}>`;
    }
  }
  expect(message(new Bracketed("de-DE"), "{V}", 1.5)).toBe("<1,5>");
});

test("a provider that throws costs no event, and its message stays out of SelfLog", () => {
  const messages = [];
  SelfLog.enable((text) => messages.push(text));
  onTestFinished(SelfLog.disable);
  const provider = {
    format(value) {
      throw new Error(`cannot write ${value}`);
    },
  };
  expect(message(provider, "{V}", 987654)).toBe("987654");
  expect(messages).toEqual([expect.stringContaining("format provider failed")]);
  expect(messages[0]).not.toContain("987654");
});

test.each([
  [() => message("xx-YY", "m"), '"xx-YY" is not a culture'],
  [() => message("not a name", "m"), '"not a name" is not a culture'],
  [() => message({}, "m"), "formatProvider must be"],
  [() => new CultureInfo("de", { shortDate: "d" }), '"shortDate" is not a convention'],
  [() => new CultureInfo("de", { shortDatePattern: "dd'" }), "shortDatePattern is not valid"],
  [() => new CultureInfo("de", { dayNames: ["So"] }), "dayNames is not valid"],
])("a bad provider is refused at set-up (%#)", (setUp, reason) => {
  expect(setUp).toThrow(reason);
});
