import { LoggerConfiguration } from "@hushlog/logger";
import fc from "fast-check";

/** The event that one log call makes. */
export function eventAt(level, ...call) {
  const events = [];
  const sink = { emit: (event) => void events.push(event) };
  new LoggerConfiguration()
    .minimumLevel("Verbose")
    .writeTo(sink)
    .createLogger()
    .write(level, ...call);
  return events[0];
}

export const eventOf = (...call) => eventAt("Information", ...call);

const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

/** Text that is rich in what could break a line, a terminal or JSON. */
export const awkwardText = textOf([...'a é🚚"\\{}@\n\r\t\0\x7f\x85\x9b\u2028', "\x1b[2J", "$type", "1"], 8);

export const anyFormat = textOf([..."0#.,;%'\\EeNFGDXCPljudMyHhmsfzKt:/ 129"], 6);

const anyHole = fc
  .tuple(
    fc.constantFrom("", "@", "$"),
    fc.constantFrom("A", "B", "C", "0", "1"),
    fc.constantFrom("", "", ",9", ",-9"),
    fc.oneof(
      fc.constant(""),
      anyFormat.map((format) => `:${format}`),
    ),
  )
  .map((parts) => `{${parts.join("")}}`);

/** Has no newline of its own, so that any in the output came from a value. */
export const anyTemplate = fc
  .array(fc.oneof(anyHole, anyHole, awkwardText), { maxLength: 5 })
  .map((tokens) => tokens.join("").replace(/[\n\t]/g, ""));

export const anyValue = fc.anything({
  key: awkwardText,
  values: [awkwardText, fc.double(), fc.integer(), fc.bigInt(), fc.boolean(), fc.date(), fc.constant(null)],
  maxDepth: 2,
  maxKeys: 3,
  withMap: true,
  withSet: true,
});

const anyError = fc.tuple(awkwardText, anyValue).map(([message, cause]) => new Error(message, { cause }));

/** The arguments of a log call. */
export const anyCall = fc
  .tuple(fc.array(anyError, { maxLength: 1 }), anyTemplate, fc.array(anyValue, { maxLength: 4 }))
  .map(([error, template, values]) => [...error, template, ...values]);
