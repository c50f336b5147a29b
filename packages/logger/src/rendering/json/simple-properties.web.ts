/** To keep the download small, an error's properties are always written and then escaped. */
export function writeSimpleProperties(): boolean {
  return false;
}
