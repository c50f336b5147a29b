// A sink's arguments are declared once, as an interface named `…SinkArgs`. This writes the schema of each
// to a `.schema.ts` file beside it, for configuration and for the checks in code. With --check: fails if one
// is stale instead. CONTRIBUTING.md lists the types and tags.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { posix, relative } from "node:path";
import {
  isIndexedAccessTypeNode,
  isInterfaceDeclaration,
  isTypeReferenceNode,
  isUnionTypeNode,
} from "typescript/ast/is";
import { API, SymbolFlags } from "typescript/sync";
import { filesBelow, packageFolders, root } from "./build/workspace.mjs";

const TEXT = { type: "string" };
const SINKS = { resolve: "sinks" };

/** By a type as it is written, without `undefined` and `null`. `argsOf` completes a level and a format provider. */
const SCHEMAS = {
  string: TEXT,
  "string | URL": TEXT,
  number: { type: "integer", minimum: 1 },
  boolean: { type: "boolean", default: false },
  TimeSpan: { type: "string", format: "time-span" },
  LevelName: { type: "string", format: "level" },
  "readonly string[]": { type: "array", items: TEXT },
  "string | readonly string[]": { type: ["string", "array"], items: TEXT },
  "Readonly<Record<string, string>>": { type: "object", additionalProperties: TEXT },
  "Readonly<Record<string, unknown>>": { type: "object", additionalProperties: true },
  Formatter: { resolve: "formatter" },
  FormatProvider: { resolve: "formatProvider" },
  LevelSwitch: { resolve: "levelSwitch" },
  Sink: { resolve: "sink" },
  Sinks: SINKS,
  "readonly Sinks[]": { type: "array", items: SINKS },
};

process.chdir(root);
const api = new API({ cwd: root });
const files = packageFolders
  .flatMap((folder) => filesBelow(`${folder}/src`, ".ts"))
  .filter((file) => /^export interface \w+SinkArgs\b/m.test(readFileSync(file, "utf8")));
const program = api.createProgram(
  files.map((file) => root + file),
  { types: [] },
);
const { checker } = program.getProject();

const constantFor = (name) => name.replace(/(?<=.)(?=[A-Z])/g, "_").toUpperCase();
const schemaFileFor = (file) => file.replace(/\.ts$/, ".schema.ts");

function declarationOf(identifier) {
  const symbol = checker.getSymbolAtLocation(identifier);
  const target = symbol?.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target?.declarations?.[0]?.resolve();
}

/** The strings of a union or of `(typeof LIST)[number]`, as written: .NET may give one by its place. */
function namesIn(type) {
  if (isTypeReferenceNode(type)) {
    const alias = declarationOf(type.typeName)?.type;
    return alias && namesIn(alias);
  }
  let text = isUnionTypeNode(type) ? type.getText().replaceAll("|", ",") : type.getText();
  if (isIndexedAccessTypeNode(type))
    text = declarationOf(type.objectType.type.exprName).initializer.getText();
  const names = /^\[?((?:\s*,?\s*"[^"]*")+)[\s,]*(?:\] as const)?$/.exec(text)?.[1];
  return names?.match(/(?<=")[^",]+(?=")/g);
}

function schemaOfType(parts) {
  const known = SCHEMAS[parts.map((part) => part.getText()).join(" | ")];
  if (known !== undefined) return known;
  if (parts[0].typeName?.getText() === "Flags") {
    return { type: ["string", "integer", "array"], items: TEXT, flags: namesIn(parts[0].typeArguments[0]) };
  }
  const names = parts.map(namesIn);
  return names.every(Boolean) ? { type: "string", enum: names.flat() } : {};
}

/** The sentence, then a keyword for each `@tag`. Its value is JSON, or else text, or true if there is none. */
function keywordsIn(member) {
  const comment = /\/\*\*(.*)\*\//s.exec(member.getFullText().replace(member.getText(), ""))?.[1];
  if (comment === undefined) throw new Error(`The argument ${member.name.getText()} has no doc comment.`);
  const [description, ...tags] = comment.replace(/\s*\n\s*(?:\* ?)?/g, " ").split(/ @(?=[a-z])/);
  const keywords = { description: description.trim() };
  for (const [, name, value] of tags.map((tag) => /(\w+)\s*(.*)/.exec(tag.trim()))) {
    keywords[name] = /^(?:["[{]|-?[\d.]+$|true$|false$)/.test(value) ? JSON.parse(value) : value || true;
  }
  return keywords;
}

function schemaOf(member) {
  const parts = isUnionTypeNode(member.type) ? [...member.type.types] : [member.type];
  const { fractional, ...keywords } = keywordsIn(member);
  const ofType = keywords.resolve
    ? {}
    : schemaOfType(parts.filter((part) => !/^(?:null|undefined)$/.test(part.getText())));
  const { flags, ...schema } = { ...(fractional ? { type: "number" } : ofType), ...keywords };
  if (flags)
    schema.description += ` Any of ${flags.map((name) => `\`${name}\``).join(", ")}, joined by commas.`;
  if (schema.type && parts.some((part) => part.getText() === "null"))
    schema.type = [schema.type, "null"].flat();
  if (schema.secret && schema.additionalProperties) schema.additionalProperties = { ...TEXT, secret: true };
  return schema;
}

/** What an interface inherits from others of its kind. Its own members replace those that it omits. */
function basesOf(declaration, file) {
  const bases = [...(declaration.heritageClauses?.[0].types ?? [])].flatMap((base) => {
    const name = base.typeArguments?.[0].typeName ?? base.expression ?? base.typeName;
    const picked = base.getText().startsWith("Pick<") ? namesIn(base.typeArguments[1]) : undefined;
    return name.getText().endsWith("SinkArgs") ? { base: declarationOf(name), picked } : [];
  });
  return bases.map(({ base, picked }) => {
    const source = schemaFileFor(relative(root, base.getSourceFile().fileName).replaceAll("\\", "/"));
    const path = posix
      .relative(posix.dirname(file), source)
      .replace(/^(?!\.)/, "./")
      .replace(/ts$/, "js");
    return { constant: constantFor(base.name.getText()), path, picked };
  });
}

function textFor(file) {
  const declarations = [...program.getSourceFile(root + file).statements].filter(
    (node) => isInterfaceDeclaration(node) && node.name.getText().endsWith("SinkArgs"),
  );
  const imports = [];
  const constants = declarations.map((declaration) => {
    const bases = basesOf(declaration, file);
    imports.push(...bases.map(({ constant, path }) => `import { ${constant} } from "${path}";\n`));
    const lines = [...declaration.members].map((member) => {
      const schema = { ...schemaOf(member), ...(member.postfixToken === undefined && { isRequired: true }) };
      return `  ${member.name.getText()}: ${JSON.stringify(schema)},\n`;
    });
    const inherited = bases.flatMap(
      ({ constant, picked }) =>
        picked?.map((name) => `  ${name}: ${constant}.${name},\n`) ?? `  ...${constant},\n`,
    );
    return `\nexport const ${constantFor(declaration.name.getText())} = {\n${[...inherited, ...lines].join("")}} as const;\n`;
  });
  const heading = `// Written by \`npm run reports\` from the interface in ${posix.basename(file)}. Change that instead.\n`;
  return [heading, ...imports, ...constants].join("");
}

for (const file of files) {
  const [target, text] = [schemaFileFor(file), textFor(file)];
  if (existsSync(target) && readFileSync(target, "utf8") === text) continue;
  if (!process.argv.includes("--check")) writeFileSync(target, text);
  else {
    console.error(`${target} is stale. Run \`npm run reports\`.`);
    process.exitCode = 1;
  }
}
api.close();
