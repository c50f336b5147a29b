import { neededBuiltin } from "@hushlog/logger/internal/runtime";

const files = () => neededBuiltin("node:fs", "A masking profile given as a path");

const STRING_OR_COMMENT = /("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\]|\\.)*")|,(?=\s*[}\]])/g;

/** The `Masking` section of a document; undefined when it has none. */
export function maskingSectionOf(document: unknown): unknown {
  return Object.entries(document ?? {}).find(([key]) => key.toLowerCase() === "masking")?.[1];
}

/** For a path that is given in code: its section, with that of `<name>.custom.json` laid over it. */
export function readProfileFile(path: string): unknown {
  const overlayPath = path.replace(/(?:\.json)?$/i, ".custom.json");
  const section = readSection(path);
  if (section === undefined) throw new TypeError(`${path} has no Masking section.`);
  return files().existsSync(overlayPath) ? layOver(section, readSection(overlayPath)) : section;
}

function readSection(path: string): unknown {
  const json = files()
    .readFileSync(path, "utf8")
    .trim()
    .replace(STRING_OR_COMMENT, "$1")
    .replace(STRING_OR_LAST_COMMA, "$1");
  try {
    return maskingSectionOf(JSON.parse(json));
  } catch (fault) {
    throw new SyntaxError(`${path} is not JSON: ${(fault as Error).message}`);
  }
}

/** As .NET layers its files: keys in any letter case, and lists by index. */
function layOver(base: unknown, overlay: unknown): unknown {
  if (Object(base) !== base || Object(overlay) !== overlay) return overlay === undefined ? base : overlay;
  const members = new Map(Object.entries(base as object).map((entry) => [entry[0].toLowerCase(), entry]));
  for (const [key, value] of Object.entries(overlay as object)) {
    const [name, earlier] = members.get(key.toLowerCase()) ?? [key];
    members.set(key.toLowerCase(), [name, layOver(earlier, value)]);
  }
  const merged = Object.fromEntries(members.values());
  return Array.isArray(base) && Array.isArray(overlay) ? Object.values(merged) : merged;
}
