import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Interval, isPeriod, PERIOD_DIGITS } from "./periods.js";

/** A file's place in the series. The first of a period has sequence 0, which its name leaves out. */
export interface Position {
  readonly period: string;
  readonly sequence: number;
}

export interface SeriesFile extends Position {
  readonly path: string;
  readonly isCompressed: boolean;
}

export const GZIP_EXTENSION = ".gz";

const DRAFT = /^(.+)\.\d+-[a-z\d]+\.tmp$/;

/** A path of its own for a file that is to become `path`. The `hushlog` command knows the form, and skips it. */
export function draftOf(path: string): string {
  return `${path}.${process.pid}-${Math.random().toString(36).slice(2).padEnd(8, "0")}.tmp`;
}

/** Negative when `a` is the older. */
export function comparePositions(a: Position, b: Position): number {
  return Number(a.period) - Number(b.period) || a.sequence - b.sequence;
}

/** The names of one sink's files: stem, period, sequence, ending. */
export class FileNames {
  readonly folder: string;
  readonly #stem: string;
  readonly #ending: string;
  readonly #middle: RegExp;

  /** The period takes the place of `marker`, or else goes before the last extension. */
  constructor(
    path: string,
    readonly interval: Interval,
    marker?: string,
  ) {
    const name = basename(path);
    const found = name.lastIndexOf(marker ?? ".");
    const split = found < 0 ? name.length : found;
    // Resolved now, so that a later `process.chdir` does not move the logs.
    this.folder = resolve(dirname(path));
    this.#stem = name.slice(0, split);
    this.#ending = name.slice(split + (marker?.length ?? 0));
    this.#middle = new RegExp(`^(\\d{${PERIOD_DIGITS[interval]}})(?:_(\\d{3,15}))?$`);
  }

  pathOf(position: Position): string {
    return join(this.folder, this.#nameOf(position));
  }

  /** The files that this series would have named, newest first. */
  list(includesCompressed: boolean): SeriesFile[] {
    return this.#find((name) => name)
      .filter((file) => includesCompressed || !file.isCompressed)
      .sort((a, b) => comparePositions(b, a) || Number(a.isCompressed) - Number(b.isCompressed));
  }

  /** The drafts of this series' files, each with the position of the file that it was to become. */
  listDrafts(): SeriesFile[] {
    return this.#find((name) => DRAFT.exec(name)?.[1]);
  }

  /** `fileNameIn` gives the start of an entry's name that must be a name of this series. */
  #find(fileNameIn: (entryName: string) => string | undefined): SeriesFile[] {
    const entries = readdirSync(this.folder, { withFileTypes: true });
    const names = new Set(entries.map((entry) => entry.name));
    return entries.flatMap((entry) => {
      const name = fileNameIn(entry.name);
      if (name === undefined || entry.isDirectory()) return [];
      const plain = this.#positionOf(name);
      const isCompressed = plain === undefined && name.toLowerCase().endsWith(GZIP_EXTENSION);
      const position = isCompressed ? this.#positionOf(name.slice(0, -GZIP_EXTENSION.length)) : plain;
      if (position === undefined) return [];
      const ownName =
        this.#nameOf(position) + (isCompressed ? GZIP_EXTENSION : "") + entry.name.slice(name.length);
      const path = join(this.folder, ownName);
      // In another letter case it is ours only if the disk finds it under our spelling.
      const isOurs = ownName === entry.name || (!names.has(ownName) && existsSync(path));
      return isOurs ? [{ ...position, path, isCompressed }] : [];
    });
  }

  #nameOf({ period, sequence }: Position): string {
    const number = sequence === 0 ? "" : `_${String(sequence).padStart(3, "0")}`;
    return this.#stem + period + number + this.#ending;
  }

  #positionOf(name: string): Position | undefined {
    const match = this.#middle.exec(name.slice(this.#stem.length, name.length - this.#ending.length));
    if (match === null) return undefined;
    const position = { period: match[1], sequence: Number(match[2] ?? 0) };
    return this.#nameOf(position).toLowerCase() === name.toLowerCase() && isPeriod(position.period)
      ? position
      : undefined;
  }
}
