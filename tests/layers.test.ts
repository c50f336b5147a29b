import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { repositoryRoot } from "./support/folders.js";
import { importsOf, packageNames, sourcesOf } from "./support/imports.js";

/** A folder imports only from those before it. Files at the top of `src` come after all folders. */
const LAYERS = {
  logger:
    "runtime values templates rendering capture events context themes formatting delivery pipeline sinks shipping operations plugins",
  masking:
    "scanning formats options keys detectors records known operators engine spans profiles learning stage finder isolation annotations sanitizing",
  "settings-config": "settings problems sources catalog binding references sections planning reload",
};

/** The layers of `logger` that a package may use beyond the public names. */
const USABLE_LAYERS = {
  cli: "runtime values templates rendering capture events themes formatting",
  compat: "runtime values templates rendering capture events formatting delivery pipeline sinks",
  enrichers: "runtime values events context operations plugins",
  expressions: "runtime values templates rendering events themes formatting delivery pipeline plugins",
  formatters: "runtime values templates rendering events themes formatting plugins",
  http: "runtime values templates capture events context pipeline operations plugins",
  masking: "runtime values templates rendering capture events context plugins",
  "settings-config": "runtime events context delivery pipeline plugins",
  "sinks-console": "runtime values rendering events themes formatting delivery sinks plugins",
  "sinks-file": "runtime events formatting delivery sinks plugins",
  "sinks-remote":
    "runtime values rendering capture events context formatting delivery sinks shipping plugins",
  "sinks-sql": "runtime values rendering events formatting delivery sinks shipping plugins",
};

const folderOf = (path) => (path.includes("/") ? path.split("/")[0] : undefined);

describe.each(Object.keys(LAYERS))("inside %s", (name) => {
  const layers = LAYERS[name].split(" ");
  const rankOf = (path) => (folderOf(path) === undefined ? layers.length : layers.indexOf(folderOf(path)));

  test("each folder is a layer", () => {
    const folders = new Set(sourcesOf(name).flatMap(({ file }) => folderOf(file) ?? []));
    expect([...folders].sort()).toEqual(layers.toSorted());
  });

  test("a folder imports only from earlier ones", () => {
    const upward = importsOf(name).filter(({ file, target }) => target && rankOf(target) > rankOf(file));
    expect(upward).toEqual([]);
  });
});

test("the architecture page names files that exist, and the layers in their order", () => {
  const page = readFileSync(join(repositoryRoot, "docs/architecture.md"), "utf8");
  const files = page.match(/(?<=`)[\w-]+\/src\/[\w/.-]+(?=`)/g);
  expect(files.filter((file) => !existsSync(join(repositoryRoot, "packages", file)))).toEqual([]);
  for (const [name, layers] of Object.entries(LAYERS))
    expect(page).toContain(`| \`${name}\` | ${layers.replaceAll(" ", ", ")} |`);
});

describe.each(packageNames)("%s", (name) => {
  test("uses only the layers of logger that its row names", () => {
    const usable = USABLE_LAYERS[name]?.split(" ") ?? [];
    const strays = importsOf(name).filter(({ specifier }) => {
      const layer = /^@hushlog\/logger\/(?:internal\/)?(.*)/.exec(specifier)?.[1];
      return layer !== undefined && !usable.includes(layer);
    });
    expect(strays).toEqual([]);
  });

  test("exports by name, never with a star", () => {
    const files = sourcesOf(name).filter(({ text }) => /^export (?:type )?\*/m.test(text));
    expect(files.map(({ file }) => file)).toEqual([]);
  });
});
