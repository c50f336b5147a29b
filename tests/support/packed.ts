import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { repositoryRoot, writeFiles } from "./folders.js";

/** Runs npm as a user would: the settings that an outer `npm run` exports would point it at this checkout. */
export function npm(args, cwd) {
  const isOuterSetting = (name) =>
    /^npm_(package|lifecycle|command|config_(local_prefix|workspace))/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOuterSetting(name)));
  return execFileSync("npm", args, { cwd, env, encoding: "utf8", stdio: "pipe", timeout: 600_000 });
}

/** A folder outside the checkout that lasts for the suite. Call it while tests are collected. */
export function suiteFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "hushlog-suite-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs the current build of the package in `source` into `folder`, and returns the tarball's path. */
export function pack(folder, source = repositoryRoot) {
  const output = npm(["pack", "--ignore-scripts", "--silent", "--pack-destination", folder], source);
  return join(folder, output.trim().split("\n").at(-1));
}

/** Makes `folder` an app that holds `files`, and installs `packages` (tarballs, folders or URLs) in it. */
export function installApp(folder, packages, files = {}) {
  writeFiles(folder, { "package.json": { name: "app", private: true }, ...files });
  npm(["install", "--no-audit", "--no-fund", "--prefer-offline", ...packages], folder);
  return folder;
}
