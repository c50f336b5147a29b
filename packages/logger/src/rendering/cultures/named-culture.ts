import { CultureInfo } from "./culture-info.js";

/** In a file of its own, so that a bundle for a browser can leave the cultures out. */
export function cultureNamed(name: string): CultureInfo {
  return new CultureInfo(name);
}
