const DOTNET_ANCHORS: Record<string, string> = { A: "(?<![^])", z: "(?![^])", Z: "(?=\\n?(?![^]))" };

/**
 * Compiles a pattern that may have been written for .NET. Left alone, JavaScript would refuse `(?i)`,
 * and read `\A` and `\p{L}` as letters, which would match nothing and say nothing.
 */
export function compilePattern(pattern: string, flags: string): RegExp {
  const inline = /^\(\?([ims]+)\)/.exec(pattern);
  const source = pattern
    .slice(inline?.[0].length ?? 0)
    .replace(/\\(.)/gs, (written, letter: string) => DOTNET_ANCHORS[letter] ?? written);
  const unicode = /\\[pP]\{/.test(source) ? "u" : "";
  return new RegExp(source, [...new Set(flags + (inline?.[1] ?? "") + unicode)].join(""));
}
