import { BY_CHARACTER } from "./alphabets.js";

/** A page's download matters more than the speed of its long texts, so the scanner reads each of them. */
export class Screen {
  readonly countOthers = BY_CHARACTER.countOthers;
  readonly isReadingEvent = false;

  read(): undefined {}

  begin(): void {}

  hasCleared(): boolean {
    return false;
  }

  end(): void {}
}
