import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repositoryRoot, temporaryFolder, writeFiles } from "../support/folders.js";
import { npm } from "../support/packed.js";

function clone() {
  const cwd = temporaryFolder();
  execFileSync("git", ["clone", "--quiet", repositoryRoot, cwd], { stdio: "pipe" });
  symlinkSync(join(repositoryRoot, "node_modules"), join(cwd, "node_modules"), "junction");
  return cwd;
}

test("npm pack builds, publishes a manifest without scripts, and leaves the checkout as it was", {
  timeout: 300_000,
}, () => {
  const cwd = clone();
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8" });
  const tarball = npm(["pack", "--silent"], cwd).trim().split("\n").at(-1);
  const manifest = JSON.parse(run("tar", "-xOf", tarball, "package/package.json"));
  expect(["scripts", "devDependencies", "workspaces"].filter((field) => field in manifest)).toEqual([]);
  expect(run("tar", "-tf", tarball)).toContain(join("package", manifest.main));
  expect(run("git", "status", "--porcelain", "--untracked-files=no")).toBe("");
});

test("changeset version raises the versions together and writes the changelog", () => {
  const cwd = clone();
  const read = (file) => readFileSync(join(cwd, file), "utf8");
  const versionOf = (folder) => JSON.parse(read(`${folder}/package.json`)).version;
  writeFiles(cwd, { ".changeset/trial.md": '---\n"@hushlog/logger": patch\n---\n\nA trial change.\n' });
  const before = versionOf(".");

  execFileSync(join(cwd, "node_modules/.bin/changeset"), ["version"], { cwd, stdio: "pipe" });

  expect(versionOf(".")).not.toBe(before);
  expect(versionOf("packages/logger")).toBe(versionOf("."));
  expect(read("packages/logger/CHANGELOG.md")).toContain("A trial change.");
});
