import { isScalar, isSequence, stringOf, type Value } from "../../values/values.js";
import type { ScalarFormatter } from "../cultures/culture-formatter.js";

/** A value as Serilog's core renders it, such as `Pin { Id: 1, Tags: ["a"] }`. Nothing is escaped. */
export function displayText(value: Value, format: string | undefined, scalars: ScalarFormatter): string {
  const text = stringOf(value);
  if (text !== undefined) {
    if (format === "l") return text;
    return `"${text.includes('"') ? text.replaceAll('"', '\\"') : text}"`;
  }
  if (isScalar(value)) return scalars(value, format);
  let body = "";
  if (isSequence(value)) {
    for (let i = 0; i < value.length; i++)
      body += (i > 0 ? ", " : "") + displayText(value[i], format, scalars);
    return `[${body}]`;
  }
  for (let i = 0; i < value.values.length; i++) {
    const member = displayText(value.values[i], undefined, scalars);
    if (i > 0) body += ", ";
    body +=
      value.kind === "structure"
        ? `${value.shape.keys[i]}: ${member}`
        : `(${displayText(value.keys[i], undefined, scalars)}: ${member})`;
  }
  if (value.kind === "dictionary") return `[${body}]`;
  return value.typeTag === undefined ? `{ ${body} }` : `${value.typeTag} { ${body} }`;
}
