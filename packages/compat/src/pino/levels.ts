import type { Fragment } from "@hushlog/logger/internal/rendering";
import type { Formatters, LevelMapping } from "./logger-types.js";
import type { LoggerOptions } from "./option-types.js";

export const STANDARD_LEVELS: Readonly<Record<string, number>> = {
  trace: 10,
  debug: 20,
  info: 30,
  warn: 40,
  error: 50,
  fatal: 60,
};

/** One level of one logger and its children. */
export class LineLevel {
  /** The nearest of hushlog's levels. */
  readonly rank: number;
  /** Its members on a line, each after a comma. */
  readonly text: string;
  /** The opening of the latest line, which the lines of that millisecond share. */
  opening: Fragment | undefined;
  openedAt = Number.NaN;

  constructor(
    label: string,
    readonly value: number,
    format: Formatters["level"],
  ) {
    const usual = Object.hasOwn(STANDARD_LEVELS, label) ? STANDARD_LEVELS[label] : value;
    this.rank = Math.max(0, Math.min(5, Math.floor(usual / 10) - 1));
    const members = JSON.stringify(format ? format(label, value) : { level: value }).slice(1, -1);
    this.text = members && `,${members}`;
  }
}

/** `silent` can be looked up, and is not listed. */
export function mappingOf(...sets: (Readonly<Record<string, number>> | undefined)[]): LevelMapping {
  const values = Object.defineProperty<LevelMapping["values"]>({}, "silent", { value: Infinity });
  const labels = Object.defineProperty<LevelMapping["labels"]>({}, Infinity, { value: "silent" });
  for (const [label, value] of sets.flatMap((set) => Object.entries(set ?? {}))) {
    if (label === "silent") continue;
    if (!Number.isFinite(value)) throw new TypeError(`The custom level "${label}" needs a number.`);
    values[label] = value;
    labels[value] = label;
  }
  return { labels, values };
}

/** The number of a level that is given by name, in any letter case, or by number. */
export function levelValue({ labels, values }: LevelMapping, level: string | number): number {
  if (typeof level === "number" && level in labels) return level;
  const label = [String(level), String(level).trim().toLowerCase()].find((each) =>
    Object.hasOwn(values, each),
  );
  if (label !== undefined) return values[label];
  throw new RangeError(
    `unknown level ${level}. The levels are ${Object.keys(values).join(", ")} and silent.`,
  );
}

/** Whether a level passes a minimum. */
export type Comparison = (level: number, minimum: number) => boolean;

export function comparisonOf(given: LoggerOptions["levelComparison"] = "ASC"): Comparison {
  if (typeof given === "function") return given;
  if (given === "ASC") return (level, minimum) => level >= minimum;
  if (given === "DESC") return (level, minimum) => level <= minimum;
  throw new RangeError('levelComparison must be "ASC", "DESC" or a function.');
}
