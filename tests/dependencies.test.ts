import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { repositoryRoot } from "./support/folders.js";
import { importsOf, packageNames } from "./support/imports.js";

const LOGGER = ["@hushlog/logger"];

const TEXT_FILES = ["iconv-lite", "jschardet"];

const ALLOWED = {
  logger: [],
  "sinks-console": LOGGER,
  "sinks-file": LOGGER,
  // The proxy agent's `debug` looks for supports-color, and webpack warns in every app that lacks it.
  "sinks-remote": [...LOGGER, "https-proxy-agent", "proxy-from-env", "supports-color"],
  "sinks-sql": LOGGER,
  formatters: LOGGER,
  compat: [
    ...LOGGER,
    ...["masking", "formatters", "sinks-console", "sinks-file"].map((name) => `@hushlog/${name}`),
  ],
  enrichers: LOGGER,
  masking: [...LOGGER, ...TEXT_FILES, "fast-xml-parser"],
  expressions: LOGGER,
  http: LOGGER,
  "settings-config": [...LOGGER, ...TEXT_FILES, "ajv", "chokidar", "jsonc-parser"],
  cli: [...packageNames.filter((name) => name !== "cli").map((name) => `@hushlog/${name}`), ...TEXT_FILES],
};
const OPTIONAL_PEERS = { enrichers: ["@opentelemetry/api"] };

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

test("the dependency table has a row for each package", () => {
  expect(Object.keys(ALLOWED).sort()).toEqual(packageNames.toSorted());
});

describe.each(packageNames)("%s", (name) => {
  const manifest = JSON.parse(readFileSync(join(repositoryRoot, "packages", name, "package.json"), "utf8"));
  const declared = Object.keys(manifest.dependencies ?? {});

  test("declares only what its row allows", () => {
    expect(declared.filter((dependency) => !ALLOWED[name].includes(dependency))).toEqual([]);
  });

  test("imports only Node, its own files and what it declares", () => {
    const usable = [...declared, ...(OPTIONAL_PEERS[name] ?? [])];
    const strays = importsOf(name).filter(({ specifier, target }) =>
      target !== undefined
        ? target.startsWith("..")
        : !specifier.startsWith("node:") && !usable.includes(packageOf(specifier)),
    );
    expect(strays).toEqual([]);
  });
});
