/** To keep the download small, each number is written from its text. */
export function putShortNumber(): number {
  return -1;
}
