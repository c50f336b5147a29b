// Compiles masking's WebAssembly text to a TypeScript file beside it. With --check: fails if that is stale instead.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import loadWabt from "wabt";
import { root } from "./build/workspace.mjs";

const SOURCE = `${root}packages/masking/src/scanning/byte-scan.wat`;
const TARGET = SOURCE.replace(/wat$/, "wasm.ts");

const module = (await loadWabt()).parseWat(SOURCE, readFileSync(SOURCE, "utf8"));
module.validate();
const text = `// Written by \`npm run reports\` from byte-scan.wat.

export const BYTE_SCAN_IN_BASE64 =
  "${Buffer.from(module.toBinary({}).buffer).toString("base64")}";
`;

if (!process.argv.includes("--check")) {
  writeFileSync(TARGET, text);
} else if (!existsSync(TARGET) || readFileSync(TARGET, "utf8") !== text) {
  console.error("byte-scan.wasm.ts is out of date. Run: npm run reports");
  process.exitCode = 1;
}
