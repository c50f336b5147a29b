/** A browser's console takes strings, so a way round them would only add to the download. */
export function directEncoder(): undefined {
  return undefined;
}
