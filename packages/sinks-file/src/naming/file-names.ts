import { readdirSync } from "node:fs";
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
    const files: SeriesFile[] = [];
    for (const entry of readdirSync(this.folder, { withFileTypes: true })) {
      const plain = this.#positionOf(entry.name);
      const isCompressed = plain === undefined && includesCompressed && entry.name.endsWith(GZIP_EXTENSION);
      const position = isCompressed ? this.#positionOf(entry.name.slice(0, -GZIP_EXTENSION.length)) : plain;
      if (position !== undefined && !entry.isDirectory())
        files.push({ ...position, path: join(this.folder, entry.name), isCompressed });
    }
    return files.sort((a, b) => comparePositions(b, a) || Number(a.isCompressed) - Number(b.isCompressed));
  }

  #nameOf({ period, sequence }: Position): string {
    const number = sequence === 0 ? "" : `_${String(sequence).padStart(3, "0")}`;
    return this.#stem + period + number + this.#ending;
  }

  #positionOf(name: string): Position | undefined {
    const match = this.#middle.exec(name.slice(this.#stem.length, name.length - this.#ending.length));
    if (match === null) return undefined;
    const position = { period: match[1], sequence: Number(match[2] ?? 0) };
    return this.#nameOf(position) === name && isPeriod(position.period) ? position : undefined;
  }
}
