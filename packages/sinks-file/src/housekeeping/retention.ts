import { comparePositions, type Position, type SeriesFile } from "../naming/file-names.js";
import { startOf } from "../naming/periods.js";

/** Either limit is enough to delete a file. */
export interface RetentionLimits {
  readonly retainedFileCountLimit: number;
  /** In milliseconds. */
  readonly retainedFileTimeLimit: number;
}

/** Those of `files`, which are newest first, that the limits do not keep. The open file is always kept. */
export function expiredFiles(
  files: readonly SeriesFile[],
  open: Position,
  limits: RetentionLimits,
): SeriesFile[] {
  const oldestStart = Date.now() - limits.retainedFileTimeLimit;
  const others = files.filter((file) => comparePositions(file, open) !== 0);
  let place = 1;
  return others.filter((file, index) => {
    // A file and its compressed copy take one place.
    if (index === 0 || comparePositions(file, others[index - 1]) !== 0) place++;
    return (
      place > limits.retainedFileCountLimit || (file.period !== "" && startOf(file.period) < oldestStart)
    );
  });
}
