/** Dotless i and long s: their capitals are ASCII, but .NET keeps them apart from `I` and `S`. */
const UNFOLDED = /[\u0131\u017f]/;

/** The form in which .NET's `OrdinalIgnoreCase` compares text. It has the same length, so indexes carry over. */
export function foldCase(text: string): string {
  const upper = text.toUpperCase();
  if (upper.length === text.length && !UNFOLDED.test(text)) return upper;
  return Array.from(text, (character) => {
    const capital = character.toUpperCase();
    return capital.length === character.length && !UNFOLDED.test(character) ? capital : character;
  }).join("");
}
