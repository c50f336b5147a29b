/** A page's download matters more than the speed of its long texts, so the scanner reads each of them. */
export class Screen {
  clears(): boolean {
    return false;
  }

  begin(): void {}

  hasCleared(): boolean {
    return false;
  }

  end(): void {}
}
