import { bytesOfHex } from "../runtime/bytes.js";
import { webColorHex } from "./web-colors.js";

/** A web colour name, `#rrggbb` or `#rgb`, a number from the 256-colour table, or red, green and blue. */
export type ThemeColor = string | number | readonly [red: number, green: number, blue: number];

/** A style, member by member. */
export interface StyleDescription {
  readonly foreground?: ThemeColor | undefined;
  readonly background?: ThemeColor | undefined;
  readonly bold?: boolean | undefined;
  readonly dim?: boolean | undefined;
  readonly italic?: boolean | undefined;
  readonly underline?: boolean | undefined;
  readonly blink?: boolean | undefined;
  readonly reverse?: boolean | undefined;
  readonly hidden?: boolean | undefined;
  readonly strikethrough?: boolean | undefined;
}

/** Words such as `bold White on Maroon`, escape codes, a description, or a `ThemeStyle`. */
export type Style = string | StyleDescription | { readonly codes: string };

export const MODES = {
  bold: 1,
  dim: 2,
  italic: 3,
  underline: 4,
  blink: 5,
  reverse: 7,
  hidden: 8,
  strikethrough: 9,
} as const;

const LAYERS = { foreground: 38, background: 48 } as const;

/** The names that .NET's `KnownColor` takes from the desktop's settings. */
const SYSTEM_COLOR =
  /^(?:(?:gradient)?(?:in)?active(?:border|caption(?:text)?)|appworkspace|button(?:face|highlight|shadow)|control(?:dark(?:dark)?|light(?:light)?|text)?|desktop|graytext|highlight(?:text)?|hottrack|info(?:text)?|menu(?:bar|highlight|text)?|scrollbar|window(?:frame|text)?)$/;

/** For set-up code: a style's escape codes, or an error that says what is wrong with it. */
export function styleCodes(style: Style): string {
  if (typeof style === "string") return style.includes("\x1b") ? style : wordCodes(style);
  if (typeof style !== "object" || style === null || Array.isArray(style))
    throw new TypeError('A style is words such as "bold White on Maroon", or an object with a foreground.');
  if ("codes" in style) return style.codes;
  return Object.entries(style)
    .map(([key, value]) => (value === undefined || value === null ? "" : memberCodes(key, value)))
    .join("");
}

function memberCodes(key: string, value: ThemeColor | boolean): string {
  const name = key.toLowerCase();
  if (name === "foreground" || name === "background") return `\x1b[${LAYERS[name]};${colorCode(value)}m`;
  if (Object.hasOwn(MODES, name)) return value ? `\x1b[${MODES[name as keyof typeof MODES]}m` : "";
  const known = Object.keys({ ...LAYERS, ...MODES }).join(", ");
  throw new TypeError(`"${key}" is not part of a style. Use one of ${known}.`);
}

function wordCodes(words: string): string {
  return Array.from(words.matchAll(/(on\s+)?(\S+)/gi), ([, on, word]) => {
    if (on !== undefined) return memberCodes("background", word);
    return Object.hasOwn(MODES, word.toLowerCase())
      ? memberCodes(word, true)
      : memberCodes("foreground", word);
  }).join("");
}

function colorCode(color: unknown): string {
  const isByte = (part: unknown): boolean =>
    Number.isInteger(part) && Number(part) >= 0 && Number(part) < 256;
  if (Array.isArray(color) && color.length === 3 && color.every(isByte)) return `2;${color.join(";")}`;
  const name = String(color).toLowerCase();
  if (/^\d+$/.test(name) && isByte(Number(name))) return `5;${Number(name)}`;
  const hex = /^#(?:[\da-f]{3}){1,2}$/.test(name)
    ? name.slice(1)
    : /^[a-z]+$/.test(name) && webColorHex(name);
  if (hex) return `2;${bytesOfHex(hex.length === 3 ? hex.replace(/./g, "$&$&") : hex).join(";")}`;
  const problem = SYSTEM_COLOR.test(name)
    ? "is an operating-system colour, which differs between machines"
    : "is not a colour";
  throw new RangeError(
    `"${String(color)}" ${problem}. Use a web colour such as "CadetBlue", "#5f9ea0", or a number from 0 to 255.`,
  );
}
