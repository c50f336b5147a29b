import { escapeText, quoteText, type ScalarFormatter } from "@hushlog/logger/internal/rendering";
import { type Painter, paintScalar } from "@hushlog/logger/internal/themes";
import { isScalar, isSequence, stringOf, type Value } from "@hushlog/logger/internal/values";

/** A value as Serilog's console shows it without `j`, such as `Pin {Id=1, Tags=["a"]}`. */
export function paintDisplay(
  value: Value,
  format: string | undefined,
  painter: Painter,
  scalars: ScalarFormatter,
): string {
  if (isScalar(value)) {
    const text = format === "l" ? undefined : stringOf(value);
    return text === undefined
      ? paintScalar(value, format, painter, scalars)
      : painter.paint("String", quoteText(text));
  }
  const mark = (text: string): string => painter.paint("TertiaryText", text);
  if (isSequence(value))
    return (
      mark("[") +
      value.map((item) => paintDisplay(item, format, painter, scalars)).join(mark(", ")) +
      mark("]")
    );
  const nested = (member: Value, own = painter): string => paintDisplay(member, undefined, own, scalars);
  const members =
    value.kind === "structure"
      ? value.shape.keys.map(
          (key, at) =>
            painter.paint("Name", escapeText(key)) +
            mark("=") +
            nested(value.values[at], painter.forProperty(key)),
        )
      : value.keys.map(
          (key, at) =>
            mark("[") + painter.paint("String", nested(key)) + mark("]=") + nested(value.values[at]),
        );
  const tag = value.kind === "structure" ? value.typeTag : undefined;
  return (
    (tag === undefined ? "" : `${painter.paint("Name", escapeText(tag))} `) +
    mark("{") +
    members.join(mark(", ")) +
    mark("}")
  );
}
