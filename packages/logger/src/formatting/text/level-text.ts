import { LEVELS } from "../../events/levels.js";

/** Each level at widths one to four; wider forms are the start of the name. */
const ABBREVIATIONS = [
  ["V", "Vb", "Vrb", "Verb"],
  ["D", "De", "Dbg", "Dbug"],
  ["I", "In", "Inf", "Info"],
  ["W", "Wn", "Wrn", "Warn"],
  ["E", "Er", "Err", "Eror"],
  ["F", "Fa", "Ftl", "Fatl"],
];

/** A level under a format such as `u3`: upper (`u`), lower (`w`) or title (`t`) case, and a width. */
export function levelText(rank: number, format: string | undefined): string {
  const name = LEVELS[rank];
  if (format === undefined || format.length < 2 || format.length > 3) return cased(name, format);
  // Like Serilog, this takes whatever follows the letter for digits.
  const width = [...format.slice(1)].reduce((sum, digit) => 10 * sum + digit.charCodeAt(0) - 0x30, 0);
  if (width < 1) return "";
  if (!"uwt".includes(format[0])) return name;
  return cased(ABBREVIATIONS[rank][width - 1] ?? name.slice(0, width), format[0]);
}

/** Upper case under `u` and lower case under `w`. As in .NET, no letter becomes two: `ß` stays. */
export function cased(text: string, format: string | undefined): string {
  if (format !== "u" && format !== "w") return text;
  const change = (part: string): string => (format === "u" ? part.toUpperCase() : part.toLowerCase());
  if (!/[^\x00-\x7f]/.test(text)) return change(text);
  return Array.from(text, (letter) => {
    const changed = change(letter);
    return changed.length === letter.length && letter !== "ı" ? changed : letter;
  }).join("");
}
