import { runNode, temporaryApp } from "./apps.js";

const FLAGS = ["--strict", "--noEmit", "--module", "nodenext", "--types", "node", "--pretty", "false"];

/** Compiles a program against this checkout's types. `refused` has the line of each error, in order. */
export async function typeChecked(program) {
  const cwd = temporaryApp({ "app.ts": program }, ["typescript", "@types/node"]);
  const { stdout } = await runNode(["node_modules/typescript/bin/tsc", ...FLAGS, "app.ts"], { cwd });
  const lines = program.split("\n");
  return { stdout, refused: [...stdout.matchAll(/^\S+?\((\d+),/gm)].map(([, line]) => lines[line - 1]) };
}
