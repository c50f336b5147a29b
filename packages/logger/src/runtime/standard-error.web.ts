/** Without Node there is no stderr, and no pipe to wait for. */
export function writeToStandardError(line: string): void {
  console.error(line);
}
