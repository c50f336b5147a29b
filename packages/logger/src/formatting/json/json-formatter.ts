import type { EventRecord } from "../../events/event-record.js";
import { LEVELS } from "../../events/levels.js";
import type { ByteWriter } from "../../rendering/byte-writer.js";
import type { ScalarFormatter } from "../../rendering/cultures/culture-formatter.js";
import { type FormatProvider, scalarFormatter } from "../../rendering/cultures/format-provider.js";
import { localOffsetMinutes, roundTripText } from "../../rendering/dates/round-trip.js";
import { Fragment } from "../../rendering/fragment.js";
import { writeJsonError } from "../../rendering/json/json-error.js";
import { quoteJson } from "../../rendering/json/json-escapes.js";
import { writeRenderedMessage } from "../../rendering/json/rendered-message.js";
import { JsonValueEncoder } from "../../rendering/json/value-encoder.js";
import { align } from "../../rendering/text/align.js";
import { displayText } from "../../rendering/text/display-text.js";
import type { TemplateDeriver } from "../../templates/message-template.js";
import type { Hole } from "../../templates/parse.js";
import { Structure, stringOf } from "../../values/values.js";
import { EncodingFormatter } from "../encoding-formatter.js";
import { writeMember } from "./compact-json-formatter.js";

/** Options of `JsonFormatter`. */
export interface JsonFormatterOptions {
  /** What follows each event; a newline without it. */
  readonly closingDelimiter?: string | null | undefined;
  /** Adds `RenderedMessage`. */
  readonly renderMessage?: boolean | undefined;
  /** Applies to `Renderings` alone, as in Serilog. */
  readonly formatProvider?: FormatProvider | undefined;
}

/** Writes Serilog's original JSON, with long member names and the properties in an object of their own. */
export class JsonFormatter extends EncodingFormatter {
  constructor(options: JsonFormatterOptions = {}) {
    const scalars = scalarFormatter(options.formatProvider);
    const values = new JsonValueEncoder("_typeTag");
    const levels = LEVELS.map((level) => new Fragment(`","Level":"${level}"`));
    const closing = new Fragment(`}${options.closingDelimiter ?? "\n"}`);
    let openingTime = Number.NaN;
    let opening = closing;
    super((event, output) => {
      if (event.time !== openingTime) {
        opening = new Fragment(`{"Timestamp":"${roundTripText(event.time, localOffsetMinutes(event.time))}`);
        openingTime = event.time;
      }
      const { template } = event;
      const known = template.oneOffText === undefined ? template.derive(TEMPLATE_MEMBER) : undefined;
      output.writeFragment(opening);
      output.writeFragment(levels[event.rank]);
      if (known === undefined) writeMember(',"MessageTemplate":', template.text, output);
      else output.writeFragment(known.member);
      if (options.renderMessage) {
        output.writeAscii(',"RenderedMessage":');
        writeRenderedMessage(event, output);
      }
      if (event.traceId !== undefined) writeMember(',"TraceId":', event.traceId, output);
      if (event.spanId !== undefined) writeMember(',"SpanId":', event.spanId, output);
      if (event.capturedError !== undefined) {
        output.writeAscii(',"Exception":');
        writeJsonError(event.capturedError, output);
      }
      if (event.values.length > 0) {
        output.writeAscii(',"Properties":');
        values.write(new Structure(event.shape, event.values), output);
      }
      if (known?.formattedHoles.size) writeRenderings(known.formattedHoles, event, scalars, output);
      output.writeFragment(closing);
    });
  }
}

const TEMPLATE_MEMBER: TemplateDeriver<{ member: Fragment; formattedHoles: Map<string, Hole[]> }> = {
  fromTemplate({ text, holes }) {
    const formattedHoles = new Map<string, Hole[]>();
    for (const hole of holes) {
      if (hole.format !== undefined && !formattedHoles.get(hole.name)?.push(hole))
        formattedHoles.set(hole.name, [hole]);
    }
    return { member: new Fragment(`,"MessageTemplate":${quoteJson(text)}`), formattedHoles };
  },
};

function writeRenderings(
  holesByName: ReadonlyMap<string, readonly Hole[]>,
  event: EventRecord,
  scalars: ScalarFormatter,
  output: ByteWriter,
): void {
  let opening = ',"Renderings":{';
  for (const [name, holes] of holesByName) {
    writeMember(opening, name, output);
    const value = event.get(name);
    holes.forEach(({ format = "", alignment, raw }, index) => {
      const text =
        value === undefined ? raw : align(stringOf(value) ?? displayText(value, format, scalars), alignment);
      writeMember(index === 0 ? ':[{"Format":' : '},{"Format":', format, output);
      writeMember(',"Rendering":', text, output);
    });
    output.writeAscii("}]");
    opening = ",";
  }
  output.writeAscii("}");
}
