export const KEPT = 2;
export const ALIKE = 1;

/** To keep the download small, a text that repeats is scanned again. */
export class CleanTexts {
  isWord(): boolean {
    return false;
  }

  see(): number {
    return 0;
  }

  keep(): void {}
}
