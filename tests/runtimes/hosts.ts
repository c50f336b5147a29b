// Each runs a program on one real runtime, and gives the lines of its output, from every stream.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { outcomeOf, runNode, temporaryApp } from "../support/apps.js";
import { bundled } from "../support/bundling.js";
import { writeFiles } from "../support/folders.js";

const installed = (path) => join(import.meta.dirname, "node_modules", path);
const linesOf = (text) => text.split("\n").filter(Boolean);

export function start(command, args, cwd) {
  const { FORCE_COLOR, NODE_ENV, ...inherited } = process.env;
  const env = { ...inherited, PWD: cwd, NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
  const child = spawn(command, args, { cwd, env, timeout: 50_000, killSignal: "SIGKILL" });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

export const runBun = (args, cwd) => outcomeOf(start(installed(".bin/bun"), args, cwd));

const DENO_PERMISSIONS = ["--allow-env", "--allow-read", "--allow-sys", "--allow-write"];

/** The runtimes that have files, and load the package themselves. */
export const WITH_FILES = {
  Bun: (file, cwd) => runBun(["--no-install", file], cwd),
  Deno: (file, cwd) =>
    outcomeOf(
      start(
        installed(".bin/deno"),
        ["run", ...DENO_PERMISSIONS, "--no-lock", "--node-modules-dir=manual", file],
        cwd,
      ),
    ),
};

/** As a worker's handler runs it: the imports at the top, and the rest in `main`. */
function asFunction(program) {
  const imports = /^\s*import .*;$/gm;
  return `${program.match(imports).join("\n")}\nasync function main() {\n${program.replace(imports, "")}\n}\n`;
}

const workerd = (date, flags) => async (program) => {
  const cwd = temporaryApp();
  const worker = `${asFunction(program)}export default { test: main };`;
  writeFiles(cwd, {
    "worker.js": await bundled(cwd, worker, { conditions: ["workerd", "worker", "browser"] }),
    "config.capnp": `
      using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "app", worker = (
        modules = [(name = "worker.js", esModule = embed "worker.js")],
        compatibilityDate = "${date}", compatibilityFlags = ${JSON.stringify(flags)}))]);`,
  });
  const { stdout, stderr, code } = await outcomeOf(
    start(installed(".bin/workerd"), ["test", "config.capnp"], cwd),
  );
  if (code !== 0) throw new Error(stdout + stderr);
  return linesOf(stdout + stderr).filter((line) => !/\[ (?:TEST|PASS) \]/.test(line));
};

/** Next.js adds `AsyncLocalStorage` to edge-runtime, and a `process` with `env`, whose methods throw. */
async function edge(program) {
  const cwd = temporaryApp();
  const options = { format: "iife", conditions: ["edge-light", "worker", "browser"] };
  writeFiles(cwd, {
    "function.js": await bundled(cwd, `${asFunction(program)}globalThis.main = main;`, options),
    "host.mjs": `
      import { AsyncLocalStorage } from "node:async_hooks";
      import { readFileSync } from "node:fs";
      import edge from "${pathToFileURL(installed("edge-runtime/dist/index.js"))}";
      const refuse = () => { throw new Error("A Node.js API is used"); };
      const methods = Object.keys(process).filter((name) => typeof process[name] === "function");
      const limited = { env: {}, ...Object.fromEntries(methods.map((name) => [name, refuse])) };
      const runtime = new edge.EdgeRuntime({
        initialCode: readFileSync("function.js", "utf8"),
        extend: (context) => Object.assign(context, { AsyncLocalStorage, process: limited }),
      });
      await runtime.evaluate("main()");`,
  });
  const { stdout, stderr, code } = await runNode(["host.mjs"], { cwd });
  if (code !== 0) throw new Error(stdout + stderr);
  return linesOf(stdout + stderr);
}

const END = "The page has ended.";
const CHROMIUM_FLAGS = [
  ...["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
  ...[
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
  ],
  // It refuses to start as root otherwise.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

async function chromium(program) {
  const cwd = temporaryApp();
  const page = `${asFunction(program)}main().catch((fault) => console.log(fault.stack)).then(() => console.log("${END}"));`;
  writeFiles(cwd, {
    "page.js": await bundled(cwd, page, { format: "iife", minify: true }),
    "page.html": '<!doctype html><meta charset="utf-8"><script src="page.js"></script>',
  });
  const args = [
    ...CHROMIUM_FLAGS,
    "--allow-file-access-from-files",
    "--enable-logging=stderr",
    `--user-data-dir=${join(cwd, "profile")}`,
  ];
  const browser = start(
    process.env.CHROMIUM ?? "chromium",
    [...args, pathToFileURL(join(cwd, "page.html")).href],
    cwd,
  );
  let log = "";
  browser.stderr.setEncoding("utf8").on("data", (text) => {
    log += text;
    if (text.includes(END) || /"Uncaught \w*Error/.test(text)) browser.kill();
  });
  await once(browser, "close");
  const messages = [...log.matchAll(/:CONSOLE[^\]]*\] "(.*?)", source: /gs)].map(([, message]) => message);
  if (messages.pop() !== END) throw new Error(log);
  return linesOf(messages.join("\n"));
}

/** The runtimes without files. `context` is the most that `LogContext` can do there. */
export const WITHOUT_FILES = [
  { name: "workerd with nodejs_compat", run: workerd("2026-06-01", ["nodejs_compat"]), context: "await" },
  {
    name: "workerd with nodejs_compat of 2024",
    run: workerd("2024-09-23", ["nodejs_compat"]),
    context: "await",
  },
  { name: "workerd with nodejs_als", run: workerd("2025-01-01", ["nodejs_als"]), context: "await" },
  { name: "workerd without flags", run: workerd("2025-01-01", []), context: "synchronous" },
  { name: "the edge runtime of Next.js", run: edge, context: "push" },
  { name: "Chromium", run: chromium, context: "synchronous" },
];
