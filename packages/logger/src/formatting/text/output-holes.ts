import type { EventRecord } from "../../events/event-record.js";
import { LEVELS } from "../../events/levels.js";
import type { ScalarFormatter } from "../../rendering/cultures/culture-formatter.js";
import { localOffsetMinutes } from "../../rendering/dates/round-trip.js";
import { align } from "../../rendering/text/align.js";
import { displayText } from "../../rendering/text/display-text.js";
import { escapeText } from "../../rendering/text/escape.js";
import type { Hole } from "../../templates/parse.js";
import { paintMessage, type ValuePainter } from "../../themes/paint-message.js";
import type { JsonSpacing } from "../../themes/paint-values.js";
import type { Painter } from "../../themes/painter.js";
import { levelRole } from "../../themes/roles.js";
import { Shape, type ShapeDeriver } from "../../values/shape.js";
import { Instant, Structure, stringOf, type Value } from "../../values/values.js";
import { cased, levelText } from "./level-text.js";

const NO_HOLES: readonly Hole[] = [];

/** Renders one token of an output template. */
export type OutputPart = (event: EventRecord, painter: Painter) => string;

/** Where Serilog's console and its file formatter read the same template differently. */
export interface OutputDialect {
  /** How `{Message}` writes values, given its `l` and `j` flags. */
  messageValues(isLiteral: boolean, isJson: boolean, scalars: ScalarFormatter): ValuePainter;
  /** How `{Properties}` is written, given its `j` flag. */
  properties(isJson: boolean, scalars: ScalarFormatter): ValuePainter;
  /** The spacing of the JSON that `messageValues` writes. */
  readonly spacing: JsonSpacing;
  exception(alignment: number | undefined): OutputPart;
  newLine(alignment: number | undefined): string;
  /** What keeps its width when the event lacks it; the other leaves no gap. */
  readonly padsMissing: "property" | "trace id";
}

/** `shown` names every hole of the template. */
export function holePart(
  hole: Hole,
  shown: ReadonlySet<string>,
  scalars: ScalarFormatter,
  dialect: OutputDialect,
): OutputPart {
  const { name, alignment, format = "" } = hole;
  switch (name) {
    case "Timestamp":
    case "UtcTimestamp":
      return timestampPart(hole, scalars);
    case "Level": {
      const texts = LEVELS.map((_, rank) => align(levelText(rank, hole.format), alignment));
      return ({ rank }, painter) => painter.forProperty(name).paint(levelRole(rank), texts[rank]);
    }
    case "Message": {
      const paintValue = dialect.messageValues(format.includes("l"), format.includes("j"), scalars);
      return (event, painter) => align(paintMessage(event, painter.forProperty(name), paintValue), alignment);
    }
    case "Properties": {
      const paintValue = dialect.properties(format.includes("j"), scalars);
      const propertiesOf = otherProperties(shown);
      return (event, painter) => align(paintValue(propertiesOf(event), undefined, painter), alignment);
    }
    case "Exception":
      return dialect.exception(alignment);
    case "NewLine": {
      const text = dialect.newLine(alignment);
      return () => text;
    }
    case "TraceId":
    case "SpanId":
      return traceIdPart(hole, dialect.padsMissing === "trace id" ? align("", alignment) : "");
    default:
      return propertyPart(hole, dialect.padsMissing === "property" ? align("", alignment) : "", scalars);
  }
}

function timestampPart({ name, format, alignment }: Hole, scalars: ScalarFormatter): OutputPart {
  // A busy logger writes many events in one millisecond, and they share this text.
  let lastTime = Number.NaN;
  let text = "";
  return ({ time }, painter) => {
    if (time !== lastTime) {
      const offset = name === "Timestamp" ? localOffsetMinutes(time) : undefined;
      text = align(scalars(new Instant(time, offset), format), alignment);
      lastTime = time;
    }
    return painter.forProperty(name).paint("SecondaryText", text);
  };
}

function traceIdPart({ name, alignment }: Hole, missing: string): OutputPart {
  return (event, painter) => {
    const id = name === "TraceId" ? event.traceId : event.spanId;
    return id === undefined
      ? missing
      : painter.forProperty(name).paint("Text", align(escapeText(id), alignment));
  };
}

function propertyPart(
  { name, format, alignment }: Hole,
  missing: string,
  scalars: ScalarFormatter,
): OutputPart {
  return (event, painter) => {
    const value = event.get(name);
    if (value === undefined) return missing;
    const string = stringOf(value);
    const text = string === undefined ? displayText(value, format, scalars) : cased(string, format);
    return painter.forProperty(name).paint("SecondaryText", align(escapeText(text), alignment));
  };
}

/** The properties that the output template does not show nor, if that counts, the message. */
export function otherProperties(
  shown: ReadonlySet<string>,
  messageCounts = true,
): (event: EventRecord) => Structure {
  const noneShown: ShapeDeriver<boolean> = { fromKeys: (keys) => !keys.some((key) => shown.has(key)) };
  return (event) => {
    const holes = messageCounts ? event.template.holes : NO_HOLES;
    if (holes.length === 0 && event.shape.derive(noneShown)) return new Structure(event.shape, event.values);
    let shape = Shape.empty;
    const values: Value[] = [];
    event.shape.keys.forEach((key, index) => {
      if (shown.has(key) || holes.some((hole) => hole.name === key)) return;
      shape = shape.with(key);
      values.push(event.values[index]);
    });
    return new Structure(shape, values);
  };
}
