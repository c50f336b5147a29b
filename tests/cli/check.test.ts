import { describe, expect, test } from "vitest";
import { hushlog } from "./hushlog.js";

const check = (Serilog, ...flags) =>
  hushlog(["check", ...flags], { files: { "appsettings.json": { Serilog } } });
const MASKING = "WithSensitiveDataMasking";
const masking = (options) => ({ Name: MASKING, Args: { options } });
const subLogger = (configureLogger) => ({ Name: "Logger", Args: { configureLogger } });

test("check prints no secret that masking knows, wherever it stands", async () => {
  const { stdout, stderr, code } = await check({
    Properties: {
      Db: 'Server=x;Password="hunter2a"',
      Db2: "Server=x;Pwd = hunter2b",
      Upstream: "Bearer hunter2cabcdefghijk12",
      Alerts: "https://chat.example.com/hooks/hunter2d",
      Extra: '{"password":"hunter2e"}',
      Owner: "hunter2f@example.com",
      LicenseKey: "hunter2g",
      Member: "hunter2h",
      App: "Shop",
    },
    MinimumLevel: { Override: { "hunter2i@example.com": "Error" } },
    Enrich: [
      { Name: "WithProperty", Args: { name: "ApiKey", value: "hunter2j" } },
      { Name: "WithProperty", Args: { name: "Member", value: "hunter2k" } },
      masking({ maskProperties: ["Member"] }),
    ],
    FilterSwitches: { f: "Email = 'hunter2l@example.com'" },
    WriteTo: [{ Name: "Console", Args: { "password=hunter2m": 1 } }],
  });
  expect(code).toBe(0);
  expect(stdout + stderr).not.toContain("hunter2");
  expect(stdout).toMatch(/App: Shop /);
  expect(stderr).toContain("is not known here");
});

describe("check --strict", () => {
  test.each([
    [
      "masking over all sinks",
      { Enrich: [MASKING], WriteTo: ["Console", subLogger({ WriteTo: ["Console"] })] },
    ],
    ["masking in the only sub-logger", { WriteTo: [subLogger({ Enrich: [MASKING], WriteTo: ["Console"] })] }],
    [
      "rules without operators",
      { Enrich: [masking({ operators: [], maskProperties: ["A"] })], WriteTo: ["Console"] },
    ],
  ])("passes %s", async (_name, Serilog) => {
    expect(await check(Serilog, "--strict")).toMatchObject({ code: 0, stderr: "" });
  });

  const atLevel = { Name: "AtLevel", Args: { enrichFromLevel: "Warning", configureEnricher: [MASKING] } };
  test.each([
    ["no masking", { WriteTo: [{ Name: "Async", Args: { configure: ["Console"] } }] }],
    [
      "an audit sink beside a masked sub-logger",
      { WriteTo: [subLogger({ Enrich: [MASKING], WriteTo: ["Console"] })], AuditTo: ["Console"] },
    ],
    ["masking from a level up", { Enrich: [atLevel], WriteTo: ["Console"] }],
    [
      "masking in an area",
      { Enrich: [`${MASKING}InArea`, masking({ Mode: "inarea" })], WriteTo: ["Console"] },
    ],
    ["masking of nothing", { Enrich: [masking({ operators: [] })], WriteTo: ["Console"] }],
  ])("fails %s, and names the sink", async (_name, Serilog) => {
    const { code, stderr } = await check(Serilog, "--strict");
    expect(code).toBe(1);
    expect(stderr.match(/appsettings\.json:\d+:\d+\n {2}Console can receive unmasked/g)).toHaveLength(1);
  });

  test("fails on a warning, which alone passes", async () => {
    const Serilog = { Enrich: [MASKING], WriteTo: ["Console", "Debug"] };
    const [strict, usual] = await Promise.all([check(Serilog, "--strict"), check(Serilog)]);
    expect([strict.code, usual.code]).toEqual([1, 0]);
    expect(strict.stdout).toContain("fails --strict");
  });
});
