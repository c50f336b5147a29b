// Every JSON example of a configuration in the reference documents loads.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createScanner, parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { sharedFolder } from "../support/cases.js";

const folder = join(sharedFolder, "reference");
const START =
  /^(?:\{\s*"(?:Serilog|Masking|CustomSection|version|Args|Name": "Console)"|"(?:Serilog|MinimumLevel|WriteTo|Filter|Destructure|WriteTo:\w+)":)/gm;
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET, END] = [1, 2, 3, 4, 17];

/** The object or member that starts `text`, up to its closing bracket or the end of its block. */
function exampleAt(text) {
  const block = text.split("```")[0];
  const scanner = createScanner(block, true);
  for (let depth = 0, token = scanner.scan(); token !== END; token = scanner.scan()) {
    if (token === OPEN_BRACE || token === OPEN_BRACKET) depth++;
    if ((token === CLOSE_BRACE || token === CLOSE_BRACKET) && --depth === 0)
      return block.slice(0, scanner.getPosition());
  }
  return block;
}

function examplesOf(file) {
  const text = readFileSync(join(folder, file), "utf8").replace(/^\|\n/gm, "");
  const examples = [];
  let end = 0;
  for (const { index } of text.matchAll(START)) {
    if (index < end) continue;
    const example = exampleAt(text.slice(index));
    end = index + example.length;
    const json = example.startsWith("{") ? example : `{${example}}`;
    const faults = [];
    const value = parse(json, faults, { allowTrailingComma: true });
    examples.push({
      name: `${file.slice(0, 3)} #${examples.length + 1}`,
      json,
      value,
      isValid: faults.length === 0,
    });
  }
  return examples;
}

const CONNECTION_STRING = `InstrumentationKey=${"0".repeat(8)}-0000-0000-0000-${"0".repeat(12)};IngestionEndpoint=http://127.0.0.1:1/`;

/** A fragment is put where it belongs. */
function filesFor({ json, value }) {
  const text = json
    .replace("<YOUR_AI_CONNECTION_STRING>", CONNECTION_STRING)
    .replace(/"(?:Sample|My\w+)\.[\w.]*?(Policy|Operator|Themes)(?:::\w+)?, [\w.]+"/g, '"./own.js#$1"');
  const settings = (Serilog) => ({ "appsettings.json": `{ "Serilog": ${Serilog} }` });
  if ("Serilog" in value) return { "appsettings.json": text };
  if ("Name" in value) return settings(`{ "WriteTo": [${text}] }`);
  if ("Args" in value) {
    const { encoding, theme } = value.Args;
    return settings(
      JSON.stringify({
        WriteTo: [
          { Name: "File", Args: { path: "a.log", encoding } },
          { Name: "Console", Args: { theme } },
        ],
      }),
    );
  }
  if (!("Masking" in value)) return settings(text);
  const Enrich = [{ Name: "WithSensitiveDataMasking", Args: { options: { Profile: "masking.json" } } }];
  return { ...settings(JSON.stringify({ Enrich })), "masking.json": text };
}

const APP = {
  "own.js": `
    import { AnsiConsoleTheme, RegexMaskingOperator } from "hushlog";
    export class Policy { tryDestructure() {} }
    export class Operator extends RegexMaskingOperator { constructor() { super(/M-\\d+/); } }
    export const Themes = AnsiConsoleTheme.Code;`,
  // Nothing is logged, so no sink reaches the address that an example gives.
  "app.js": 'import { ReadFrom } from "hushlog"; await ReadFrom.configuration().createLogger().close();',
};

const examples = readdirSync(folder).flatMap(examplesOf);

test("the examples are found", () => {
  expect(
    examples.map(({ name, isValid }) => `${name}${isValid ? "" : " is not JSON"}`).join(", "),
  ).toMatchInlineSnapshot(
    `"003 #1, 004 #1, 005 #1, 006 #1, 006 #2, 009 #1, 009 #2 is not JSON, 009 #3, 009 #4 is not JSON, 009 #5, 009 #6, 009 #7, 009 #8, 009 #9, 009 #10, 009 #11, 009 #12 is not JSON, 009 #13, 009 #14 is not JSON, 009 #15, 009 #16, 009 #17 is not JSON, 009 #18, 013 #1, 013 #2, 014 #1, 014 #2, 014 #3, 014 #4"`,
  );
});

test.each(examples.filter(({ isValid }) => isValid))("$name loads", async (example) => {
  const cwd = temporaryApp({ ...APP, ...filesFor(example) });
  expect(await runNode(["app.js"], { cwd, env: { TEMP: cwd } })).toMatchObject({ stderr: "", code: 0 });
});
