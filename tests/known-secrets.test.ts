import { join } from "node:path";
import { createMasker, ReadFrom, withSensitiveDataMasking } from "hushlog";
import { afterEach, expect, test, vi } from "vitest";
import { temporaryFolder } from "./support/folders.js";

const MASK = "***MASKED***";

afterEach(() => vi.unstubAllEnvs());

test("a configuration's secrets are hidden, in any section, and its other values are not", () => {
  vi.stubEnv("MAIL_SETTING", "Medlar3quay19");
  const settings = {
    ConnectionStrings: { Shop: "Server=db-7.internal;Password=Sloe5wharf88" },
    Mail: { Password: "%MAIL_SETTING%" },
    Jwt: { Issuer: "https://id.example.com/7", Key: "Rowan9jetty31" },
    Serilog: { Enrich: ["WithSensitiveDataMasking"] },
  };
  const earlier = createMasker();
  const events = [];
  const logger = ReadFrom.configuration(join(temporaryFolder({ "app.json": settings }), "app.json"))
    .writeTo({ emit: (event) => events.push(event) })
    .createLogger();
  const text = "db-7.internal https://id.example.com/7 Sloe5wharf88 Medlar3quay19 Rowan9jetty31";
  const masked = `db-7.internal https://id.example.com/7 ${MASK} ${MASK} ${MASK}`;
  logger.information("{Text}", text);
  expect([events[0].properties.Text, earlier.maskText(text)]).toEqual([masked, masked]);
});

test.each([
  [{ Headers: [{ Key: "X-Api-Key", Value: "Bullace6dock" }] }, "Bullace6dock"],
  [{ Backup: { Command: "dump --password Greengage8mole" } }, "Greengage8mole"],
  [{ Cache: "redis://:Mirabelle2slip@cache" }, "Mirabelle2slip"],
])("the secret in %j is learnt", (settings, secret) => {
  ReadFrom.configuration({ Serilog: {}, ...settings });
  expect(createMasker().maskText(secret)).toBe(MASK);
});

test("masking that code adds to a configuration knows its secrets too", () => {
  const events = [];
  ReadFrom.configuration({ Serilog: {}, Search: { ApiKey: "Damson4pier27" } })
    .enrich(withSensitiveDataMasking())
    .writeTo({ emit: (event) => events.push(event) })
    .createLogger()
    .information("Refused Damson4pier27");
  expect(events[0].messageTemplate).toBe(`Refused ${MASK}`);
});
