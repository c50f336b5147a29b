// Writes docs/reference.md from the plugin tables. With --check: fails if the page is out of date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { loadTables } from "./build/tables.mjs";
import { root } from "./build/workspace.mjs";

const { plugin, roleOf, DOTNET_ONLY, SECTION_ARGUMENTS, SINK_ARGUMENTS } = await loadTables();

const CHAPTERS = {
  sinks: ["Sinks", "For `WriteTo` and `AuditTo`. Every sink also takes these arguments:"],
  enrichers: ["Enrichers", "For `Enrich`."],
  filters: ["Filters", "For `Filter`."],
  destructuringPolicies: ["Destructuring", "For `Destructure`."],
  formatters: [
    "Formatters",
    "For a `formatter` argument: a name, or an object with `type` and the arguments.",
  ],
  maskingOperators: [
    "Masking operators",
    "For a list of operators: a name, or an object with `type` and the arguments.",
  ],
  values: ["Other values", "Themes, encodings and whatever else an argument can name."],
};

const RESOLVED = { sinks: "list of sinks", enrichers: "list of enrichers", logger: "logger section" };
const FORMATS = { "time-span": "time span", path: "path", uri: "URL", regex: "regular expression" };

const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
const codes = (names) => names.map((name) => code(String(name))).join(", ");
const prose = (text = "") => text.replace(/(`[^`]*`)|[<*_]/g, (mark, span) => span ?? `\\${mark}`);
const sentences = (...parts) => parts.filter(Boolean).join(" ");
const alsoKnownAs = (aliases) => aliases?.length > 0 && `Also ${codes(aliases)}.`;

function table(heading, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(heading), `|${"---|".repeat(heading.length)}`, ...rows.map(line)].join("\n");
}

function typeOf(schema) {
  if (schema.ignored) return "ignored";
  if (schema.resolve) return RESOLVED[schema.resolve] ?? roleOf(schema.resolve).noun.replace(/^an? /, "");
  if (schema.enum) return codes(schema.enum);
  const own = [schema.type ?? []].flat().map((type) => {
    if (type === "array") return `list of ${typeOf(schema.items ?? {})}`;
    if (type === "object" && typeof schema.additionalProperties === "object")
      return `map of ${typeOf(schema.additionalProperties)}`;
    return (type === "string" && FORMATS[schema.format]) || type;
  });
  const types = own.length > 0 ? own : (schema.anyOf ?? []).map(typeOf);
  return schema.settingsFile ? "file name or object" : [...new Set(types)].join(" or ") || "any";
}

/** The keys inside a value: of an object, of a list's items, or of a map's values. */
function keysInside(schema, path) {
  const { properties = {}, required = [], items, additionalProperties: values, anyOf = [] } = schema;
  return [
    ...Object.entries(properties).map(([name, member]) => ({
      path: path === "" ? name : `${path}.${name}`,
      member,
      isRequired: required.includes(name),
    })),
    ...(items ? keysInside(items, `${path}[]`) : []),
    ...(typeof values === "object" ? keysInside(values, `${path}.*`) : []),
    ...anyOf.flatMap((branch) => keysInside(branch, path)),
  ];
}

/** Where each larger set of keys was first listed, so that it is listed once. */
const listed = new Map();

function argumentRows(schema, owner, prefix = "") {
  return keysInside(schema, prefix).flatMap(({ path, member, isRequired }) => {
    const inside = keysInside(member, "");
    const shape = JSON.stringify(inside.map((key) => [key.path.replace(/^\W+/, ""), key.member]));
    const twin = inside.length > 3 && listed.get(shape);
    if (!twin) listed.set(shape, `${code(path)} of ${owner}`);
    const standard =
      member.default === undefined ? "" : code(JSON.stringify(member.default).replace(/^"(.+)"$/, "$1"));
    const notes = [
      alsoKnownAs(member.aliases),
      member.secret && "Never printed.",
      twin && `Keys as in ${twin}.`,
    ];
    const row = [
      code(path),
      typeOf(member),
      isRequired ? "required" : standard,
      sentences(prose(member.description), ...notes),
    ];
    return [row, ...(twin ? [] : argumentRows(member, owner, path))];
  });
}

const argumentTable = (schema, owner) =>
  table(["Argument", "Type", "Default", "Meaning"], argumentRows(schema, owner));

function chapter(kind, [title, introduction]) {
  const entries = Object.entries(plugin[kind] ?? {});
  const about = (entry) =>
    sentences(
      prose(entry.description),
      alsoKnownAs(entry.aliases),
      entry.deliversLater && "Not for `AuditTo`.",
    );
  const ours = entries.flatMap(([name, { aliases = [] }]) => [name, ...aliases]);
  const hasArguments = ([, { args }]) => keysInside(args ?? {}, "").length > 0;
  const plain = entries
    .filter((entry) => !hasArguments(entry))
    .map(([name, entry]) => [code(name), about(entry)]);
  const firstWithTable = new Map();
  const detailed = entries.filter(hasArguments).flatMap(([name, entry]) => {
    const text = JSON.stringify(entry.args);
    const twin = text.length > 1000 && firstWithTable.get(text);
    if (!twin) firstWithTable.set(text, name);
    return [
      `### ${name}`,
      about(entry),
      twin ? `It takes the arguments of ${code(twin)}.` : argumentTable(entry.args, name),
    ];
  });
  return [
    `## ${title}`,
    introduction,
    kind === "sinks" && argumentTable({ properties: SINK_ARGUMENTS }),
    plain.length > 0 && table(["Without arguments", "Meaning"], plain),
    DOTNET_ONLY[kind] &&
      `Only .NET has these, so they are skipped with a warning: ${codes(DOTNET_ONLY[kind].filter((name) => !ours.includes(name)))}.`,
    ...detailed,
  ];
}

const page = `${[
  "# Configuration reference",
  "Every name that `appsettings.json` can use, with its arguments. Names and keys match in any letter case. " +
    "[Configuration](configuration.md) explains the sections and how each type of value is written. " +
    "`node scripts/reference.mjs` generates this page from the plugin tables.",
  "## Settings of the whole logger",
  argumentTable({ properties: SECTION_ARGUMENTS }),
  ...Object.entries(CHAPTERS).flatMap(([kind, heading]) => chapter(kind, heading)),
]
  .filter(Boolean)
  .join("\n\n")}\n`;

const path = `${root}docs/reference.md`;
if (!process.argv.includes("--check")) {
  mkdirSync(`${root}docs`, { recursive: true });
  writeFileSync(path, page);
} else if (!existsSync(path) || readFileSync(path, "utf8") !== page) {
  console.error("docs/reference.md is out of date. Run: node scripts/reference.mjs");
  process.exitCode = 1;
}
