/** To keep the download small, a checksum is scanned like any text. */
export function isChecksum(): boolean {
  return false;
}
