// What files that are shared with a .NET service contain, and how each thing is treated.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";
import { temporaryFolder } from "./support/folders.js";
import { inspect, load, sinkSettings as sink } from "./support/settings.js";

const section = (Serilog) => ({ Serilog });
const masking = (options, more) =>
  section({ Enrich: [{ Name: "WithSensitiveDataMasking", Args: { options }, ...more }] });
const filter = (expression) => sink("Probe", {}, { Filter: [{ Name: "ByExcluding", Args: { expression } }] });
const SEQ = { serverUrl: "http://127.0.0.1:5341" };
const DOTNET_SINKS =
  "MSSqlServer Debug Hangfire EventLog Trace PostgreSQL MySQL MariaDB SQLite MongoDB Email Sentry GrafanaLoki Graylog Http Map AzureBlobStorage AzureTableStorage DatadogLogs EventCollector";
const DOTNET_ENRICHERS =
  "WithHangfireContext WithDemystifiedStackTraces WithAssemblyName WithAssemblyVersion WithExceptionData";

test.each([
  ["an unknown key under masking", masking({ Colour: "red" }), '"Colour"'],
  ["a comment key under masking", masking({ "// why": "because" }), '"// why"'],
  ["a bad value under masking", masking({ Mode: "Sometimes" }), '"Sometimes"'],
  ["an empty mask", masking({ MaskValue: "" }), "MaskValue"],
  ["a key beside the name of masking", masking({}, { Enabled: false }), '"Enabled"'],
  [
    "options of masking outside options",
    section({ Enrich: [{ Name: "WithSensitiveDataMasking", Args: { Colour: 1 } }] }),
    '"Colour"',
  ],
  [
    "the app's own .NET operator",
    masking({ Operators: ["Shop.CardOperator, Shop"] }),
    /Shop\.CardOperator, Shop.*module path/,
  ],
  [
    "an unknown key under the sanitizing formatter",
    sink("Console", { formatter: { type: "SanitizingFormatter", colour: 1 } }),
    '"colour"',
  ],
  [
    "a sanitizing formatter that a template would replace",
    sink("Console", { formatter: "SanitizingFormatter", outputTemplate: "{Message}" }),
    "SanitizingFormatter",
  ],
  [
    "a skipped enricher that redacts",
    section({ Using: ["Acme.Redactor"], Enrich: ["Redactor"] }),
    '"Redactor"',
  ],
  [
    "a skipped sink that masks",
    section({ Using: ["Acme.Sinks.MaskedFile"], WriteTo: ["MaskedFile"] }),
    '"MaskedFile"',
  ],
  ["a skipped argument that censors", sink("Console", { censorWords: ["a"] }), '"censorWords"'],
  ["a skipped section of sensitive names", section({ SensitiveNames: ["a"] }), '"SensitiveNames"'],
  [
    "a skipped key with masking inside",
    section({ Extras: { Enrich: ["WithSensitiveDataMasking"] } }),
    '"Extras"',
  ],
  ["a filter that we lack", section({ Using: ["Acme.Noise"], Filter: ["Noise"] }), '"Noise"'],
  ["a policy that we lack", section({ Destructure: ["UsingSecrets"] }), '"UsingSecrets"'],
  ["an audit sink that we lack", section({ AuditTo: ["MSSqlServer"] }), '"MSSqlServer"'],
  [
    "a remote sink under AuditTo",
    section({ AuditTo: [{ Name: "Seq", Args: SEQ }] }),
    "Seq cannot be an audit sink",
  ],
  ["a near miss of a section", section({ WriteTos: [] }), 'Did you mean "WriteTo"?'],
  ["a near miss of the root section", { Serilgo: { WriteTo: ["Console"] } }, 'Did you mean "Serilog"?'],
  ["a near miss of a name", sink("Consol"), 'Did you mean "Console"?'],
  [
    "a near miss of an argument",
    sink("File", { path: "a", rollingIntervall: "Day" }),
    'Did you mean "rollingInterval"?',
  ],
  ["a near miss of Args", section({ WriteTo: [{ Name: "Console", Arg: {} }] }), 'Did you mean "Args"?'],
  ["any other unknown name", sink("Pigeon"), '"Pigeon" is not a sink'],
  ["any other unknown type", sink("Console", { formatter: "Shop.Formatter, Shop" }), "Shop.Formatter"],
  [
    "a bad value",
    sink("File", { path: "a", rollingInterval: "Daily" }),
    '"Daily" is not a rolling interval. Did you mean "Day"?',
  ],
  ["a missing argument", sink("File"), 'File needs the argument "path"'],
  ["a missing switch", sink("Console", { levelSwitch: "$absent" }), '"$absent"'],
  ["a module that fails to load", section({ Using: ["./absent.js"] }), '"./absent.js" could not be loaded'],
])("%s is an error", (_name, settings, message) => {
  const { errors } = inspect(settings);
  expect(errors).toHaveLength(1);
  expect(errors[0]).toMatch(message);
  expect(errors[0]).toMatch(/^appsettings\.json:\d+:\d+ /);
});

test.each([
  [
    "MaskingOperators, and both forms of MaskProperties",
    masking({
      MaskingOperators: ["Serilog.Enrichers.Sensitive.IbanMaskingOperator, Serilog.Enrichers.Sensitive"],
      MaskProperties: ["a", { Name: "b", Options: { ShowFirst: 1 } }],
    }),
  ],
  [
    "$schema, other sections and an enum as its number",
    { $schema: "x", Logging: { a: 1 }, ...sink("FILE", { Path: "a", rollingInterval: 3 }) },
  ],
  [
    "keys used as comments",
    section({
      "// see http://wiki": "",
      MinimumLevel: { "//": "a", Override: { "// db": "why" } },
      WriteTo: { "// old": "Pigeon", Main: { "//": 1, Name: "Console", Args: { "// masks": 1 } } },
    }),
  ],
  ["no WriteTo", section({ MinimumLevel: "Debug" })],
  ["an empty WriteTo", section({ Using: [], WriteTo: [] })],
  [
    "idle overrides and holes",
    sink(
      "Console",
      { outputTemplate: "{Unfilled}" },
      { MinimumLevel: { Override: { "Microsoft.AspNetCore": "Warning" } } },
    ),
  ],
  [
    ".NET assemblies in Using",
    section({
      Using: [
        "Serilog",
        "Serilog.Sinks.MSSQLServer",
        "Acme.Masking",
        "Serilog.Enrichers.Sensitive",
        "Shop, Version=1.0",
      ],
    }),
  ],
  [
    "the enrichers of other packages",
    section({
      Enrich: [
        "WithCorrelationId",
        "WithExceptionDetails",
        "WithSpan",
        "WithClientIp",
        { Name: "WithRequestHeader", Args: { headerName: "User-Agent" } },
      ],
    }),
  ],
  [
    "backslashes, dots, braces and no stem",
    section({
      WriteTo: ["..\\logs\\a.txt", "logs/{Name}.txt", "logs/.log"].map((path) => ({
        Name: "File",
        Args: { path },
      })),
    }),
  ],
  ["%TEMP% and %TMP%, unset", sink("File", { path: "%TEMP%/%TMP%/a.log" })],
  [
    "arguments that mean nothing in Node",
    section({
      WriteTo: [
        { Name: "Console", Args: { syncRoot: "A::B" } },
        { Name: "Seq", Args: { ...SEQ, messageHandler: "A, B", compact: true } },
        { Name: "Elasticsearch", Args: { nodeUris: "http://127.0.0.1:9200", typeName: null } },
      ],
    }),
  ],
])("%s loads without a word", (_name, settings) => {
  expect(inspect(settings, { env: { TEMP: undefined, TMP: undefined } })).toMatchObject({
    errors: [],
    warnings: [],
  });
});

test.each([
  ...(process.platform === "win32"
    ? []
    : [["a drive letter", sink("File", { path: "C:\\logs\\a.log" }), "drive letter"]]),
  ["an unset variable in a path", sink("File", { path: "%NO_SUCH_DIR%/a.log" }), "%NO_SUCH_DIR% is not set"],
  ...DOTNET_SINKS.split(" ").map((name) => [
    name,
    sink(name, { unread: "$absent" }),
    new RegExp(`"${name}".*No sink is left`),
  ]),
  ...DOTNET_ENRICHERS.split(" ").map((name) => [name, section({ Enrich: [name] }), `"${name}"`]),
  ["a .NET-only sink beside another", section({ WriteTo: ["Debug", "Console"] }), /skipped\.$/],
  ["a .NET-only sink alone in a wrapper", sink("Async", { configure: ["Debug"] }), "No sink is left"],
  ["a sink of an assembly in Using", sink("Pager", {}, { Using: ["Acme.Sinks.Pager"] }), '"Pager"'],
  [
    "an enricher of an assembly in Using",
    section({ Using: ["Acme.Enrichers.Shift"], Enrich: ["WithShift"] }),
    '"WithShift"',
  ],
  [
    "an ElasticsearchJsonFormatter of another namespace",
    sink("Console", {
      formatter: "Serilog.Sinks.Elasticsearch.ElasticsearchJsonFormatter,Serilog.Sinks.Elasticsearch",
    }),
    "ElasticsearchJsonFormatter",
  ],
  ...["@Level", "@Message", "@MessageTemplate", "@Exception", "@Timestamp", "@Properties"].map((name) => [
    name,
    filter(`${name} is null`),
    name,
  ]),
  [
    "an argument beside Name",
    section({ WriteTo: [{ Name: "Console", restrictedToMinimumLevel: "Error" }] }),
    "no effect",
  ],
  ["Enabled beside Name", section({ WriteTo: [{ Name: "Console", Enabled: false }] }), "no effect"],
  ["an argument of another sink", sink("Console", { path: "a.log" }), '"path" is an argument of File'],
  [
    "both formatter and outputTemplate on the console",
    sink("Console", { formatter: "JsonFormatter", outputTemplate: "{Message}" }),
    "outputTemplate",
  ],
  [
    "both formatter and outputTemplate on a file",
    sink("File", { path: "a", formatter: "JsonFormatter", outputTemplate: "{Message}" }),
    "outputTemplate",
  ],
  ["any other unknown argument", sink("Console", { loudness: 11 }), '"loudness"'],
  ["any other unknown key", section({ Owner: "payments" }), '"Owner"'],
])("%s is a warning", (_name, settings, message) => {
  const { errors, warnings } = inspect(settings);
  expect({ errors, count: warnings.length }).toEqual({ errors: [], count: 1 });
  expect(warnings[0]).toMatch(message);
  expect(warnings[0]).toMatch(/^appsettings\.json:\d+:\d+ Serilog/);
});

test("a file without either section gets a warning that names both", () => {
  expect(inspect({ Logging: {} })).toMatchObject({
    errors: [],
    warnings: [expect.stringMatching(/^appsettings\.json.*"Serilog" or "Hushlog"/)],
  });
});

describe("what is loaded", () => {
  test("a plugin's sink wins over the .NET-only one of its name", () => {
    const plugins = [{ sinks: { Debug: { create: () => ({ emit() {} }) } } }];
    expect(inspect(sink("Debug"), { plugins })).toMatchObject({ warnings: [], hasSink: true });
  });

  test("RollingFile writes a file for the period in its path", async () => {
    const folder = temporaryFolder();
    const { logger, said } = load(sink("RollingFile", { pathFormat: join(folder, "app-{Date}.txt") }));
    logger.information("m");
    await logger.close();
    expect({ said, names: readdirSync(folder) }).toEqual({
      said: [],
      names: [expect.stringMatching(/^app-\d{8}\.txt$/)],
    });
  });

  test("@Level is read as @l", () => {
    const { logger, events } = load(filter("@Level = 'Warning'"));
    logger.warning("dropped");
    logger.error("kept");
    expect(events.map(({ level }) => level)).toEqual(["Error"]);
  });

  test.each([
    [{ formatter: "JsonFormatter", outputTemplate: "{Message}" }, /^Hello 1$/],
    [
      { formatter: "Elastic.CommonSchema.Serilog.EcsTextFormatter, Elastic.CommonSchema.Serilog" },
      /^\{"@timestamp":"[^"]+","log.level":"Information","message":"Hello 1"/,
    ],
  ])("%j writes %s", async (args, expected) => {
    const path = join(temporaryFolder(), "a.log");
    const { logger } = load(sink("File", { path, ...args }));
    logger.information("Hello {N}", 1);
    await logger.close();
    expect(readFileSync(path, "utf8")).toMatch(expected);
  });

  test("a warning is one line on stderr, without the entry's arguments, and the app starts", async () => {
    const cwd = temporaryApp({
      "appsettings.json": section({
        WriteTo: [{ Name: "MSSqlServer", Args: { connectionString: "Password=hunter2" } }, "Console"],
      }),
      "app.js":
        'import { ReadFrom } from "hushlog"; ReadFrom.configuration().createLogger().information("started");',
    });
    expect(await runNode(["app.js"], { cwd })).toMatchObject({
      stdout: expect.stringContaining("started"),
      stderr:
        'hushlog: appsettings.json:7:11  Serilog.WriteTo[0].Args.connectionString: "MSSqlServer" is a sink that cannot run as it is set up. connectionString has no Server. It is skipped.\n',
      code: 0,
    });
  });
});
