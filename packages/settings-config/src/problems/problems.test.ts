import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { ConfigurationError, ReadFrom } from "hushlog";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { inspect, load, probe, sinkSettings } from "../../../../tests/support/settings.js";

function errorOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

test("all errors come at once, each with its place, its key and the nearest name", () => {
  const text = `{ "Serilog": {
    "MinimumLevel": "Informaton",
    "WriteTos": [],
    "WriteTo": [
      "Consol",
      { "Name": "File", "Args": { "rollingInterval": "Daily" } } ] } }`;
  const error = errorOf(() => load(text, { env: { Serilog__WriteTo__1__Args__shared: "maybe" } }));
  expect(error).toBeInstanceOf(ConfigurationError);
  expect(error.problems).toHaveLength(6);
  expect(error.message.replace(/^.*(?=appsettings)/gm, "")).toMatchInlineSnapshot(`
    "The logging configuration has 6 errors:
    appsettings.json:2:5  Serilog.MinimumLevel
      "Informaton" is not a level. Did you mean "Information"? Expected one of: Verbose, Debug, Information, Warning, Error, Fatal, silent.
    appsettings.json:3:5  Serilog.WriteTos
      "WriteTos" is not known here. Did you mean "WriteTo"?
    appsettings.json:5:7  Serilog.WriteTo[0]
      "Consol" is not a sink that hushlog knows. Did you mean "Console"? For your own, give a module path, or list its plugin in Using. To do without it here, name it in Hushlog:Remove.
    appsettings.json:6:25  Serilog.WriteTo[1].Args
      File needs the argument "path".
    appsettings.json:6:35  Serilog.WriteTo[1].Args.rollingInterval
      "Daily" is not a rolling interval. Did you mean "Day"? Expected one of: Infinite, Year, Month, Day, Hour, Minute.
    environment variable Serilog__WriteTo__1__Args__shared  Serilog.WriteTo[1].Args.shared
      "maybe" is not true or false."
  `);
});

test("no sink is opened while anything is wrong", () => {
  const path = join(temporaryFolder(), "app.log");
  const settings = sinkSettings("File", { path }, { Enrich: ["FromLogContxt"] });
  expect(() => load(settings)).toThrow(ConfigurationError);
  expect(existsSync(path)).toBe(false);
});

test("when a sink fails to open, those before it are closed once, and the error has its place", async () => {
  const { plugin, made } = probe();
  const failing = {
    sinks: {
      Failing: {
        create() {
          throw new Error("no room");
        },
      },
    },
  };
  const nested = { Name: "Logger", Args: { configureLogger: { WriteTo: ["Probe"] } } };
  const Serilog = { WriteTo: ["Probe", nested, { Name: "Failing" }] };
  expect(() => ReadFrom.configuration({ Serilog }, { plugins: [plugin, failing] })).toThrow(
    /WriteTo\[2\]\n {2}Failing: no room/,
  );
  await expect.poll(() => made.map(({ closed }) => closed)).toEqual([1, 1]);
});

test("an entry's own check can refuse or warn before any sink opens", () => {
  const check = ({ a, b }, { warn }) => {
    if (a) throw new Error("a is not allowed");
    if (b) warn("b is old", "b");
  };
  const plugins = [
    { sinks: { Checked: { args: { type: "object" }, check, create: () => expect.unreachable() } } },
  ];
  expect(inspect(sinkSettings("Checked", { a: 1 }), { plugins }).errors).toEqual([
    expect.stringContaining("Checked: a is not allowed"),
  ]);
  expect(inspect(sinkSettings("Checked", { b: 1 }), { plugins }).warnings).toEqual([
    expect.stringContaining("Args.b: b is old"),
  ]);
});

test("a key cannot forge a line of the message", () => {
  const { warnings } = inspect({ Serilog: { "odd\n\u001b[31mkey": 1 } });
  expect(warnings).toEqual([expect.not.stringMatching(/[\x00-\x1f]/)]);
});

describe("a secret", () => {
  const args = {
    type: "object",
    properties: {
      code: { type: "string", secret: true },
      pin: { type: "integer", secret: true },
      url: { type: "string", format: "uri" },
      count: { type: "integer" },
      headers: { type: "object", additionalProperties: { type: "string" } },
    },
  };
  const echo = (values) => {
    throw new Error(`refused ${JSON.stringify(values)}`);
  };
  const plugins = [{ enrichers: { Echo: { args, create: echo } } }];
  const placements = [
    (secret) => ({ code: secret }),
    (secret) => ({ pin: secret }),
    (secret) => ({ count: secret }),
    (secret) => ({ url: `https://user:${secret}@host/` }),
    (secret) => ({ url: `https://host/?sig=${secret}` }),
    (secret) => ({ url: `user ${secret}@host` }),
    (secret) => ({ headers: { "X-Custom": secret } }),
    (secret) => ({ unknown: secret }),
    () => ({ code: "%FROM_VARIABLE%" }),
    () => ({ count: "%FROM_VARIABLE%" }),
  ];

  test("is in no error, warning or outline, wherever it is put", () => {
    fc.assert(
      fc.property(
        fc.stringMatching(/^[a-z]{3}\d[A-Za-z\d"\\]{8,20}$/),
        fc.constantFrom(...placements),
        (secret, place) => {
          const settings = sinkSettings("Probe", place(secret), {
            Enrich: [{ Name: "Echo", Args: place(secret) }],
          });
          const inspection = inspect(settings, { args, plugins, env: { FROM_VARIABLE: secret } });
          expect(inspection.errors).not.toEqual([]);
          expect(JSON.stringify(inspection)).not.toContain(secret.slice(0, 4));
        },
      ),
    );
  });

  test("is not quoted by an error about the JSON around it", () => {
    expect(inspect('{ "apiKey": hunter2 }').errors).toEqual([expect.not.stringContaining("hunter2")]);
  });
});

test("a factory's errors are each shown at the argument that they start with", () => {
  const create = () => {
    throw new AggregateError([
      new Error("options.list[1] is odd"),
      new Error("depth: too deep"),
      new Error("Broken"),
    ]);
  };
  const plugins = [{ enrichers: { Own: { args: { type: "object" }, create } } }];
  const Enrich = [{ Name: "Own", Args: { Options: { List: [2, 3], Depth: 9 } } }];
  expect(inspect({ Serilog: { Enrich } }, { plugins }).errors).toEqual([
    expect.stringContaining("Enrich[0]: Own: Broken"),
    expect.stringContaining("Args.Options.List[1]: Own: options.list[1] is odd"),
    expect.stringContaining("Args.Options.Depth: Own: depth: too deep"),
  ]);
});

describe("a mistake is explained", () => {
  const problemsOf = (settings, files = {}, env = {}) => {
    const folder = temporaryFolder({ "appsettings.json": { Serilog: settings }, ...files });
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value(folder));
    onTestFinished(() => vi.unstubAllEnvs());
    return {
      folder,
      problems: errorOf(() => ReadFrom.configuration(join(folder, "appsettings.json"))).problems,
    };
  };

  test("a missing module is named by its whole path, though PWD holds a part of it", () => {
    const { folder, problems } = problemsOf({ Enrich: ["./gone.js"] }, {}, { PWD: dirname });
    expect(problems[0].message).toContain(join(folder, "gone.js"));
  });

  test("a syntax error is shown at the expression or the template", () => {
    const formatter = { type: "ExpressionTemplate", template: "{#if" };
    const { problems } = problemsOf({
      Filter: [{ Name: "ByExcluding", Args: { expression: "A == 1" } }],
      FilterSwitches: { f: "(" },
      WriteTo: [{ Name: "Console", Args: { formatter } }],
    });
    expect(problems.map(({ path }) => path)).toEqual([
      "Serilog.Filter[0].Args.expression",
      "Serilog.FilterSwitches.f",
      "Serilog.WriteTo[0].Args.formatter.template",
    ]);
  });

  test("a function that was written as the enricher itself is told that it is a factory", () => {
    const files = { "tenant.cjs": 'module.exports = (event, add) => add("Tenant", 1);' };
    expect(problemsOf({ Enrich: ["./tenant.cjs"] }, files).problems[0].message).toContain(
      "add is not a function. A function is called once, with Args, and must return an enricher",
    );
  });

  test.each([
    ["its name", "SanitizingFormatter"],
    ["its class", "./lines.cjs"],
    [
      "its name resolver",
      { type: "ExpressionTemplate", template: "{Masked()}", nameResolver: "./names.cjs" },
    ],
  ])("a template may not push aside a formatter that hides data, as told by %s", (_how, formatter) => {
    const files = {
      "lines.cjs": 'module.exports = class RedactingFormatter { format() { return ""; } };',
      "names.cjs": 'module.exports = class MaskingRenderer { resolveFunction() { return () => ""; } };',
    };
    const { problems } = problemsOf(
      { WriteTo: [{ Name: "Console", Args: { formatter, outputTemplate: "{Message}" } }] },
      files,
    );
    expect(problems.map(({ message }) => message)).toEqual([expect.stringMatching(/not used.*hides data/)]);
  });

  test("a misspelt option is refused", () => {
    expect(() => ReadFrom.configuration({}, { reloadOnchange: true })).toThrow(
      'Did you mean "reloadOnChange"?',
    );
  });
});
