import type { EventRecord } from "@hushlog/logger/internal/events";
import {
  errorText,
  quoteJson,
  renderHole,
  roundTripText,
  type ScalarFormatter,
  scalarText,
} from "@hushlog/logger/internal/rendering";
import { isSequence, stringOf, type Value } from "@hushlog/logger/internal/values";
import { cleanMessage } from "../shipping/event-text.js";
import { objectText } from "../shipping/json-text.js";
import type { IncludedData } from "./settings.js";

/** By rank. */
const SEVERITY_NUMBERS = [1, 5, 9, 13, 17, 21];

/** The name of the event's scope, and its `LogRecord`, both in OTLP's JSON. */
export function logRecordOf(
  event: EventRecord,
  included: ReadonlySet<IncludedData>,
  scalars: ScalarFormatter,
): { scope: string; record: string } {
  const source = stringOf(event.get("SourceContext"));
  const attributes = attributesOf(event, included, scalars);
  if (source !== undefined && !included.has("SourceContextAttribute")) attributes.delete("SourceContext");
  const time = `"${BigInt(Math.max(0, Math.trunc(event.time))) * 1_000_000n}"`;
  const body = included.has("TemplateBody") ? event.template.text : cleanMessage(event, scalars);
  const record = objectText([
    ["timeUnixNano", time],
    ["observedTimeUnixNano", time],
    ["severityNumber", String(SEVERITY_NUMBERS[event.rank])],
    ["severityText", `"${event.level}"`],
    ["body", anyValueText(body, false)],
    ["attributes", keyValuesText(attributes, included.has("StructureValueTypeTags"))],
    ["traceId", included.has("TraceIdField") ? idText(event.traceId, 32) : undefined],
    ["spanId", included.has("SpanIdField") ? idText(event.spanId, 16) : undefined],
  ]);
  return { scope: quoteJson(source ?? ""), record };
}

/** OTLP allows each key once, so they come as a map. */
export function keyValuesText(members: ReadonlyMap<string, Value>, withTypeTags: boolean): string {
  let text = "";
  for (const [key, value] of members)
    text += `,{"key":${quoteJson(key)},"value":${anyValueText(value, withTypeTags)}}`;
  return `[${text.slice(1)}]`;
}

/** Ours are set last, so that no property can pass for one of them. */
function attributesOf(
  event: EventRecord,
  included: ReadonlySet<IncludedData>,
  scalars: ScalarFormatter,
): Map<string, Value> {
  const { template, capturedError: error } = event;
  const attributes = new Map(event.shape.keys.map((key, index) => [key, event.values[index]]));
  if (included.has("MessageTemplateTextAttribute")) attributes.set("message_template.text", template.text);
  if (included.has("MessageTemplateMD5HashAttribute")) {
    const hash = process.getBuiltinModule("node:crypto").createHash("md5");
    attributes.set("message_template.hash.md5", hash.update(template.text).digest("hex"));
  }
  if (included.has("MessageTemplateRenderingsAttribute")) {
    const formatted = template.holes.filter((hole) => hole.format !== undefined);
    const renderings = formatted.map((hole) => renderHole(hole, event, scalars));
    if (renderings.length > 0) attributes.set("message_template.renderings", renderings);
  }
  if (error !== undefined) {
    attributes.set("exception.type", error.type);
    attributes.set("exception.message", error.message);
    attributes.set("exception.stacktrace", errorText(error));
  }
  return attributes;
}

function anyValueText(value: Value, withTypeTags: boolean): string {
  if (value === null) return "{}";
  if (typeof value === "string") return `{"stringValue":${quoteJson(value)}}`;
  if (typeof value === "boolean") return `{"boolValue":${value}}`;
  if (typeof value === "number" || typeof value === "bigint") return numberText(value);
  if (isSequence(value)) {
    return `{"arrayValue":{"values":[${value.map((item) => anyValueText(item, withTypeTags)).join(",")}]}}`;
  }
  if (value.kind === "decimal") return numberText(Number(value.text));
  if (value.kind === "instant") return anyValueText(roundTripText(value.time, value.offsetMinutes), false);
  if (value.kind !== "structure" && value.kind !== "dictionary") return anyValueText(value.text, false);
  const keys = value.kind === "structure" ? value.shape.keys : value.keys.map(scalarText);
  const members = new Map(keys.map((key, index) => [key, value.values[index]]));
  if (withTypeTags && value.kind === "structure" && value.typeTag !== undefined && !members.has("$type")) {
    members.set("$type", value.typeTag);
  }
  return `{"kvlistValue":{"values":${keyValuesText(members, withTypeTags)}}}`;
}

function numberText(value: number | bigint): string {
  if (typeof value === "bigint") {
    return `{"${BigInt.asIntN(64, value) === value ? "intValue" : "stringValue"}":"${value}"}`;
  }
  if (Number.isSafeInteger(value)) return `{"intValue":"${value}"}`;
  return `{"doubleValue":${Number.isFinite(value) ? value : `"${value}"`}}`;
}

/** A malformed id would have the whole request refused. */
function idText(id: string | undefined, digits: number): string | undefined {
  return id?.length === digits && /^[\da-f]+$/i.test(id) ? `"${id}"` : undefined;
}
