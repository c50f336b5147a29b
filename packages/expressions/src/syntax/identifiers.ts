let unicodeIdentifier: RegExp | undefined;

/** Letters of any script, digits and `_`, with no digit first. */
export function isIdentifier(text: string): boolean {
  if (/^[A-Za-z_]\w*$/.test(text)) return true;
  // biome-ignore lint/complexity/useRegexLiterals: a literal would load Unicode tables at start-up
  unicodeIdentifier ??= new RegExp("^[\\p{L}_][\\p{L}\\p{Nd}_]*$", "u");
  return unicodeIdentifier.test(text);
}
