// A file that starts Serilog starts us, whichever of its add-ons the file names.
import { createMasker } from "hushlog";
import { describe, expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";
import { inspect, load } from "./support/settings.js";

const Using = ["Serilog.Sinks.Console", "Serilog.Sinks.Carrier.Pigeon, Version=1.0"];

describe("a name that we lack", () => {
  test.each([
    [
      { Using, WriteTo: ["Dovecote"] },
      /"Dovecote".*"Serilog.Sinks.Carrier.Pigeon".*skipped. No sink is left/,
    ],
    [{ Using, Enrich: [{ Name: "WithFeathers", Args: { a: 1 } }] }, /"WithFeathers".*skipped/],
    [{ Enrich: ["WithProperty"], Properties: { App: "shop" } }, /"WithProperty".*skipped/],
  ])("is skipped in %j", (Serilog, warning) => {
    expect(inspect({ Serilog })).toMatchObject({ errors: [], warnings: [expect.stringMatching(warning)] });
  });

  test.each([
    ["Consol", { Using, WriteTo: ["Consol"] }, 'Did you mean "Console"'],
    ["WithRedaction", { Using, Enrich: ["WithRedaction"] }, "not an enricher"],
    ["Noise", { Using, Filter: ["Noise"] }, "not a filter"],
    ["UsingSecrets", { Using, Destructure: ["UsingSecrets"] }, "not a destructuring policy"],
    ["Dovecote", { Using, AuditTo: ["Dovecote"] }, "not a sink"],
    ["EventLog", { AuditTo: ["EventLog"] }, "only .NET has"],
    [
      "Seq",
      { AuditTo: [{ Name: "Seq", Args: { serverUrl: "http://127.0.0.1:9" } }] },
      "cannot be an audit sink",
    ],
    [
      "Dovecote",
      { Using: ["Serilog.Sinks.File", "Serilog.Enrichers.Thread", "Shop"], WriteTo: ["Dovecote"] },
      "not a sink",
    ],
  ])("%s is refused in %j, until Remove names it", (name, Serilog, reason) => {
    const { errors } = inspect({ Serilog });
    expect(errors).toEqual([expect.stringContaining(reason)]);
    expect(errors[0]).toContain("Hushlog:Remove");
    expect(inspect({ Serilog, Hushlog: { Remove: [name] } })).toMatchObject({ errors: [], warnings: [] });
  });
});

test("Remove leaves a filter that works", () => {
  const Filter = [{ Name: "ByExcluding", Args: { expression: "true" } }];
  const { logger, events } = load({
    Serilog: { Filter, WriteTo: ["Probe"] },
    Hushlog: { Remove: ["ByExcluding"] },
  });
  logger.information("Hidden");
  expect(events).toEqual([]);
});

test("the older consoles and the request enrichers of other packages work", async () => {
  const outputTemplate = "{CorrelationId} {ClientAgent} {Message}{NewLine}";
  const cwd = temporaryApp({
    "appsettings.json": {
      Serilog: {
        Enrich: [
          { Name: "WithCorrelationIdHeader", Args: { headerKey: "X-Flow" } },
          "WithClientAgent",
          "WithMemoryUsage",
        ],
        WriteTo: ["LiterateConsole", "ColoredConsole", { Name: "ColoredConsole", Args: { outputTemplate } }],
      },
    },
    "app.js": `import { createServer, get } from "node:http";
      import { ReadFrom, requestLogging } from "hushlog";
      const logger = ReadFrom.configuration().createLogger();
      const middleware = requestLogging();
      const server = createServer((q, s) => middleware(q, s, () => { logger.information("Hi {Who}", "Ada"); s.end(); }));
      const send = (headers) => new Promise((done) =>
        get({ host: "127.0.0.1", port: server.address().port, agent: false, headers }, (r) => r.resume().on("end", done)));
      server.listen(0, "127.0.0.1", async () => {
        await send({ "x-flow": "f1", "user-agent": "curl/8" });
        await send({ "x-request-id": "r2", "user-agent": "wget" });
        server.close();
      });`,
  });
  const lines = (await runNode(["app.js"], { cwd })).stdout.split("\n");
  expect(lines[0]).toMatch(/^\[[\d:]{8} INF\] Hi "?Ada"?$/);
  expect(lines[1]).toMatch(/^[\d-]{10} [\d:]{8} \[Information\] Hi "?Ada"?$/);
  expect(lines[2]).toMatch(/^f1 curl\/8 Hi/);
  expect(lines[5]).toMatch(/^r2 wget Hi/);
});

test("a name matches whichever way its accents are stored", () => {
  const masker = createMasker({ maskProperties: ["Teléfono".normalize("NFD"), "Año"] });
  expect([masker.tryMask("Teléfono", "a"), masker.tryMask("Año".normalize("NFD"), "a")]).toEqual([
    "***MASKED***",
    "***MASKED***",
  ]);
});

test("names in lists are trimmed", () => {
  const masker = createMasker({
    maskProperties: [" Body ", { name: " *Note ", options: { wildcardMatch: true } }],
    excludeProperties: [" Support "],
    profile: { SerializedKeys: [" Raw "], Rules: { " City ": { Formatters: [{ Format: "REDACTED" }] } } },
  });
  const value = { Body: "a", " Body ": "b", MyNote: "c", Support: "ada@example.com", Raw: '{"city":"Lund"}' };
  expect(masker.maskObject(value)).toEqual({
    Body: "***MASKED***",
    " Body ": "***MASKED***",
    MyNote: "***MASKED***",
    Support: "ada@example.com",
    Raw: { city: "REDACTED" },
  });
});
