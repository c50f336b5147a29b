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
const prose = (text = "") => text.replace(/[<*_]/g, "\\$&");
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
  return [...new Set([...types, ...(schema.settingsFile ? ["file name"] : [])])].join(" or ") || "any";
}

/** A row for each argument, and for each key inside it. */
function argumentRows(schema, prefix = "") {
  const own = Object.entries(schema.properties ?? {}).flatMap(([name, member]) => {
    const path = prefix === "" ? name : `${prefix}.${name}`;
    const standard =
      member.default === undefined ? "" : code(JSON.stringify(member.default).replace(/^"(.+)"$/, "$1"));
    const meaning = sentences(
      prose(member.description),
      alsoKnownAs(member.aliases),
      member.secret && "Never printed.",
    );
    const row = [
      code(path),
      typeOf(member),
      schema.required?.includes(name) ? "required" : standard,
      meaning,
    ];
    return [row, ...argumentRows(member, path)];
  });
  return [
    ...own,
    ...(schema.items ? argumentRows(schema.items, `${prefix}[]`) : []),
    ...(typeof schema.additionalProperties === "object"
      ? argumentRows(schema.additionalProperties, `${prefix}.*`)
      : []),
    ...(schema.anyOf ?? []).flatMap((branch) => argumentRows(branch, prefix)),
  ];
}

const argumentTable = (schema) => table(["Argument", "Type", "Default", "Meaning"], argumentRows(schema));

function chapter(kind, [title, introduction]) {
  const entries = Object.entries(plugin[kind] ?? {});
  const about = (entry) =>
    sentences(
      prose(entry.description),
      alsoKnownAs(entry.aliases),
      entry.deliversLater && "Not for `AuditTo`.",
    );
  const hasArguments = ([, { args }]) => argumentRows(args ?? {}).length > 0;
  const plain = entries
    .filter((entry) => !hasArguments(entry))
    .map(([name, entry]) => [code(name), about(entry)]);
  const firstWithTable = new Map();
  const detailed = entries.filter(hasArguments).flatMap(([name, entry]) => {
    const text = argumentTable(entry.args);
    const twin = text.length > 1000 && firstWithTable.get(text);
    if (!twin) firstWithTable.set(text, name);
    return [`### ${name}`, about(entry), twin ? `It takes the arguments of ${code(twin)}.` : text];
  });
  return [
    `## ${title}`,
    introduction,
    kind === "sinks" && argumentTable({ properties: SINK_ARGUMENTS }),
    plain.length > 0 && table(["Without arguments", "Meaning"], plain),
    DOTNET_ONLY[kind] &&
      `Only .NET has these, so they are skipped with a warning: ${codes(DOTNET_ONLY[kind])}.`,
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
