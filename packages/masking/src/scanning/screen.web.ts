/** A page's download matters more than the speed of its long texts, so the scanner reads each of them. */
export class Screen {
  clears(): boolean {
    return false;
  }

  clearAmong(): number {
    return 0;
  }
}
