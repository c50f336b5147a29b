import type { ScalarFormatter } from "../rendering/cultures/culture-formatter.js";
import { roundTripText } from "../rendering/dates/round-trip.js";
import { shortestText } from "../rendering/numbers/shortest.js";
import { escapeText, quoteText } from "../rendering/text/escape.js";
import { scalarText } from "../rendering/text/scalar-text.js";
import type { ShapeDeriver } from "../values/shape.js";
import {
  type Dictionary,
  isScalar,
  isSequence,
  type Scalar,
  type Structure,
  stringOf,
  type Value,
} from "../values/values.js";
import type { Painter } from "./painter.js";
import type { ThemeRole } from "./roles.js";

/** The punctuation between JSON's members. */
export interface JsonSpacing {
  readonly comma: string;
  readonly colon: string;
}

export const COMPACT_JSON: JsonSpacing = { comma: ",", colon: ":" };
export const SPACED_JSON: JsonSpacing = { comma: ", ", colon: ": " };

const TYPE_KEY = "$type";
const QUOTED_KEYS: ShapeDeriver<string[]> = { fromKeys: (keys) => keys.map(quoteText) };

/** A scalar as text in its own colour, escaped. A string has no quotes. */
export function paintScalar(
  value: Scalar,
  format: string | undefined,
  painter: Painter,
  scalars: ScalarFormatter,
): string {
  return painter.paint(roleOf(value), escapeText(scalars(value, format)));
}

/** A value as coloured JSON, escaped. */
export function paintJson(value: Value, painter: Painter, spacing: JsonSpacing): string {
  if (typeof value === "string") return painter.paint("String", quoteText(value));
  if (isScalar(value)) return painter.paint(roleOf(value), scalarJson(value));
  const comma = painter.paint("TertiaryText", spacing.comma);
  if (isSequence(value)) {
    let items = "";
    for (let i = 0; i < value.length; i++)
      items += (i > 0 ? comma : "") + paintJson(value[i], painter, spacing);
    return painter.paint("TertiaryText", "[") + items + painter.paint("TertiaryText", "]");
  }
  const colon = painter.paint("TertiaryText", spacing.colon);
  const { values } = value;
  const keys = value.kind === "structure" ? value.shape.derive(QUOTED_KEYS) : undefined;
  let members = "";
  for (let i = 0; i < values.length; i++) {
    const key = keys ? painter.paint("Name", keys[i]) : paintKey((value as Dictionary).keys[i], painter);
    const own = value.kind === "structure" ? painter.forProperty(value.shape.keys[i]) : painter;
    members += (i > 0 ? comma : "") + key + colon + paintJson(values[i], own, spacing);
  }
  if (value.kind === "structure" && showsType(value)) {
    members += (values.length > 0 ? comma : "") + painter.paint("Name", `"${TYPE_KEY}"`) + colon;
    members += painter.paint("String", quoteText(value.typeTag));
  }
  return painter.paint("TertiaryText", "{") + members + painter.paint("TertiaryText", "}");
}

/** A member of the tag's name would become a repeated key. */
export function showsType(structure: Structure): structure is Structure & { typeTag: string } {
  return structure.typeTag !== undefined && structure.shape.indexOf(TYPE_KEY) < 0;
}

function paintKey(key: Scalar, painter: Painter): string {
  const role = roleOf(key);
  return painter.paint(role === "Null" || role === "String" ? role : "Scalar", quoteText(scalarText(key)));
}

function scalarJson(value: Exclude<Scalar, string>): string {
  if (typeof value === "number") return Number.isFinite(value) ? shortestText(value) : `"${value}"`;
  if (typeof value !== "object" || value === null) return String(value);
  if (value.kind === "instant") return `"${roundTripText(value.time, value.offsetMinutes)}"`;
  return value.kind === "decimal" ? value.text : quoteText(value.text);
}

export function roleOf(value: Scalar): ThemeRole {
  if (typeof value === "string") return "String";
  if (typeof value === "number" || typeof value === "bigint") return "Number";
  if (typeof value === "boolean") return "Boolean";
  if (value === null) return "Null";
  if (value.kind === "decimal") return "Number";
  return stringOf(value) === undefined ? "Scalar" : "String";
}
