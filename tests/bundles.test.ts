import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createRequire, SourceMap } from "node:module";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";
import { bundled } from "./support/bundling.js";
import { repositoryRoot } from "./support/folders.js";

const logging = (names, enrichers) => `
  import { consoleSink, LoggerConfiguration, ${names} } from "hushlog";
  new LoggerConfiguration()${enrichers}.writeTo(consoleSink({ outputTemplate: "{Message:lj}" }))
    .createLogger().information("Café {To}", "kim@example.com");`;

/** Runs a script with the web's globals alone, and returns what it printed. */
function printedBy(script) {
  const lines = [];
  const print = (line) => lines.push(line);
  const console = { log: print, warn: print, error: print };
  runInNewContext(script, { console, TextEncoder, TextDecoder, URL, performance, setTimeout, atob, btoa });
  return lines;
}

test.each([
  ["mask alone", 10, 'import { mask } from "hushlog"; console.log(mask("kim", "REDACTED"));', "REDACTED"],
  ["a logger with the console sink", 90, logging("", ""), "Café kim@example.com"],
  [
    "a masked logger",
    190,
    logging("withSensitiveDataMasking", ".enrich(withSensitiveDataMasking())"),
    "Café ***MASKED***",
  ],
])(
  "minified for a browser, %s is at most %i KB and works without Node",
  async (_name, limit, program, line) => {
    const script = await bundled(temporaryApp(), program, { minify: true, format: "iife" });
    expect(printedBy(script)).toEqual([line]);
    expect(Buffer.byteLength(script)).toBeLessThanOrEqual(limit * 1000);
  },
);

test("a browser's bundle escapes JSON as Node does", async () => {
  const body = String.raw`
    const text = 'a "long" text with \\ \n\t\f\b\x1b\x7f é 😀 and half of one: \ud83d'.repeat(100);
    const error = Object.assign(new Error(text), { stack: text, text });
    const emit = (event) => console.log(new CompactJsonFormatter().format(event.with({ timestamp: new Date(0) })));
    new LoggerConfiguration().writeTo({ emit }).createLogger().error(error, text, { text, short: '"' });`;
  const program = `import { CompactJsonFormatter, LoggerConfiguration } from "hushlog"; ${body}`;
  const [inBrowser] = printedBy(await bundled(temporaryApp(), program, { format: "iife" }));
  const onNode = execFileSync(process.execPath, ["--input-type=module", "-e", program], {
    cwd: repositoryRoot,
  });
  expect(JSON.parse(inBrowser).short).toBe('"');
  expect(`${inBrowser}\n`).toBe(String(onNode));
});

test("a browser's bundle reads records with hushlog/extras, and an edge runtime's always", async () => {
  const program = `
    import { createMasker } from "hushlog";
    console.log(JSON.stringify(createMasker().maskObject([{ name: "pwd", value: "a" }, { kty: "oct", k: "b" }])));`;
  const folder = temporaryApp();
  const scripts = await Promise.all([
    bundled(folder, program, { format: "iife" }),
    bundled(folder, `import "hushlog/extras"; ${program}`, { format: "iife" }),
    bundled(folder, program, { format: "iife", conditions: ["edge-light"] }),
  ]);
  const results = scripts.map((script) => JSON.parse(printedBy(script)[0]));
  expect(results.map(([pair]) => pair.value)).toEqual(Array(3).fill("***MASKED***"));
  expect(results.map(([, key]) => key.k)).toEqual(["b", "***MASKED***", "***MASKED***"]);
});

const XML = {
  SerializedKeys: ["Value"],
  MaskXmlSerializedEnabled: true,
  Rules: { Nick: { Formatters: [{ Format: "REDACTED" }] } },
};
const masking = (options) =>
  `.enrich(withSensitiveDataMasking(${JSON.stringify(options)})).writeTo(consoleSink({ outputTemplate: "{Message:l}" }))`;

test.each([
  [
    "a culture",
    '.writeTo(consoleSink({ outputTemplate: "{Message:l}", formatProvider: "de-DE" }))',
    1.5,
    "1,5",
  ],
  ["a pattern", masking({ operators: [{ pattern: "M-\\d+" }] }), "M-12", "***MASKED***"],
  [
    "a profile",
    masking({ profile: XML }),
    "<user><Nick>kimberly</Nick></user>",
    "<user><Nick>REDACTED</Nick></user>",
  ],
  [
    "PersonalData",
    masking({ operators: ["PersonalData"] }),
    { dateOfBirth: "1990-01-02" },
    '{dateOfBirth="***MASKED***"}',
  ],
  [
    "RandomLooking",
    masking({ operators: ["RandomLooking"] }),
    "q7Zp2LxV9tRk4WmB8sYd3HfJ6nCg1AeU",
    "***MASKED***",
  ],
])(
  "in a browser, %s is refused at set-up without hushlog/extras, and works with it",
  async (_name, steps, value, line) => {
    const program = `
    import { consoleSink, LoggerConfiguration, withSensitiveDataMasking } from "hushlog";
    const logger = new LoggerConfiguration()${steps}.createLogger();
    logger.information("{Value}", ${JSON.stringify(value)});`;
    const folder = temporaryApp();
    const [without, withExtras, forEdge] = await Promise.all([
      bundled(folder, program, { format: "iife" }),
      bundled(folder, `import "hushlog/extras"; ${program}`, { format: "iife" }),
      bundled(folder, program, { format: "iife", conditions: ["edge-light"] }),
    ]);
    expect(() => printedBy(without)).toThrow('import "hushlog/extras"');
    expect([...printedBy(withExtras), ...printedBy(forEdge)]).toEqual([line, line]);
  },
);

const { exports: entries } = JSON.parse(readFileSync(join(repositoryRoot, "package.json"), "utf8"));
const specifiers = Object.keys(entries)
  .filter((entry) => !entry.endsWith(".json"))
  .map((entry) => `hushlog${entry.slice(1)}`);

test.each(specifiers)("all of %s loads without Node, under the names that Node gets", async (specifier) => {
  const program = `import * as all from "${specifier}"; console.log(Object.keys(all).sort().join());`;
  const cwd = temporaryApp({ "app.mjs": program });
  const [names] = printedBy(await bundled(cwd, program, { format: "iife" }));
  expect(await runNode(["app.mjs"], { cwd })).toMatchObject({ stdout: `${names}\n`, stderr: "" });
});

test("a bundle holds one copy, whether the app imports or requires it", async () => {
  const program = 'import { Log } from "hushlog"; console.log(Log === require("hushlog").Log);';
  expect(printedBy(await bundled(temporaryApp(), program, { format: "iife" }))).toEqual([true]);
});

test("a bundle's source map leads to the line of TypeScript", async () => {
  const script = await bundled(temporaryApp(), logging("", ""), { minify: true, sourcemap: "inline" });
  const payload = JSON.parse(Buffer.from(script.split("base64,").at(-1), "base64"));
  const text = '"consoleSink takes named arguments';
  const before = script.slice(0, script.indexOf(text)).split("\n");
  const { originalSource, originalLine } = new SourceMap(payload).findEntry(
    before.length - 1,
    before.at(-1).length,
  );
  const source = payload.sourcesContent[payload.sources.indexOf(originalSource)];
  expect(originalSource).toMatch(/console-sink\.ts$/);
  expect(source.split("\n")[originalLine]).toContain(text);
});

const dist = join(repositoryRoot, "dist");
const commonJs = ["index.cjs", ...readdirSync(join(dist, "parts")).map((name) => `parts/${name}`)].map(
  (file) => readFileSync(join(dist, file), "utf8"),
);

test("on Node, each class has the name that it has in the source, and exists once, the command included", () => {
  const classes = commonJs.flatMap((code) => [
    ...code.matchAll(/^var (\w+) = class (?:(?!extends )(\w+) )?/gm),
  ]);
  const names = classes.map(([, variable, own = variable]) => own);
  expect(names.filter((name) => /^_|[a-z]\d$/.test(name))).toEqual([]);
  expect(names.filter((name) => name === "EventRecord")).toHaveLength(1);
  const exported = Object.entries(createRequire(import.meta.url)(join(dist, "index.cjs")));
  expect(exported.filter(([name, value]) => /^class /.test(value.toString()) && value.name !== name)).toEqual(
    [],
  );
});

test("the command runs on the library that a module of the app requires", async () => {
  const cwd = temporaryApp({
    "appsettings.json": { Serilog: { Enrich: ["./probe.cjs"], WriteTo: ["Console"] } },
    "probe.cjs": `
      console.log("Loaded already:", require.resolve("hushlog") in require.cache);
      module.exports = { enrich() {} };`,
  });
  const { stdout } = await runNode([join(dist, "bin.mjs"), "check"], { cwd });
  expect(stdout).toContain("Loaded already: true");
});
