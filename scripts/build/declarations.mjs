import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { ENTRIES } from "./entries.mjs";
import { entriesOf, filesBelow, packageFolders } from "./workspace.mjs";

const ALL_TYPES = "dist/types";

/** One CommonJS tree serves `import` and `require` alike, so a class has one identity for the compiler. */
function writeEntries(dist, entries, sourceFolder) {
  writeFileSync(`${dist}/types/package.json`, '{ "type": "commonjs" }\n');
  for (const [entry, source] of entries) {
    const target = posix.relative(posix.dirname(entry), `${sourceFolder}/${source}.js`);
    for (const extension of ["d.mts", "d.cts"]) {
      writeFileSync(`${dist}/${entry}.${extension}`, `export * from "./${target}";\n`);
    }
  }
}

/** The root ships its siblings' types inside itself, as it does their code. */
function makeImportsRelative(file) {
  const text = readFileSync(file, "utf8").replace(
    /(from |import\()"@hushlog\/([\w-]+)(?:\/([\w/]+))?"/g,
    (_, keyword, name, entry = "index") => {
      const source = new Map(entriesOf(`packages/${name}`)).get(entry);
      const target = `${ALL_TYPES}/packages/${name}/src/${source}.js`;
      return `${keyword}"./${posix.relative(posix.dirname(file), target)}"`;
    },
  );
  writeFileSync(file, text);
}

/** For `require`, the function itself, which has the entry's other names as its members and in its namespace. */
function writeCallableEntry({ name, source, callable }) {
  const file = `./types/${source.replace(/\.ts$/, "")}.js`;
  writeFileSync(
    `dist/${name}.d.mts`,
    `export * from "${file}";\nexport { ${callable} as default } from "${file}";\n`,
  );
  writeFileSync(`dist/${name}.d.cts`, `import { ${callable} } from "${file}";\nexport = ${callable};\n`);
}

export function writeDeclarations() {
  const flags = ["--noEmit", "false", "--declaration", "--emitDeclarationOnly", "--outDir", ALL_TYPES];
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", ".", ...flags], {
    stdio: "inherit",
  });
  rmSync(`${ALL_TYPES}/apps`, { recursive: true, force: true });
  for (const folder of packageFolders) {
    cpSync(`${ALL_TYPES}/${folder}/src`, `${folder}/dist/types`, { recursive: true });
    writeEntries(`${folder}/dist`, entriesOf(folder), "types");
  }
  filesBelow(ALL_TYPES, ".d.ts").forEach(makeImportsRelative);
  writeEntries(
    "dist",
    ENTRIES.map(({ name, source }) => [name, source.replace(/\.ts$/, "")]),
    "types",
  );
  ENTRIES.filter(({ callable }) => callable).forEach(writeCallableEntry);
}
