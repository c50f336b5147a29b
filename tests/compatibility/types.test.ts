import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { typeChecked } from "../support/type-check.js";

const DECLARATION = /^(?:export )?(interface|type|class|const|function) (\w+)(<)?/;

/** Options that take more than they did. Code that reads a level or a name back from one meets the wider type. */
const WIDENED =
  `ColorRule ConsoleSinkArgs HoldUntilErrorSinkArgs HttpContextDataArgs OperationOptions OperatorName
  RequestLoggingOptions SampleSinkArgs SinkOptions`.split(/\s+/);

/** Declares each export of a report as `Was…`, in terms of today's names, and assigns one to the other. */
function programFor(report) {
  const code = [...report.matchAll(/^```ts\n(.*?)^```/gms)].map(([, section]) => section).join("");
  const exported = new Set([...code.matchAll(/^export \{ (\w+) \}/gm)].map(([, name]) => name));
  const lines = [`import type { ${[...exported.add("ReadFrom").add("plugin")].join(", ")} } from "hushlog";`];
  const declarations = code
    // Two classes with protected members never match.
    .replace(/^ +protected .*\n/gm, "")
    .split(/^(?=export |interface |type |class |const )/m)
    .filter((text) => DECLARATION.test(text));
  // The root's `ReadFrom` and `plugin` come last, and take the place of the packages' own.
  const byName = new Map(declarations.map((text) => [DECLARATION.exec(text).slice(1, 3).join(), text]));
  for (const text of byName.values()) {
    const [, kind, name, isGeneric] = DECLARATION.exec(text);
    const declared = `declare ${text.replace(/^export /, "")}`;
    if (!exported.has(name)) {
      lines.push(declared);
      continue;
    }
    const isType = kind === "interface" || kind === "type";
    const type = isType ? `${name}${isGeneric ? "<{ id: 1 }>" : ""}` : name;
    const [now, was] = [type, `Was${type}`].map((each) => (isType ? each : `typeof ${each}`));
    lines.push(declared.replace(` ${name}`, ` Was${name}`), `(it: ${now}): ${was} => it; // uses ${name}`);
    if (isType) lines.push(`(it: ${was}): ${now} => it; // supplies ${name}`);
  }
  return lines.join("\n");
}

test("what a program of version 0.1.0 calls, passes and implements still compiles", async () => {
  const program = programFor(readFileSync(join(import.meta.dirname, "fixtures/0.1.0/api-report.md"), "utf8"));
  const { refused, stdout } = await typeChecked(program);
  const checks = refused.map((line) => line.split("// ").at(-1));
  expect(checks.sort(), stdout).toEqual(WIDENED.map((name) => `uses ${name}`));
});
