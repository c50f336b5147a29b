// Compiles each WebAssembly text to a TypeScript file beside it. With --check: fails if one is stale instead.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import loadWabt from "wabt";
import { root } from "./build/workspace.mjs";

const SOURCES = {
  BYTE_SCAN: "packages/masking/src/scanning/byte-scan.wat",
  MEMBER_RUNS: "packages/logger/src/rendering/json/member-runs.wat",
};

const wabt = await loadWabt();
for (const [name, source] of Object.entries(SOURCES)) {
  const target = root + source.replace(/wat$/, "wasm.ts");
  const module = wabt.parseWat(source, readFileSync(root + source, "utf8"));
  module.validate();
  const text = `// Written by \`npm run reports\` from ${basename(source)}.

export const ${name}_IN_BASE64 =
  "${Buffer.from(module.toBinary({}).buffer).toString("base64")}";
`;
  if (!process.argv.includes("--check")) {
    writeFileSync(target, text);
  } else if (!existsSync(target) || readFileSync(target, "utf8") !== text) {
    console.error(`${basename(target)} is out of date. Run: npm run reports`);
    process.exitCode = 1;
  }
}
