import { LogContext } from "hushlog";
import { describe, expect, test } from "vitest";
import { runNode, temporaryApp } from "../../../../tests/support/apps.js";
import { enabledLevels, inspect, load, sinkSettings } from "../../../../tests/support/settings.js";

const numbered = (n) => ({ Name: "Probe", Args: { n } });
const numbersOf = (settings, options) => load(settings, options).made.map(({ args }) => args.n);
const overlay = (settings) => ({ files: { "appsettings.Production.json": settings } });

describe("lists", () => {
  test.each([
    ["short", { WriteTo: ["Probe"] }, [undefined]],
    ["long", { WriteTo: [numbered(1)] }, [1]],
    ["keyed", { WriteTo: { b: numbered(2), A: numbered(1) } }, [1, 2]],
    ["colon", { "WriteTo:Extra": numbered(2), "WriteTo:0:Name": "Probe", "WriteTo:0:Args:n": 1 }, [1, 2]],
    ["unbracketed", { WriteTo: numbered(1) }, [1]],
    ["bare", { WriteTo: "Probe" }, [undefined]],
    ["mixed", { WriteTo: [numbered(1), "Probe"] }, [undefined, 1]],
  ])("the %s syntax is read", (_name, Serilog, expected) => {
    expect(numbersOf({ Serilog })).toEqual(expected);
  });

  test("wrappers and sub-loggers nest, each with its own level", () => {
    const inner = {
      Name: "Logger",
      Args: {
        configureLogger: {
          Properties: { In: "sub" },
          WriteTo: [{ Name: "Probe", Args: { restrictedToMinimumLevel: "Warning" } }],
        },
      },
    };
    const conditional = { Name: "Conditional", Args: { expression: "N > 1", configureSink: [inner] } };
    const { logger, events } = load(
      sinkSettings("FallbackChain", {
        configureSink: [conditional],
        configureFallback: ["Probe"],
        configureSubsequentFallbacks: [["Probe"]],
      }),
    );
    logger.error("{N}", 1);
    logger.information("{N}", 2);
    logger.error("{N}", 3);
    expect(events.map((event) => event.properties)).toEqual([{ N: 3, In: "sub" }]);
  });

  test("a sink knows that it audits", () => {
    const { made } = load({ Serilog: { WriteTo: ["Probe"], AuditTo: ["Probe"] } });
    expect(made.map(({ context }) => context.isAudit)).toEqual([false, true]);
  });
});

describe("levels and switches", () => {
  test("an override takes a level, a number or a switch, and its source may hold colons", () => {
    const Override = { db: "error", "app:http": 1, web: "$web" };
    const { logger } = load({ Serilog: { LevelSwitches: { web: "Fatal" }, MinimumLevel: { Override } } });
    expect(
      ["db.pool", "app:http", "web", "other"].map((source) => enabledLevels(logger.forContext(source))),
    ).toEqual(["EF", "DIWEF", "F", "IWEF"]);
  });

  test("the app is handed each switch, and can turn it", () => {
    const handed = {};
    const keep = (name, created) => Object.assign(handed, { [name]: created });
    const { logger, events } = load(
      sinkSettings(
        "Probe",
        {},
        {
          LevelSwitches: { app: "Error" },
          FilterSwitches: { only: "N = 1" },
          MinimumLevel: { Default: "Verbose", ControlledBy: "$app", Override: { db: "Fatal", web: "$app" } },
          Filter: [{ Name: "ControlledBy", Args: { switch: "$only" } }],
        },
      ),
      { onLevelSwitchCreated: keep, onFilterSwitchCreated: keep },
    );
    expect(Object.keys(handed)).toEqual(["$app", "only", "db"]);
    handed.$app.minimumLevel = "Debug";
    handed.db.minimumLevel = "Warning";
    handed.only.expression = "N = 2";
    for (const n of [1, 2]) logger.debug("{N}", n);
    expect(events.map((event) => event.properties.N)).toEqual([2]);
    expect(enabledLevels(logger.forContext("db"))).toBe("WEF");
  });

  test.each([
    [{ LevelSwitches: { app: "Debug" }, MinimumLevel: { ControlledBy: "app" } }, 'Did you mean "$app"?'],
    [{ MinimumLevel: { ControlledBy: "app" } }, '"app" is not declared in LevelSwitches.'],
    [{ LevelSwitches: { app: "Loud" }, MinimumLevel: { ControlledBy: "$app" } }, '"Loud" is not a level.'],
    [{ MinimumLevel: { Overrides: { db: "Error" } } }, 'Did you mean "Override"?'],
    [{ MinimumLevel: { Override: ["db"] } }, "Expected levels by source"],
    [{ MinimumLevel: ["Debug"] }, "Expected a level"],
    [{ FilterSwitches: { f: "N = = 1" } }, "FilterSwitches.f"],
  ])("%j is one error", (Serilog, message) => {
    expect(inspect({ Serilog }).errors).toEqual([expect.stringContaining(message)]);
  });
});

test("Properties are text, come after the enrichers, and keep %NAME%", () => {
  const text =
    '{"Serilog":{"WriteTo":["Probe"],"Enrich":["FromLogContext"],"Properties":{"V":1.10,"On":true,"Home":"%SITE%","Zone":"file"}}}';
  const { logger, events } = load(text, { env: { SITE: "north" } });
  LogContext.run({ Zone: "context" }, () => logger.information("m"));
  expect(events[0].properties).toEqual({ V: "1.10", On: "True", Home: "%SITE%", Zone: "context" });
});

describe("the Hushlog section", () => {
  test("adds to lists, and replaces single values", () => {
    const { logger, made, events } = load({
      Hushlog: { WriteTo: [numbered(2)], MinimumLevel: { Default: "Error" }, Properties: { B: "node" } },
      Serilog: {
        WriteTo: [numbered(1)],
        MinimumLevel: { Default: "Debug", Override: { db: "Verbose" } },
        Properties: { A: "both", B: ".NET" },
      },
    });
    logger.error("m");
    expect(made.map(({ args }) => args.n)).toEqual([1, 2]);
    expect([enabledLevels(logger), enabledLevels(logger.forContext("db"))]).toEqual(["EF", "VDIWEF"]);
    expect(events[0].properties).toEqual({ A: "both", B: "node" });
  });

  test("Remove drops inherited entries at any depth without reading them, and keeps its own", () => {
    const Serilog = {
      WriteTo: [numbered(1), { Name: "Async", Args: { configure: [{ Name: "Private", Args: { a: 1 } }] } }],
    };
    const settings = { Serilog, Hushlog: { Remove: ["probe", "Private"], WriteTo: [numbered(2)] } };
    expect(load(settings)).toMatchObject({ made: [{ args: { n: 2 } }], said: [] });
  });

  test("Remove takes an entry's key, and in an overlay drops what the file's own Hushlog section gave", () => {
    const settings = { Hushlog: { WriteTo: { Main: numbered(1), Extra: numbered(2) } } };
    expect(numbersOf(settings, overlay({ Hushlog: { Remove: ["Extra"] } }))).toEqual([1]);
  });

  test("a typo in Remove is an error", () => {
    const { errors } = inspect({ ...sinkSettings("Console"), Hushlog: { Remove: ["Consle", "Seq"] } });
    expect(errors).toEqual([expect.stringContaining('Did you mean "Console"?')]);
  });
});

test("LogCrashes logs an uncaught exception, and the process still fails", async () => {
  const cwd = temporaryApp({
    "appsettings.json": { ...sinkSettings("Console"), Hushlog: { LogCrashes: { timeout: "00:00:02" } } },
    "app.js":
      'import { ReadFrom } from "hushlog"; ReadFrom.configuration().createLogger(); throw new Error("lost");',
  });
  expect(await runNode(["app.js"], { cwd })).toMatchObject({
    stdout: expect.stringMatching(/FTL.*\nError: lost/),
    code: 1,
  });
  expect(await runNode(["app.js"], { cwd, env: { Hushlog__LogCrashes: "false" } })).toMatchObject({
    stdout: "",
    code: 1,
  });
});
