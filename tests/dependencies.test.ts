import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { repositoryRoot } from "./support/folders.js";

const LOGGER = ["@hushlog/logger"];
const folders = readdirSync(join(repositoryRoot, "packages"));

const ALLOWED = {
  logger: [],
  "sinks-console": LOGGER,
  "sinks-file": LOGGER,
  "sinks-remote": LOGGER,
  enrichers: LOGGER,
  masking: [...LOGGER, "fast-xml-parser"],
  expressions: LOGGER,
  http: LOGGER,
  "settings-config": [...LOGGER, "ajv", "chokidar", "jsonc-parser"],
  cli: folders.filter((name) => name !== "cli").map((name) => `@hushlog/${name}`),
};
const OPTIONAL_PEERS = { enrichers: ["@opentelemetry/api"] };

const SPECIFIER = /(?:^(?:import|export)\b[^;"]*?\bfrom |^import |\b(?:import|require)\()"([^"]+)"/gm;

function importsOf(name) {
  const folder = join(repositoryRoot, "packages", name, "src");
  return readdirSync(folder, { recursive: true })
    .filter((file) => /\.[cm]?[jt]s$/.test(file) && !file.endsWith(".test.ts"))
    .flatMap((file) =>
      [...readFileSync(join(folder, file), "utf8").matchAll(SPECIFIER)].map(([, specifier]) => ({
        file,
        specifier,
        leavesPackage: relative(folder, join(folder, dirname(file), specifier)).startsWith(".."),
      })),
    );
}

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

test("the dependency table has a row for each package", () => {
  expect(Object.keys(ALLOWED).sort()).toEqual(folders.sort());
});

describe.each(folders)("%s", (name) => {
  const manifest = JSON.parse(readFileSync(join(repositoryRoot, "packages", name, "package.json"), "utf8"));
  const declared = Object.keys(manifest.dependencies ?? {});

  test("declares only what its row allows", () => {
    expect(declared.filter((dependency) => !ALLOWED[name].includes(dependency))).toEqual([]);
  });

  test("imports only Node, its own files and what it declares", () => {
    const usable = [...declared, ...(OPTIONAL_PEERS[name] ?? [])];
    const strays = importsOf(name).filter(({ specifier, leavesPackage }) =>
      specifier.startsWith(".")
        ? leavesPackage
        : !specifier.startsWith("node:") && !usable.includes(packageOf(specifier)),
    );
    expect(strays).toEqual([]);
  });
});
