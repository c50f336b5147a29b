/** To keep the download small, a stack in a property is scanned like any text. */
export function noteCleanStack(): void {}
