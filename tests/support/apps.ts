import { spawn } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { repositoryRoot, temporaryFolder } from "./folders.js";

/** A temporary app whose `hushlog` is this checkout's build, with `packages` linked beside it. */
export function temporaryApp(files = {}, packages = []) {
  const folder = temporaryFolder({ "package.json": { type: "module" }, ...files });
  for (const name of ["hushlog", ...packages]) {
    const link = join(folder, "node_modules", name);
    mkdirSync(join(link, ".."), { recursive: true });
    symlinkSync(
      name === "hushlog" ? repositoryRoot : join(repositoryRoot, "node_modules", name),
      link,
      "junction",
    );
  }
  return folder;
}

/** Starts Node under a time and memory cap. The process does not outlive the test. */
export function startNode(args, { env, ...options } = {}) {
  const { FORCE_COLOR, NO_COLOR, NODE_ENV, ...inherited } = process.env;
  const child = spawn(process.execPath, ["--max-old-space-size=1024", ...args], {
    timeout: 55_000,
    killSignal: "SIGKILL",
    ...options,
    env: { ...inherited, ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

/** Collects what a child process prints, until it ends. */
export function outcomeOf(child) {
  const outcome = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.setEncoding("utf8").on("data", (text) => {
      outcome[name] += text;
    });
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ ...outcome, code, signal }));
  });
}

export const runNode = (args, options) => outcomeOf(startNode(args, options));
