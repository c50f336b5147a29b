import { LevelSwitch } from "hushlog";
import { describe, expect, test } from "vitest";
import { enabledLevels, inspect, load, sinkSettings } from "../../../../tests/support/settings.js";

const adds = (value) => `({ enrich: (_event, add) => add("By", ${value}) })`;
const pluginAdding = (value) =>
  `{ enrichers: { WithOwn: { aliases: ["Acme.Own"], create: () => ${adds(value)} } } }`;

const FILES = {
  "own/esm.mjs": `
    export const factory = ({ word = "factory" }) => ${adds("word")};
    export class Class { constructor({ word }) { this.word = word; } enrich(_event, add) { add("By", this.word); } }
    export const instance = ${adds('"instance"')};
    export class Statics { static Member = ${adds('"member"')}; }
    export const plugin = ${pluginAdding('"using"')};
    export default () => ${adds('"default"')};`,
  "own/common.cjs": `module.exports = () => ${adds('"commonjs"')}; module.exports.named = ${adds('"named"')};`,
  "own/compiled.cjs": `
    Object.defineProperty(exports, "__esModule", { value: true });
    function Old() {} Old.prototype.enrich = (_event, add) => add("By", "compiled");
    exports.default = Old;`,
  "node_modules/import-only/package.json": { type: "module", exports: { ".": { import: "./main.js" } } },
  "node_modules/import-only/main.js": `export default ${adds('"package"')}; export const named = ${adds('"export"')};`,
};

function enrichedBy(entry, { files, Hushlog, ...options } = {}) {
  const settings = { ...sinkSettings("Probe", {}, { Enrich: [entry] }), Hushlog };
  const { logger, events } = load(settings, { files: { ...FILES, ...files }, ...options });
  logger.information("m");
  return events[0].properties.By;
}

describe("a module path", () => {
  test.each([
    ["./own/esm.mjs#factory", "factory"],
    [".\\own\\esm.mjs#factory", "factory"],
    ["own/esm.mjs#factory", "factory"],
    [{ Name: "./own/esm.mjs#factory", Args: { word: "args" } }, "args"],
    [{ Name: "./own/esm.mjs#Class", Args: { word: "class" } }, "class"],
    [{ Name: "With", Args: { enricher: { $type: "./own/esm.mjs#Class", word: "typed" } } }, "typed"],
    ["./own/esm.mjs#instance", "instance"],
    ["./own/esm.mjs#Statics::Member", "member"],
    ["./own/esm.mjs", "default"],
    ["./own/common.cjs", "commonjs"],
    ["./own/common.cjs#named", "named"],
    ["./own/compiled.cjs", "compiled"],
    ["import-only", "package"],
    ["import-only#named", "export"],
  ])("%j is loaded", (entry, expected) => {
    expect(enrichedBy(entry)).toBe(expected);
  });

  test("can name a sink, which takes the level arguments of every sink", () => {
    const files = {
      "sink.cjs":
        "module.exports = (args) => ({ emit() { if ('restrictedToMinimumLevel' in args) throw 1; } });",
    };
    const { logger } = load(sinkSettings("./sink.cjs", { restrictedToMinimumLevel: "error" }), { files });
    logger.warning("passed over");
    logger.error("written");
    expect(logger.stats()).toMatchObject([{ name: "./sink.cjs", written: 1, failed: 0 }]);
  });

  test("can name a level switch, a filter, a policy and a class", () => {
    const files = {
      "own.cjs": `
        exports.level = () => globalThis.ownSwitch;
        exports.filter = { isEnabled: (event) => event.level !== "Fatal" };
        exports.Money = globalThis.OwnMoney = class { amount = 1; toString() { return "1 EUR"; } };
        exports.policy = { tryDestructure: (value) => (value.pin ? { pin: "none" } : undefined) };`,
    };
    globalThis.ownSwitch = new LevelSwitch("Warning");
    const { logger, events } = load(
      sinkSettings(
        "Probe",
        {},
        {
          LevelSwitches: { $own: "./own.cjs#level" },
          MinimumLevel: { ControlledBy: "$own" },
          Filter: ["./own.cjs#filter"],
          Destructure: ["./own.cjs#policy", { Name: "AsScalar", Args: { scalarType: "./own.cjs#Money" } }],
        },
      ),
      { files },
    );
    expect(enabledLevels(logger)).toBe("WEF");
    globalThis.ownSwitch.minimumLevel = "Debug";
    logger.debug("{@A} {@B}", { pin: 1 }, new globalThis.OwnMoney());
    logger.fatal("filtered");
    expect(events.map((event) => event.properties)).toEqual([{ A: { pin: "none" }, B: "1 EUR" }]);
  });

  test.each([
    ["./absent.js#x", {}, /"\.\/absent\.js#x" could not be loaded\. There is no file absent\.js/],
    ["absent-package#x", {}, /It is not installed/],
    ["./own/esm.mjs#factroy", {}, /no export named "factroy"\. Did you mean "factory"\?/],
    ["./m.mjs", { "m.mjs": "export const a = 1;" }, /no export named "default"\. It exports: a\./],
    ["./m.mjs", { "m.mjs": "await 1; export default 1;" }, /top-level await.*plugins option/],
    ["./m.ts", { "m.ts": "enum A { B }\nexport default A;" }, /TypeScript.*compiled \.js file/],
    ["./m.cjs", { "m.cjs": 'throw new Error("no database");' }, /could not be loaded\. no database/],
    ["./m.cjs", { "m.cjs": 'require("absent-inner");' }, /Cannot find module 'absent-inner'/],
    ["./m.cjs", { "m.cjs": "module.exports = async () => { throw 1; };" }, /gave a promise/],
    ["./m.cjs", { "m.cjs": "module.exports = () => {};" }, /did not give an enricher.*method named enrich/],
    [
      "./m.cjs",
      { "m.cjs": 'module.exports = () => { throw new Error("needs a tenant"); };' },
      /needs a tenant/,
    ],
  ])("%s that fails gives one error with the cause (%#)", (entry, files, error) => {
    const { errors } = inspect({ Serilog: { Enrich: [entry] } }, { files: { ...FILES, ...files } });
    expect(errors).toEqual([expect.stringMatching(error)]);
  });
});

describe("plugins", () => {
  const dependency = (hushlog, main) => ({
    "package.json": { dependencies: { "acme-own": "1", "not-installed": "1", "import-only": "1" } },
    "node_modules/acme-own/package.json": { hushlog },
    [`node_modules/acme-own/${main}`]: `exports.plugin = ${pluginAdding('"discovered"')};`,
  });

  test("Using adds a module's names, and its .NET aliases", () => {
    const Hushlog = { Using: ["Acme.Logging", "./own/esm.mjs"] };
    expect(enrichedBy("withown", { Hushlog })).toBe("using");
    expect(enrichedBy({ Name: "With", Args: { enricher: "Acme.Own, Acme, Version=1.0" } }, { Hushlog })).toBe(
      "using",
    );
  });

  test("the plugins option takes a module, and may stand in for a module path", () => {
    const create = () => ({ enrich: (_event, add) => add("By", "option") });
    const plugins = [{ plugin: { enrichers: { "./gone.js#own": { create } } } }];
    expect(enrichedBy("./gone.js#own", { plugins })).toBe("option");
  });

  test.each([
    [true, "index.js"],
    ["./lib/p.js", "lib/p.js"],
    [{ plugin: "./lib/p.js" }, "lib/p.js"],
  ])("a dependency with the hushlog field %j is discovered", (field, main) => {
    expect(enrichedBy("WithOwn", { files: dependency(field, main) })).toBe("discovered");
  });

  test("a package without the field, or that the app does not depend on, is never loaded", () => {
    for (const files of [
      dependency(undefined, "index.js"),
      { ...dependency(true, "index.js"), "package.json": {} },
    ]) {
      expect(inspect({ Serilog: { Enrich: ["WithOwn"] } }, { files }).errors).toEqual([
        expect.stringContaining('"WithOwn" is not an enricher'),
      ]);
    }
  });

  test("something that is not a plugin is refused", () => {
    const { errors } = inspect({ Serilog: { Using: ["./own/common.cjs"] } }, { files: FILES });
    expect(errors).toEqual([expect.stringContaining("A plugin must be an object")]);
    expect(() => load({}, { plugins: [{ sinks: { Bare: () => {} } }] })).toThrow(
      "sinks.Bare must be an object with a create function",
    );
  });

  test("Types maps a .NET type, or a static member of one, to a module", () => {
    const Types = {
      "App.Tenant, App": "./own/esm.mjs#instance",
      "App.Statics": "./own/esm.mjs#Statics",
      "App.All::One": "./own/common.cjs#named",
    };
    const by = (enricher) => enrichedBy({ Name: "With", Args: { enricher } }, { Hushlog: { Types } });
    expect(["app.tenant", "App.Statics::Member, App", "App.All::One, App"].map(by)).toEqual([
      "instance",
      "member",
      "named",
    ]);
  });
});
