const STYLE_CODES = /\x1b\[[\d;:]*m/g;

/** Pads to the width of `alignment`, on the right when it is negative. Colour codes take no room. */
export function align(text: string, alignment: number | undefined): string {
  if (alignment === undefined) return text;
  const shown = text.includes("\x1b") ? text.replace(STYLE_CODES, "") : text;
  const missing = Math.abs(alignment) - shown.length;
  if (missing <= 0) return text;
  return alignment < 0 ? text + " ".repeat(missing) : " ".repeat(missing) + text;
}
