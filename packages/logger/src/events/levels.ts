/** How much an event matters, from the most detailed to the most severe. */
export type LogLevel = "Verbose" | "Debug" | "Information" | "Warning" | "Error" | "Fatal";

type Spellings<Name extends string> = Name | Lowercase<Name> | Uppercase<Name>;

/** A level as it may be given: also `trace`, `info` and `warn`, and `silent`, which no event reaches. */
export type LevelName = Spellings<LogLevel | "Trace" | "Info" | "Warn" | "Silent">;

/** A minimum level as it is read back. */
export type MinimumLevel = LogLevel | "silent";

/** A level's index here is its rank. */
export const LEVELS: readonly LogLevel[] = ["Verbose", "Debug", "Information", "Warning", "Error", "Fatal"];

export const VERBOSE = 0;
export const DEBUG = 1;
export const INFORMATION = 2;
export const WARNING = 3;
export const ERROR = 4;
export const FATAL = 5;
/** Above every event's rank. */
export const SILENT = 6;

/** By rank. */
export const MINIMUM_LEVELS: readonly MinimumLevel[] = [...LEVELS, "silent"];

/** What Node's other loggers call three of the levels. */
export const LEVEL_ALIASES: Readonly<Record<string, LogLevel>> = {
  trace: "Verbose",
  info: "Information",
  warn: "Warning",
};

let ranks: Map<unknown, number> | undefined;

function listRanks(): Map<unknown, number> {
  const known = new Map<unknown, number>();
  for (const [rank, level] of MINIMUM_LEVELS.entries()) known.set(level, rank).set(level.toLowerCase(), rank);
  for (const [alias, level] of Object.entries(LEVEL_ALIASES)) known.set(alias, LEVELS.indexOf(level));
  return known;
}

/** The rank of a `LevelName` in any letter case, or undefined. */
export function findMinimumRank(level: unknown): number | undefined {
  ranks ??= listRanks();
  return ranks.get(level) ?? (typeof level === "string" ? ranks.get(level.trim().toLowerCase()) : undefined);
}

/** Like `findMinimumRank`, for the level of an event, which cannot be `silent`. */
export function findRank(level: unknown): number | undefined {
  const rank = findMinimumRank(level);
  return rank === SILENT ? undefined : rank;
}

/** For set-up code: throws when `level` is not a level. */
export function rankOf(level: LevelName | (string & {})): number {
  const rank = findMinimumRank(level);
  if (rank !== undefined) return rank;
  throw new RangeError(`"${String(level)}" is not a level. Use one of ${MINIMUM_LEVELS.join(", ")}.`);
}

/** Like `rankOf`, for the level of an event. */
export function eventRankOf(level: LevelName): number {
  const rank = rankOf(level);
  if (rank !== SILENT) return rank;
  throw new RangeError(`An event cannot be silent. Use one of ${LEVELS.join(", ")}.`);
}

/** For set-up code: a level in its usual spelling. Throws when `level` is not a level. */
export function levelNamed(level: LevelName | (string & {})): MinimumLevel {
  return MINIMUM_LEVELS[rankOf(level)];
}
