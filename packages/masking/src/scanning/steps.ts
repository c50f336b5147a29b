// The table of a clue automaton: the next state, by state and character.

export const COLUMN_BITS = 7;
export const COLUMNS: number = 1 << COLUMN_BITS;
/** A step that is not known yet leads here, and one that ends a clue to `FOUND`. Nothing leads out of either. */
export const UNKNOWN = 0;
export const FOUND = 1;
export const START = 2;

export function afterFour(
  steps: Uint16Array,
  state: number,
  a: number,
  b: number,
  c: number,
  d: number,
): number {
  const first = steps[(state << COLUMN_BITS) | a];
  const second = steps[(first << COLUMN_BITS) | b];
  const third = steps[(second << COLUMN_BITS) | c];
  return steps[(third << COLUMN_BITS) | d];
}
