// Runs the fenced blocks of every page, in order, in a folder of that page's own. CONTRIBUTING.md has the rules.
import { spawn } from "node:child_process";
import { chmodSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { transformSync } from "esbuild";
import { parse } from "jsonc-parser";
import { expect, test } from "vitest";
import { outcomeOf, runNode, temporaryApp } from "../support/apps.js";
import { repositoryRoot, writeFiles } from "../support/folders.js";
import { blocksOf, pages } from "./blocks.js";

const installed = readdirSync(join(repositoryRoot, "node_modules")).filter(
  (name) => !name.startsWith(".") && name !== "hushlog",
);

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "es2023",
    module: "nodenext",
    types: ["node"],
  },
};

const LOAD_SETTINGS = `
  import { ReadFrom } from "hushlog";
  await ReadFrom.configuration(process.argv[2]).createLogger().close();`;

const withoutTimes = (text) =>
  text
    .replace(/(\d{4}-\d\d-\d\d[T ])?\d\d:\d\d:\d\d(\.\d+)?(Z| ?[+-]\d\d:\d\d)?/g, "<time>")
    .replace(/\d+(\.\d+)? ms\b/g, "<elapsed>")
    .trimEnd();

const compile = (code) => transformSync(code, { loader: "ts", target: "node20", format: "esm" }).code;

function runShell(code, cwd) {
  const { FORCE_COLOR, NO_COLOR, NODE_ENV, ...env } = process.env;
  env.PATH = `${join(cwd, "node_modules/.bin")}${delimiter}${env.PATH}`;
  return outcomeOf(
    spawn("sh", ["-ec", code], { cwd, env, timeout: 55_000, stdio: ["ignore", "pipe", "pipe"] }),
  );
}

/** Writes a block's files, and returns its outcome if it is one that runs. */
function runBlock({ line, language, code, title, isRun }, cwd) {
  const name = title ?? `line-${line}.${language.replace("jsonc", "json")}`;
  const script = name.replace(/\.ts$/, ".js");
  writeFiles(cwd, { [name]: code, ...(language === "ts" && { [script]: compile(code) }) });
  if (language === "json" || language === "jsonc") {
    const faults = [];
    const value = parse(code, faults, { allowTrailingComma: true });
    expect(faults, `the JSON at line ${line}`).toEqual([]);
    const hasSection = Object.keys(value).some((key) => /^(serilog|hushlog)$/i.test(key));
    // An overlay is only half a configuration: it loads with the file beneath it.
    const source = name.replace(/^appsettings\.\w+\.json$/, "appsettings.json");
    const env = { DOTNET_ENVIRONMENT: /^appsettings\.(\w+)\.json$/.exec(name)?.[1] };
    return hasSection ? runNode(["load-settings.js", source], { cwd, env }) : undefined;
  }
  if (language === "ts" || language === "js") return runNode(title ? ["--check", script] : [script], { cwd });
  return isRun ? runShell(code, cwd) : undefined;
}

const withExamples = pages.filter((page) => blocksOf(page).length > 0);

test.each(withExamples)("the examples of %s work as shown", { timeout: 300_000 }, async (page) => {
  const command = `#!/bin/sh\nexec "${process.execPath}" "${join(repositoryRoot, "dist/bin.mjs")}" "$@"\n`;
  const cwd = temporaryApp(
    { "tsconfig.json": TSCONFIG, "load-settings.js": LOAD_SETTINGS, "node_modules/.bin/hushlog": command },
    installed,
  );
  chmodSync(join(cwd, "node_modules/.bin/hushlog"), 0o755);
  // The README's first step, which its first example builds on.
  if (page === "README.md") await runShell("hushlog init", cwd);
  const blocks = blocksOf(page);
  for (const block of blocks) {
    const outcome = await runBlock(block, cwd);
    const place = `${page}:${block.line}\n${outcome?.stderr}`;
    if (outcome !== undefined) expect.soft(outcome.code, place).toBe(0);
    if (block.output !== undefined)
      expect.soft(withoutTimes(outcome.stdout), place).toBe(withoutTimes(block.output));
  }
  if (blocks.some((block) => block.language === "ts")) {
    const { stdout, code } = await runNode(["node_modules/typescript/bin/tsc", "-p", "."], { cwd });
    expect({ stdout, code }).toEqual({ stdout: "", code: 0 });
  }
});
