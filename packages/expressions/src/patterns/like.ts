const PIECES = /%%|__|[\s\S]/g;
/** Serilog's `like` is a .NET pattern, whose end also matches before a closing newline. */
const END = "\\n?$";

/**
 * SQL's `like`: `%` is any text and `_` one character but a newline; doubled, each is itself.
 * The runs between wildcards have fixed lengths, so the first place that fits each is the best one,
 * and nothing is ever tried twice.
 */
export function likeMatcher(pattern: string, ignoreCase: boolean): (text: string) => boolean {
  const sources = [""];
  for (const [piece] of pattern.matchAll(PIECES)) {
    if (piece === "%") sources.push("");
    else sources[sources.length - 1] += piece === "_" ? "[^\\n]" : unitSource(piece.charCodeAt(0));
  }
  const last = sources.length - 1;
  if (last === 0 || sources[last] !== "") sources[last] += END;
  const runs = sources.flatMap((source, index) =>
    source === "" ? [] : [new RegExp(source, `${index === 0 ? "y" : "g"}${ignoreCase ? "i" : ""}`)],
  );
  return (text) => {
    let at = 0;
    for (const run of runs) {
      run.lastIndex = at;
      if (!run.test(text)) return false;
      at = run.lastIndex;
    }
    return true;
  };
}

function unitSource(unit: number): string {
  return `\\u${unit.toString(16).padStart(4, "0")}`;
}
