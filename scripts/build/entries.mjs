/**
 * What `hushlog` exports, by the name after the slash. An entry shares the library's code, and what only it
 * needs is loaded only by it. `callable` names the export that is also the default, and that `require` returns:
 * `{ name: "pino", source: "src/pino.ts", callable: "pino" }`. The build adds a new row to package.json.
 * On Node, an entry that is `alone` has its own copy of what it needs, as a second installed version would, so that
 * an app which uses nothing else does not read the whole library at start. `defers` adds to the deferred modules.
 */
export const ENTRIES = [
  { name: "index", source: "src/index.ts" },
  { name: "extras", source: "src/extras.ts" },
  {
    name: "pino",
    source: "src/pino.ts",
    callable: "pino",
    alone: {
      defers: ["file-destination", "multistream", "transport"].map(
        (name) => `packages/compat/src/pino/${name}.ts`,
      ),
    },
  },
  { name: "winston", source: "src/winston.ts" },
];

/** The code of the `hushlog` command. */
export const COMMAND = "src/command.ts";

/** What `hushlog run` has Node programs load first. It is copied as it is. */
export const PRELOAD = "packages/cli/src/running/preload.cjs";

/** The `*.lazy.cjs` files whose dependencies need nothing of Node. Elsewhere than on Node, the others throw when called. */
export const PORTABLE_LOADERS = ["packages/masking/src/profiles/xml-parser.lazy.cjs"];
