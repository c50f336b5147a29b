import type { EventRecord } from "../../events/event-record.js";
import { INVARIANT } from "../../rendering/cultures/conventions.js";
import { INVARIANT_SCALARS, type ScalarFormatter } from "../../rendering/cultures/culture-formatter.js";
import { type FormatProvider, scalarFormatter } from "../../rendering/cultures/format-provider.js";
import { dateWriter } from "../../rendering/dates/date-format.js";
import { Fragment } from "../../rendering/fragment.js";
import { type Hole, parseTokens, type Token } from "../../templates/parse.js";
import { type Painter, PLAIN } from "../../themes/painter.js";
import { EncodingFormatter, type EventEncoder } from "../encoding-formatter.js";
import { directEncoder } from "./direct-holes.js";
import { holePart, type OutputDialect, type OutputPart } from "./output-holes.js";

/** Options of `MessageTemplateTextFormatter`. */
export interface TextFormatterOptions {
  /** Such as `{Timestamp:HH:mm:ss} [{Level:u3}] {Message:lj}{NewLine}{Exception}`. */
  readonly outputTemplate: string;
  readonly formatProvider?: FormatProvider | undefined;
}

/** Writes events by an output template; without `painterFor`, in no colour. */
export class OutputTemplateFormatter extends EncodingFormatter {
  /** @internal Left out of the published types, like that of its base. */
  constructor(
    { outputTemplate, formatProvider }: TextFormatterOptions,
    dialect: OutputDialect,
    painterFor?: (event: EventRecord) => Painter,
  ) {
    if (typeof outputTemplate !== "string")
      throw new TypeError('outputTemplate must be a string such as "{Level:u3} {Message:lj}{NewLine}".');
    const scalars = scalarFormatter(formatProvider);
    const tokens = parseTokens(outputTemplate);
    const holes = tokens.filter((token) => typeof token !== "string");
    // A provider of the user's may have formats of its own.
    if (typeof formatProvider !== "object") holes.forEach(checkTimestampFormat);
    const shown = new Set(holes.map((hole) => hole.name));
    const parts = tokens.map(
      (token): OutputPart =>
        typeof token === "string"
          ? (_, painter) => painter.paint("TertiaryText", token)
          : holePart(token, shown, scalars, dialect),
    );
    super(
      painterFor ? paintedEncoder(parts, painterFor) : plainEncoder(tokens, parts, shown, scalars, dialect),
    );
  }
}

function checkTimestampFormat({ name, format = "", raw }: Hole): void {
  if (isTimestamp(name) && dateWriter(format, INVARIANT) === undefined)
    throw new RangeError(`${raw} in outputTemplate has no valid date format. Try "HH:mm:ss" or "o".`);
}

function isTimestamp(name: string): boolean {
  return name === "Timestamp" || name === "UtcTimestamp";
}

function paintedEncoder(
  parts: readonly OutputPart[],
  painterFor: (event: EventRecord) => Painter,
): EventEncoder {
  return (event, output) => {
    const painter = painterFor(event);
    output.writeText(painter.finish(render(parts, event, painter)));
  };
}

function plainEncoder(
  tokens: readonly Token[],
  parts: readonly OutputPart[],
  shown: ReadonlySet<string>,
  scalars: ScalarFormatter,
  dialect: OutputDialect,
): EventEncoder {
  const encoders: EventEncoder[] = [];
  for (let at = 0; at < tokens.length; ) {
    const start = at;
    while (at < tokens.length && followsClockAndLevel(tokens[at])) at++;
    if (at > start) {
      encoders.push(cachedEncoder(parts.slice(start, at)));
    } else {
      const part = parts[at];
      const hole = tokens[at++] as Hole;
      const direct = scalars === INVARIANT_SCALARS ? directEncoder(hole, shown, dialect) : undefined;
      encoders.push(direct ?? ((event, output) => output.writeText(part(event, PLAIN))));
    }
  }
  return (event, output) => {
    for (let i = 0; i < encoders.length; i++) encoders[i](event, output);
  };
}

function followsClockAndLevel(token: Token): boolean {
  return (
    typeof token === "string" || isTimestamp(token.name) || token.name === "Level" || token.name === "NewLine"
  );
}

/** For parts that depend on time and level alone: a busy logger's events share their bytes. */
function cachedEncoder(parts: readonly OutputPart[]): EventEncoder {
  const times: number[] = [];
  const texts: string[] = [];
  const fragments: Fragment[] = [];
  return (event, output) => {
    const { rank, time } = event;
    if (times[rank] !== time) {
      const text = render(parts, event, PLAIN);
      if (text !== texts[rank]) fragments[rank] = new Fragment(text);
      texts[rank] = text;
      times[rank] = time;
    }
    output.writeFragment(fragments[rank]);
  };
}

function render(parts: readonly OutputPart[], event: EventRecord, painter: Painter): string {
  let text = "";
  for (let i = 0; i < parts.length; i++) text += parts[i](event, painter);
  return text;
}
