import type { NumberConventions } from "../cultures/conventions.js";

/** One piece of a custom format: a digit's place, the decimal point, the exponent, or text. */
export type Piece =
  | { readonly kind: "place" | "point" }
  | { readonly kind: "exponent"; readonly letter: string; readonly plusSign: string; readonly width: number }
  | { readonly kind: "text"; readonly text: string };

/** One section of a custom number format, such as `#,##0.00`. */
export interface Picture {
  readonly pieces: readonly Piece[];
  readonly wholePlaces: number;
  readonly fractionPlaces: number;
  /** The places that a `0` obliges to show. */
  readonly leastWhole: number;
  readonly leastFraction: number;
  readonly isGrouped: boolean;
  readonly isScientific: boolean;
  /** The power of ten that `%`, `‰` and closing commas multiply by. */
  readonly power: number;
}

const TOKEN = /'[^']*'?|"[^"]*"?|\\.?|[Ee][+-]?0+|./gs;
const WIDEST_EXPONENT = 10;

/** The sections for positive, negative and zero values; an empty one is undefined. */
export function parsePictures(format: string, culture: NumberConventions): (Picture | undefined)[] {
  const sections: string[][] = [[]];
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ";") sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  return sections
    .slice(0, 3)
    .map((tokens, index) => (index > 0 && tokens.length === 0 ? undefined : parsePicture(tokens, culture)));
}

function parsePicture(tokens: readonly string[], culture: NumberConventions): Picture {
  const pieces: Piece[] = [];
  const commas: number[] = [];
  let places = "";
  let point: number | undefined;
  let power = 0;
  let isScientific = false;
  for (const token of tokens) {
    if (token === "0" || token === "#") {
      places += token;
      pieces.push({ kind: "place" });
    } else if (token === ".") {
      if (point === undefined) pieces.push({ kind: "point" });
      point ??= places.length;
    } else if (token === ",") {
      if (places !== "" && point === undefined) commas.push(places.length);
    } else if (!isScientific && /^[Ee]./.test(token)) {
      isScientific = true;
      const width = Math.min(token.length - token.indexOf("0"), WIDEST_EXPONENT);
      const plusSign = token[1] === "+" ? culture.positiveSign : "";
      pieces.push({ kind: "exponent", letter: token[0], plusSign, width });
    } else {
      power += token === "%" ? 2 : token === "‰" ? 3 : 0;
      pieces.push({ kind: "text", text: token === "%" ? culture.percentSymbol : literalOf(token) });
    }
  }
  const wholePlaces = point ?? places.length;
  const firstZero = places.indexOf("0");
  const scalingCommas = commas.filter((at) => at === wholePlaces).length;
  return {
    pieces,
    wholePlaces,
    fractionPlaces: places.length - wholePlaces,
    leastWhole: firstZero < 0 ? 0 : Math.max(wholePlaces - firstZero, 0),
    leastFraction: Math.max(places.lastIndexOf("0") + 1 - wholePlaces, 0),
    isGrouped: commas.length > scalingCommas,
    isScientific,
    power: power - 3 * scalingCommas,
  };
}

function literalOf(token: string): string {
  const [first] = token;
  if (first === "\\") return token.slice(1);
  if (first !== "'" && first !== '"') return token;
  return token.slice(1, token.endsWith(first) ? -1 : undefined);
}
