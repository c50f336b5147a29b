import { isScalar, isSequence, stringOf, type Value } from "../../events/values.js";
import type { ScalarFormatter } from "../cultures/culture-formatter.js";

/** A value as Serilog's core renders it, such as `Pin { Id: 1, Tags: ["a"] }`. Nothing is escaped. */
export function displayText(value: Value, format: string | undefined, scalars: ScalarFormatter): string {
  const text = stringOf(value);
  if (text !== undefined) {
    if (format === "l") return text;
    return `"${text.includes('"') ? text.replaceAll('"', '\\"') : text}"`;
  }
  if (isScalar(value)) return scalars(value, format);
  if (isSequence(value)) return `[${value.map((item) => displayText(item, format, scalars)).join(", ")}]`;
  const members = value.values.map((member) => displayText(member, undefined, scalars));
  if (value.kind === "dictionary") {
    const entries = value.keys.map((key, at) => `(${displayText(key, undefined, scalars)}: ${members[at]})`);
    return `[${entries.join(", ")}]`;
  }
  const body = value.shape.keys.map((key, at) => `${key}: ${members[at]}`).join(", ");
  return value.typeTag === undefined ? `{ ${body} }` : `${value.typeTag} { ${body} }`;
}
