import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, join, relative } from "node:path";
import { savedText } from "@hushlog/logger/internal/runtime";
import type { Problems } from "../problems/problems.js";
import { LimitError, type Setting } from "../settings/setting.js";
import { JsonSyntaxError, layJson } from "./json-source.js";
import { loadTextLibraries } from "./text-libraries.lazy.cjs";

const LARGEST_FILE_MB = 8;
const TOO_LARGE = "EFBIG";

interface Look {
  /** The path in the letter case that it has on disk. */
  readonly path: string;
  /** The contents, or the code of the error. */
  readonly found: Buffer | string;
}

/** Reads the files of one configuration, and remembers what it saw so that a change can be told. */
export class SettingsFiles {
  readonly #looks = new Map<string, Look & { readonly isOverlay: boolean }>();
  readonly #problems: Problems;
  #layers = 0;

  constructor(problems: Problems) {
    this.#problems = problems;
  }

  /** Every path that was tried, overlays that do not exist included. */
  get wanted(): string[] {
    return [...this.#looks.keys()];
  }

  /** The names of the files that exist. */
  get names(): string[] {
    const looks = [...this.#looks.values()];
    return looks.filter(({ found }) => typeof found !== "string").map(({ path }) => nameOf(path));
  }

  nextLayer(): number {
    return this.#layers++;
  }

  /** Lays a file over `root`. An overlay may be absent, and is found in any letter case. */
  lay(root: Setting, wanted: string, isOverlay: boolean): void {
    const { path, found } = look(wanted, isOverlay);
    this.#looks.set(wanted, { path, found, isOverlay });
    const file = { layer: this.nextLayer(), place: nameOf(path), folder: dirname(path) };
    if (typeof found === "string") {
      if (found === TOO_LARGE)
        this.#problems.error(file, `The file is too large: the limit is ${LARGEST_FILE_MB} MB.`);
      else if (found !== "ENOENT") this.#problems.error(file, `The file cannot be read (${found}).`);
      else if (!isOverlay) this.#problems.error(file, `The file was not found in ${file.folder}.`);
      return;
    }
    const { text, notice } = savedText(found, loadTextLibraries);
    if (notice !== undefined) this.#problems[text === undefined ? "error" : "warn"](file, notice);
    if (text === undefined) return;
    try {
      this.withinLimits(() => layJson(root, text.replace(/^\ufeff+/, ""), file));
    } catch (fault) {
      if (!(fault instanceof JsonSyntaxError)) throw fault;
      this.#problems.error(fault.origin, `Invalid JSON. ${fault.message}`);
    }
  }

  /** Lays a source, which is an error from where it passes a limit. */
  withinLimits(lay: () => void): void {
    try {
      lay();
    } catch (fault) {
      if (!(fault instanceof LimitError)) throw fault;
      if (!this.#problems.errors.some(({ message }) => message === fault.message))
        this.#problems.error(fault.origin, fault.message);
    }
  }

  /** The names of the files that now differ from what was read. */
  changed(): string[] {
    return [...this.#looks].flatMap(([wanted, before]) => {
      const { path, found } = look(wanted, before.isOverlay);
      const isSame =
        typeof found === "string" || typeof before.found === "string"
          ? found === before.found
          : found.equals(before.found);
      return isSame ? [] : [nameOf(path)];
    });
  }
}

/** `appsettings.json` and `Production` give `appsettings.Production.json`. */
export function overlayOf(path: string, name: string): string {
  const extension = extname(path);
  return `${path.slice(0, path.length - extension.length)}.${name}${extension}`;
}

function look(wanted: string, inAnyCase: boolean): Look {
  let path = wanted;
  try {
    if (inAnyCase) {
      const name = basename(wanted);
      const matches = readdirSync(dirname(wanted)).filter(
        (each) => each.toLowerCase() === name.toLowerCase(),
      );
      if (matches.length === 0) return { path, found: "ENOENT" };
      if (!matches.includes(name)) path = join(dirname(wanted), matches[0]);
    }
    return { path, found: statSync(path).size > LARGEST_FILE_MB * 2 ** 20 ? TOO_LARGE : readFileSync(path) };
  } catch (fault) {
    const { code = "EIO" } = fault as NodeJS.ErrnoException;
    // A folder that may be entered but not listed can still hold the exact name.
    return inAnyCase && path === wanted ? look(wanted, false) : { path, found: code };
  }
}

function nameOf(path: string): string {
  const name = relative(process.cwd(), path);
  return name === "" || name.startsWith("..") ? path : name;
}
