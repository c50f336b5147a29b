// Writes api-report.md from the built types. With --check: fails if it is stale instead.
// Either way it fails on an export without a doc comment, and on `any` in the public API.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { isIdentifier, isVariableDeclaration } from "typescript/ast/is";
import { API, ModuleKind, SymbolFlags } from "typescript/sync";
import { packageFolders, root } from "./build/workspace.mjs";

const REPORT = `${root}api-report.md`;
const TYPES = `${root}dist/types/`;
const entries = [
  ...packageFolders.map((folder) => [
    folder.replace("packages", "@hushlog"),
    `${TYPES}${folder}/src/index.d.ts`,
  ]),
  ["hushlog", `${TYPES}src/index.d.ts`],
];

const api = new API({ cwd: root });
const program = api.createProgram(
  entries.map(([, file]) => file),
  { module: ModuleKind.NodeNext, types: ["node"] },
);
const { checker } = program.getProject();
const problems = [];

const targetOf = (symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

/** The top-level statements of ours that declare a symbol. */
function statementsOf(symbol) {
  return symbol.declarations
    .map((handle) => handle.resolve())
    .map((node) => (isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent === node.getSourceFile() && node.parent.fileName.startsWith(TYPES));
}

function namedIn(node, found = []) {
  const symbol = isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  if (symbol !== undefined) found.push(targetOf(symbol));
  node.forEachChild((child) => void namedIn(child, found));
  return found;
}

function declarationOf(symbol) {
  const text = statementsOf(symbol)
    .map((statement) => statement.getText().replace(/^(export )?(declare )?/, ""))
    .join("\n")
    .replace(/^ *(\/\*\*[\s\S]*?\*\/|#private;)\n/gm, "");
  // The one exception: code written for pino's serializers and bindings compiles with nothing stricter.
  if (symbol.name !== "Untyped" && /\bany\b/.test(text.replace(/".*?"/g, "")))
    problems.push(`${symbol.name} has any in its type.`);
  return text;
}

const allExported = new Set(entries.flatMap(([, file]) => exportsOf(file).map(targetOf)));
const shown = new Set();

/** A type that an export mentions is part of the API too, exported or not. */
function withMentioned(symbol) {
  if (shown.has(symbol) || statementsOf(symbol).length === 0) return [];
  shown.add(symbol);
  const mentioned = statementsOf(symbol).flatMap((statement) => namedIn(statement));
  const unexported = mentioned.filter((other) => !allExported.has(other));
  const text = `${allExported.has(symbol) ? "export " : ""}${declarationOf(symbol)}`;
  return [text, ...unexported.flatMap(withMentioned)];
}

function sectionFor([name, file]) {
  const symbols = exportsOf(file).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const passedOn = symbols.filter((symbol) => shown.has(targetOf(symbol))).map((symbol) => symbol.name);
  for (const symbol of symbols) {
    if (!checker.getDocumentationCommentOfSymbol(targetOf(symbol)))
      problems.push(`${symbol.name} of ${name} has no doc comment.`);
  }
  const declarations = symbols.flatMap((symbol) => withMentioned(targetOf(symbol)));
  const lines = [...declarations, ...passedOn.map((passed) => `export { ${passed} };`)];
  return `## ${name}\n\n\`\`\`ts\n${lines.join("\n")}\n\`\`\`\n`;
}

const heading = "# The public API\n\nWritten by `npm run reports`. Whatever is here stays supported.\n";
const report = [heading, ...entries.map(sectionFor)].join("\n");
api.close();

if (!process.argv.includes("--check")) writeFileSync(REPORT, report);
else if (!existsSync(REPORT) || readFileSync(REPORT, "utf8") !== report)
  problems.push("The public API differs from api-report.md. If that is intended, run `npm run reports`.");
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
