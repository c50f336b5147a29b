/** How much an event matters, from the most detailed to the most severe. */
export type LogLevel = "Verbose" | "Debug" | "Information" | "Warning" | "Error" | "Fatal";

/** A level's index here is its rank. */
export const LEVELS: readonly LogLevel[] = ["Verbose", "Debug", "Information", "Warning", "Error", "Fatal"];

export const VERBOSE = 0;
export const DEBUG = 1;
export const INFORMATION = 2;
export const WARNING = 3;
export const ERROR = 4;
export const FATAL = 5;

const RANKS = new Map<unknown, number>(
  LEVELS.flatMap((level, rank) => [
    [level, rank],
    [level.toLowerCase(), rank],
  ]),
);

/** The rank of a level's name in any letter case, or undefined. */
export function findRank(level: unknown): number | undefined {
  return RANKS.get(level) ?? (typeof level === "string" ? RANKS.get(level.toLowerCase()) : undefined);
}

/** For set-up code: throws when `level` is not a level. */
export function rankOf(level: LogLevel): number {
  const rank = findRank(level);
  if (rank !== undefined) return rank;
  throw new RangeError(`"${String(level)}" is not a level. Use one of ${LEVELS.join(", ")}.`);
}
