import type { NumberConventions } from "../cultures/conventions.js";
import {
  type Digits,
  DOUBLE_DIGITS,
  digitsOf,
  exponentText,
  fractionPart,
  roundCorrectly,
  roundHalfAway,
  startsGroup,
  timesPowerOfTen,
  wholePart,
} from "./digits.js";
import { type Picture, parsePictures } from "./number-picture.js";
import type { NumberWriter } from "./standard-format.js";

/** A picture of the number, such as `0.00` or `#,##0;(#,##0);none`. */
export function customNumberWriter(format: string, culture: NumberConventions): NumberWriter {
  const [positive, negative = positive, zero = positive] = parsePictures(format, culture) as Picture[];
  return (value) => {
    let number = digitsOf(value);
    if (number.double !== undefined) number = roundCorrectly(number, DOUBLE_DIGITS);
    let picture = number.isNegative ? negative : positive;
    number = roundFor(picture, timesPowerOfTen(number, picture.power));
    if (number.digits === "") picture = zero;
    const text = draw(picture, number, culture);
    // The other sections bring their own sign.
    return number.isNegative && picture === positive && (text !== "" || number.scale !== 0)
      ? culture.negativeSign + text
      : text;
  };
}

function roundFor({ isScientific, wholePlaces, fractionPlaces }: Picture, number: Digits): Digits {
  return roundHalfAway(number, (isScientific ? wholePlaces : number.scale) + fractionPlaces);
}

function draw(picture: Picture, number: Digits, culture: NumberConventions): string {
  const exponent = picture.isScientific && number.digits !== "" ? number.scale - picture.wholePlaces : 0;
  const shown = timesPowerOfTen(number, -exponent);
  const whole = wholePart(shown).padStart(
    picture.isScientific ? picture.wholePlaces : picture.leastWhole,
    "0",
  );
  const fraction = fractionPart(shown).slice(0, picture.fractionPlaces).padEnd(picture.leastFraction, "0");
  let text = "";
  let placesLeft = picture.wholePlaces;
  let wholeLeft = whole.length;
  for (const piece of picture.pieces) {
    if (piece.kind === "text") {
      text += piece.text;
    } else if (piece.kind === "exponent") {
      text += exponentText(piece.letter, exponent, piece.width, piece.plusSign, culture);
    } else {
      if (piece.kind === "place") placesLeft--;
      // The first place, or a point without places before it, also takes the digits that have no place.
      while (wholeLeft > Math.max(placesLeft, 0)) {
        text += whole[whole.length - wholeLeft--];
        if (picture.isGrouped && startsGroup(wholeLeft, culture.groupSizes)) text += culture.groupSeparator;
      }
      if (placesLeft < 0) text += fraction[-placesLeft - 1] ?? "";
      else if (piece.kind === "point" && fraction !== "") text += culture.decimalSeparator;
    }
  }
  return text;
}
