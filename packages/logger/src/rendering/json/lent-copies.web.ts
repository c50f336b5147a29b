// To keep the download small, masking makes no copies to lend.

export const COPY_SLOTS = 0;
export const lent = { texts: undefined, copies: undefined };

export function writeLoneCopy(): boolean {
  return false;
}

export function putCopy(): void {}
