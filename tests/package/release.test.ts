import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { repositoryRoot, temporaryFolder, writeFiles } from "../support/folders.js";

test("changeset version raises the versions together and writes the changelog", () => {
  const cwd = temporaryFolder();
  const read = (file) => readFileSync(join(cwd, file), "utf8");
  const versionOf = (folder) => JSON.parse(read(`${folder}/package.json`)).version;
  execFileSync("git", ["clone", "--quiet", repositoryRoot, cwd], { stdio: "pipe" });
  symlinkSync(join(repositoryRoot, "node_modules"), join(cwd, "node_modules"), "junction");
  writeFiles(cwd, { ".changeset/trial.md": '---\n"@hushlog/logger": patch\n---\n\nA trial change.\n' });
  const before = versionOf(".");

  execFileSync(join(cwd, "node_modules/.bin/changeset"), ["version"], { cwd, stdio: "pipe" });

  expect(versionOf(".")).not.toBe(before);
  expect(versionOf("packages/logger")).toBe(versionOf("."));
  expect(read("packages/logger/CHANGELOG.md")).toContain("A trial change.");
});
