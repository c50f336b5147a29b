import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { ReadFrom } from "hushlog";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import {
  enabledLevels,
  inspect,
  load,
  probe,
  setVariables,
  sinkSettings,
} from "../../../../tests/support/settings.js";

const level = (MinimumLevel) => ({ Serilog: { MinimumLevel } });
const levelsOf = (source, options) => enabledLevels(ReadFrom.configuration(source, options).createLogger());

describe("layers", () => {
  test("an overlay beats the file, a variable beats the overlay, and an object beats all", () => {
    const folder = temporaryFolder({ "a.json": level("Debug"), "a.Staging.json": level("Warning") });
    const file = join(folder, "a.json");
    setVariables();
    expect(levelsOf(file)).toBe("DIWEF");
    expect(levelsOf(pathToFileURL(file), { environment: "Staging" })).toBe("WEF");
    setVariables({ SERILOG__MINIMUMLEVEL__DEFAULT: "error" });
    expect(levelsOf(file, { environment: "Staging" })).toBe("EF");
    expect(levelsOf([level("Fatal"), file], { environment: "Staging" })).toBe("F");
  });

  test("files in a list are laid in their order", () => {
    const folder = temporaryFolder({ "a.json": level("Debug"), "b.json": level("Error") });
    expect(levelsOf([join(folder, "a.json"), join(folder, "b.json")])).toBe("EF");
    expect(levelsOf([join(folder, "b.json"), join(folder, "a.json")])).toBe("DIWEF");
  });

  test.each([
    [{}, "Production"],
    [{ NODE_ENV: "c" }, "c"],
    [{ NODE_ENV: "c", ASPNETCORE_ENVIRONMENT: "b" }, "b"],
    [{ NODE_ENV: "c", ASPNETCORE_ENVIRONMENT: "b", DOTNET_ENVIRONMENT: "a" }, "a"],
    [{ NODE_ENV: "c", DOTNET_ENVIRONMENT: "" }, "c"],
  ])("the variables %j choose the environment %s", (env, name) => {
    expect(load(sinkSettings("Probe"), { env }).made[0].context.environment).toBe(name);
  });

  test("the environment's file is found in any letter case", () => {
    const files = { "appsettings.Development.json": level("Verbose") };
    expect(enabledLevels(load(level("Error"), { files, env: { NODE_ENV: "development" } }).logger)).toBe(
      "VDIWEF",
    );
  });

  test("lists merge by index, and an empty one removes nothing", () => {
    const base = { Serilog: { WriteTo: [1, 2].map((n) => ({ Name: "Probe", Args: { n, kept: true } })) } };
    const argsWith = (WriteTo) =>
      load(base, { files: { "appsettings.Production.json": { Serilog: { WriteTo } } } }).made.map(
        ({ args }) => args.n,
      );
    expect(argsWith([{}, { Args: { n: 3 } }])).toEqual([1, 3]);
    expect(argsWith([])).toEqual([1, 2]);
    expect(argsWith([""])).toEqual([2]);
  });

  test("another section can be read, nested or not, and then Hushlog is only its sibling", () => {
    const settings = {
      Audit: { MinimumLevel: "Error" },
      Hushlog: { MinimumLevel: "Fatal" },
      Host: { ...level("Debug"), Hushlog: { MinimumLevel: "Warning" } },
    };
    expect(enabledLevels(load(settings, { sectionName: "audit" }).logger)).toBe("EF");
    expect(enabledLevels(load(settings, { sectionName: "Host:Serilog" }).logger)).toBe("WEF");
  });

  test("an object may hold sinks and enrichers themselves", () => {
    const events = [];
    const Serilog = {
      Enrich: [{ enrich: (_event, add) => add("From", "code") }],
      WriteTo: [{ Name: "Sink", Args: { sink: { emit: (event) => events.push(event) } } }],
    };
    ReadFrom.configuration({ Serilog }).createLogger().information("m");
    expect(events.map((event) => event.properties)).toEqual([{ From: "code" }]);
  });

  test("a source of the wrong kind, or one that contains itself, is refused", () => {
    const circular = { Serilog: {} };
    circular.Serilog.Properties = circular;
    expect(() => ReadFrom.configuration(7)).toThrow("needs a file path, an object, or a list of them");
    expect(() => ReadFrom.configuration(circular)).toThrow("contains itself");
  });

  test("a key named __proto__ is only a key", () => {
    const { made } = load('{"Serilog":{"WriteTo":[{"Name":"Probe","Args":{"__proto__":{"polluted":1}}}]}}');
    expect(Object.keys(made[0].args)).toEqual(["__proto__"]);
    expect(made[0].args.polluted).toBeUndefined();
  });
});

describe("files as people save them", () => {
  const text =
    '// café\r\n{ "serilog": { "WRITETO": [ { "name": "probe", "args": { "word": "café €", }, }, ], /* end */ }, }';
  const utf16 = (content) => Buffer.from(content, "utf16le");

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 LE", utf16(`\ufeff${text}`)],
    ["UTF-16 BE", utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 LE without a mark", utf16(text)],
    ["UTF-16 BE without a mark", utf16(text).swap16()],
  ])("%s with comments, trailing commas and CRLF is read", (_name, bytes) => {
    expect(load(bytes)).toMatchObject({ made: [{ args: { word: "café €" } }], said: [] });
  });

  test("Windows-1252 is read, and said to be a guess", () => {
    const { made, said } = load(Buffer.from(text.replace("€", "\x80"), "latin1"));
    expect(made[0].args.word).toBe("café €");
    expect(said).toEqual([expect.stringContaining("Windows-1252")]);
  });

  test.each([
    ["", "1:1 : Invalid JSON. The file is empty."],
    ["[]", "1:1 : Invalid JSON. The file must hold one object"],
    ['{\n  "Serilog": {\n    "A": 1\n    "B": 2 } }', "4:5 : Invalid JSON. A comma was expected."],
    ['{ "Serilog": { "WriteTo": [', "1:28 : Invalid JSON. A closing ] was expected."],
    [
      '{ "path": "logs\\app.log" }',
      "1:11 : Invalid JSON. A string has an unknown escape. Write a backslash as \\\\.",
    ],
    ["{ 'Serilog': {} }", "straight double quotes"],
    [`{"a":${"[".repeat(100_000)}`, "nested too deeply"],
  ])("broken JSON %# gives one error with its place", (broken, error) => {
    expect(inspect(broken).errors).toEqual([expect.stringContaining(error)]);
  });

  test("a missing file and a folder each give one error that names them", () => {
    const folder = temporaryFolder();
    expect(() => ReadFrom.configuration(join(folder, "absent.json"))).toThrow(
      /an error:\n.*absent\.json\n.*not found/,
    );
    expect(() => ReadFrom.configuration(folder)).toThrow(/cannot be read \(EISDIR\)/);
  });

  test("a key with two values in one file is an error, but only in our sections", () => {
    const { errors } = inspect(
      '{ "Other": 1, "Other": 2, "Serilog": {\n"MinimumLevel": "Debug",\n"minimumLevel": "Error" } }',
    );
    expect(errors).toEqual([
      expect.stringMatching(/^appsettings.json:3:1 .*another value, from appsettings.json:2:1/),
    ]);
  });
});

describe("properties", () => {
  const key = fc.stringMatching(/^[a-z]{1,6}$/);
  const { tree } = fc.letrec((self) => ({
    leaf: fc.oneof(fc.string({ unit: "grapheme" }), fc.integer(), fc.boolean(), fc.constant(null)),
    tree: fc.dictionary(key, fc.oneof({ maxDepth: 3 }, self("leaf"), fc.array(self("leaf")), self("tree")), {
      noNullPrototype: true,
    }),
  }));

  test("any JSON comes back as it was written, in any encoding", () => {
    fc.assert(
      fc.property(tree, fc.constantFrom("utf8", "utf16le"), (Data, encoding) => {
        const bytes = Buffer.from(
          `\ufeff${JSON.stringify({ ...sinkSettings("Probe"), Data }, null, "\t")}`,
          encoding,
        );
        expect(load(bytes).made[0].context.configuration("data")).toEqual(Data);
      }),
    );
  });

  test("a file that is cut off anywhere is refused", () => {
    const whole = JSON.stringify(sinkSettings("Probe", { a: [1.5, "é\n", null], b: { c: true } }));
    for (let length = 0; length < whole.length; length++) {
      expect(inspect(whole.slice(0, length)).errors).toEqual([expect.stringContaining("Invalid JSON")]);
    }
  });

  test("no section of any shape gives anything but a logger or a ConfigurationError", () => {
    const words = [
      "WriteTo",
      "AuditTo",
      "Enrich",
      "Filter",
      "Destructure",
      "MinimumLevel",
      "Override",
      "Default",
      "ControlledBy",
      "LevelSwitches",
      "FilterSwitches",
      "Properties",
      "Remove",
      "Types",
      "Name",
      "Args",
      "type",
      "0",
      "",
      "$a",
      "Probe",
      "Logger",
      "Async",
      "configure",
      "configureLogger",
      "levelSwitch",
      "With",
      "Debug",
      "WithSensitiveDataMasking",
      "options",
      "Operators",
      "constructor",
      "//",
      "LogCrashes",
    ];
    const word = fc.constantFrom(...words);
    const { value } = fc.letrec((self) => ({
      value: fc.oneof(
        { maxDepth: 6 },
        word,
        fc.constantFrom(null, 1, true),
        fc.array(self("value"), { maxLength: 2 }),
        fc.dictionary(word, self("value"), { maxKeys: 3 }),
        fc.record({ Name: word, Args: self("value") }),
      ),
    }));
    fc.assert(
      fc.property(fc.dictionary(word, value, { maxKeys: 2 }), (Serilog) => {
        const { errors } = inspect({ Serilog });
        if (errors.length > 0)
          expect(() => ReadFrom.configuration({ Serilog }, { plugins: [probe().plugin] })).toThrow(
            "The logging configuration has",
          );
        for (const error of errors) expect(error).toMatch(/^appsettings\.json:\d+:\d+ /);
      }),
      { numRuns: 400 },
    );
  });
});
