import { OVERLAY } from "@hushlog/logger/internal/plugins";
import { neededBuiltin, report, savedText } from "@hushlog/logger/internal/runtime";
import { strictJsonOf } from "../spans/json-scanner.js";
import { loadTextLibraries } from "./text-libraries.lazy.cjs";

const files = () => neededBuiltin("node:fs", "A masking profile given as a path");

/** The `Masking` section of a document; undefined when it has none. */
export function maskingSectionOf(document: unknown): unknown {
  return Object.entries(document ?? {}).find(([key]) => key.toLowerCase() === "masking")?.[1];
}

/** For a path that is given in code: its section, with that of `<name>.custom.json` laid over it. */
export function readProfileFile(path: string): unknown {
  const overlayPath = path.replace(/(?:\.json)?$/i, ".custom.json");
  const section = readSection(path);
  if (section === undefined) throw new TypeError(`${path} has no Masking section.`);
  if (!files().existsSync(overlayPath)) return section;
  const overlay = readSection(overlayPath);
  if (overlay === undefined) report(`${overlayPath} has no Masking section, so it changes nothing.`);
  const merged = layOver(section, overlay);
  return Object(merged) === merged ? Object.assign(merged as object, { [OVERLAY]: overlay }) : merged;
}

function readSection(path: string): unknown {
  const { text, notice } = savedText(files().readFileSync(path), loadTextLibraries);
  if (text === undefined) throw new SyntaxError(`${path}: ${notice}`);
  if (notice !== undefined) report(`${path}: ${notice}`);
  try {
    return maskingSectionOf(JSON.parse(strictJsonOf(text.trim())));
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
