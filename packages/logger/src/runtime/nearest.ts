/** The valid name that `name` is probably a typo of: within two edits, or one under five letters. */
export function nearMiss(name: string, valid: readonly string[]): string | undefined {
  return closest(name, valid, (candidate) => (Math.min(name.length, candidate.length) < 5 ? 1 : 2));
}

/** A sentence that offers the nearest valid name, with a space before it, or nothing. */
export function suggestion(name: string, valid: readonly string[]): string {
  const part = name.toLowerCase();
  const nearest =
    nearMiss(name, valid) ??
    (part.length < 3 ? undefined : valid.find((candidate) => candidate.toLowerCase().includes(part))) ??
    closest(name, valid, () => Math.floor(name.length * 0.4));
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}

function closest(
  name: string,
  valid: readonly string[],
  limit: (candidate: string) => number,
): string | undefined {
  let best: string | undefined;
  let fewest = Number.POSITIVE_INFINITY;
  for (const candidate of valid) {
    if (Math.abs(candidate.length - name.length) > limit(candidate)) continue;
    const edits = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < fewest && edits <= limit(candidate)) [best, fewest] = [candidate, edits];
  }
  return best;
}

/** Swapping two neighbours counts as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
      );
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
