import type { EventRecord } from "../../events/event-record.js";
import { INFORMATION, LEVELS } from "../../events/levels.js";
import type { ByteWriter } from "../../rendering/byte-writer.js";
import { Fragment } from "../../rendering/fragment.js";
import { writeJsonError } from "../../rendering/json/json-error.js";
import { quoteJson } from "../../rendering/json/json-escapes.js";
import { writeJsonString } from "../../rendering/json/json-string.js";
import { writeRenderedMessage } from "../../rendering/json/rendered-message.js";
import { COMPACT_VALUES, JsonValueEncoder } from "../../rendering/json/value-encoder.js";
import { renderHole } from "../../rendering/text/render-message.js";
import type { TemplateDeriver } from "../../templates/message-template.js";
import type { Hole } from "../../templates/parse.js";
import type { ShapeDeriver } from "../../values/shape.js";
import { EncodingFormatter } from "../encoding-formatter.js";
import { asRead } from "../reading/as-read.js";
import { writeOpening } from "./compact-opening.js";
import type { JsonValueFormatter } from "./json-value-formatter.js";

/** Options of both compact formatters. */
export interface CompactJsonOptions {
  /** Chooses the key of an object's class name; `$type` without it. */
  readonly valueFormatter?: JsonValueFormatter | undefined;
}

/** Writes CLEF, one JSON object a line, with the message template as `@mt`. */
export class CompactJsonFormatter extends EncodingFormatter {
  constructor(options: CompactJsonOptions = {}) {
    const values = valueEncoder(options);
    super((event, output) => {
      const { template } = event;
      if (template.oneOffText !== undefined) {
        writeOpening(event.time, TEMPLATE_OPENING, output);
        values.write(template.text, output);
      } else {
        const { member, formattedHoles } = template.derive(TEMPLATE_MEMBER);
        writeOpening(event.time, member, output);
        if (formattedHoles.length > 0) writeRenderings(formattedHoles, event, output);
      }
      writeRest(event, values, output);
    });
  }
}

/** Writes CLEF with the rendered message as `@m`, and a hash of the template as `@i`. */
export class RenderedCompactJsonFormatter extends EncodingFormatter {
  constructor(options: CompactJsonOptions = {}) {
    const values = valueEncoder(options);
    super((event, output) => {
      writeOpening(event.time, MESSAGE_OPENING, output);
      writeRenderedMessage(event, output);
      writeEventId(event, output);
      writeRest(event, values, output);
    });
  }
}

/** Serilog's event id: the Jenkins one-at-a-time hash of the template. */
export function eventIdOf(template: string): number {
  let hash = 0;
  for (let i = 0; i < template.length; i++) {
    hash = (hash + template.charCodeAt(i)) | 0;
    hash = (hash + (hash << 10)) | 0;
    hash ^= hash >>> 6;
  }
  hash = (hash + (hash << 3)) | 0;
  hash ^= hash >>> 11;
  return (hash + (hash << 15)) >>> 0;
}

const TEMPLATE_MEMBER: TemplateDeriver<{ member: Fragment; formattedHoles: readonly Hole[] }> = {
  fromTemplate: ({ text, holes }) => ({
    member: new Fragment(`,"@mt":${quoteJson(text)}`),
    formattedHoles: holes.filter((hole) => hole.format !== undefined),
  }),
};

const EVENT_ID_MEMBER: TemplateDeriver<Fragment> = {
  fromTemplate: ({ text }) => new Fragment(`,"@i":"${eventIdOf(text).toString(16).padStart(8, "0")}"`),
};

/** A leading `@` is doubled, so that no property can pass for one of CLEF's own members. */
const PROPERTY_OPENINGS: ShapeDeriver<Fragment[]> = {
  fromKeys: (keys) =>
    keys.map((key) => Fragment.shared(`,${quoteJson(key.startsWith("@") ? `@${key}` : key)}:`)),
};

const LEVEL_MEMBERS = LEVELS.map((level) => new Fragment(`,"@l":"${level}"`));
const TEMPLATE_OPENING = new Fragment(',"@mt":');
const MESSAGE_OPENING = new Fragment(',"@m":');
const ERROR_OPENING = new Fragment(',"@x":');
const LINE_END = new Fragment("}\n");

function writeRenderings(holes: readonly Hole[], event: EventRecord, output: ByteWriter): void {
  output.writeAscii(',"@r":');
  COMPACT_VALUES.write(asRead(event)?.renderings ?? holes.map((hole) => renderHole(hole, event)), output);
}

function writeEventId(event: EventRecord, output: ByteWriter): void {
  const eventId = asRead(event)?.eventId;
  if (eventId === undefined) {
    output.writeFragment(event.template.derive(EVENT_ID_MEMBER));
  } else {
    output.writeAscii(',"@i":');
    COMPACT_VALUES.write(eventId, output);
  }
}

function writeRest(event: EventRecord, encoder: JsonValueEncoder, output: ByteWriter): void {
  if (event.rank !== INFORMATION) output.writeFragment(LEVEL_MEMBERS[event.rank]);
  if (event.capturedError !== undefined) {
    output.writeFragment(ERROR_OPENING);
    writeJsonError(event.capturedError, output);
  }
  if (event.traceId !== undefined) writeMember(',"@tr":', event.traceId, output);
  if (event.spanId !== undefined) writeMember(',"@sp":', event.spanId, output);
  const { values } = event;
  if (values.length > 0) encoder.writeMembers(event.shape.derive(PROPERTY_OPENINGS), values, output);
  output.writeFragment(LINE_END);
}

export function writeMember(key: string, text: string, output: ByteWriter): void {
  output.writeAscii(key);
  writeJsonString(text, output);
}

function valueEncoder({ valueFormatter }: CompactJsonOptions): JsonValueEncoder {
  return valueFormatter === undefined
    ? COMPACT_VALUES
    : new JsonValueEncoder(valueFormatter.typeTagName ?? undefined);
}
