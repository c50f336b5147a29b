import type { EventRecord } from "@hushlog/logger/internal/events";
import {
  jsonText,
  roundTripText,
  type ScalarFormatter,
  scalarText,
} from "@hushlog/logger/internal/rendering";
import { ReportableError } from "@hushlog/logger/internal/runtime";
import { type CapturedError, cutText, isScalar, stringOf, type Value } from "@hushlog/logger/internal/values";
import { cleanMessage, listErrors, ownErrorText } from "../shipping/event-text.js";

/** Which table an event without an error goes to: `traces` or `customEvents`. */
export type TelemetryKind = "Trace" | "Event";

export interface ItemSettings {
  readonly kind: TelemetryKind;
  readonly tags: Readonly<Record<string, string | undefined>>;
  readonly scalars: ScalarFormatter;
}

/** The service's limits, in characters. */
const LIMITS = { message: 32_768, value: 8192, tag: 1024, eventName: 512, key: 150 };
/** The service takes 64 KB, and the key is added later. */
const ITEM_BYTES = 63_800;
const SHORTEST_CUT = 16;
const MOST_EXCEPTIONS = 10;

/** By rank. */
const SEVERITIES = ["Verbose", "Verbose", "Information", "Warning", "Error", "Critical"];

/** Properties that Serilog's sink lifts into tags. */
const TAGS_FROM_PROPERTIES = {
  operationId: "ai.operation.id",
  OperationName: "ai.operation.name",
  version: "ai.application.ver",
};

type Cut = (text: string, limit: number) => string;

/** The event's envelope as JSON, without `iKey`. Its longest texts are cut until it is small enough. */
export function telemetryItemOf(event: EventRecord, settings: ItemSettings): string {
  const message = cleanMessage(event, settings.scalars);
  for (let longest = LIMITS.message; longest >= SHORTEST_CUT; longest = Math.trunc(longest * 0.7)) {
    const cut: Cut = (text, limit) => wellFormed(cutText(text, Math.min(limit, longest)));
    const { type, baseData } = dataOf(event, message, settings.kind, cut);
    const item = JSON.stringify({
      name: `Microsoft.ApplicationInsights.${type}`,
      time: new Date(event.time).toISOString(),
      tags: tagsOf(event, settings),
      data: { baseType: `${type}Data`, baseData: { ver: 2, ...baseData } },
    });
    if (Buffer.byteLength(item) <= ITEM_BYTES) return item;
  }
  throw new ReportableError("it has too many properties for the 64 KB of one telemetry item");
}

function dataOf(
  event: EventRecord,
  message: string,
  kind: TelemetryKind,
  cut: Cut,
): { type: string; baseData: object } {
  const { capturedError: error, template } = event;
  const severityLevel = SEVERITIES[event.rank];
  if (error !== undefined) {
    const properties = propertiesOf(event, { MessageTemplate: template.text, RenderedMessage: message }, cut);
    return {
      type: "Exception",
      baseData: { exceptions: exceptionsOf(error, cut), severityLevel, properties },
    };
  }
  if (kind === "Event") {
    const properties = propertiesOf(event, { LogLevel: event.level, RenderedMessage: message }, cut);
    return { type: "Event", baseData: { name: cut(orStandIn(template.text), LIMITS.eventName), properties } };
  }
  const properties = propertiesOf(event, { MessageTemplate: template.text }, cut);
  return {
    type: "Message",
    baseData: { message: cut(orStandIn(message), LIMITS.message), severityLevel, properties },
  };
}

function exceptionsOf(outermost: CapturedError, cut: Cut): object[] {
  return listErrors(outermost)
    .slice(0, MOST_EXCEPTIONS)
    .map(({ error, outer }, index) => ({
      id: index + 1,
      outerId: outer === undefined ? undefined : outer + 1,
      typeName: cut(orStandIn(error.type), LIMITS.tag),
      message: cut(orStandIn(error.message), LIMITS.message),
      hasFullStack: true,
      stack: cut(ownErrorText(error), LIMITS.message),
    }));
}

/** `own` comes first, so that no property can pass for one of those. A key that is taken gets a number. */
function propertiesOf(event: EventRecord, own: Record<string, string>, cut: Cut): Record<string, string> {
  const properties = new Map<string, string>();
  const add = (name: string, text: string): void => {
    const stem = wellFormed(cutText(orStandIn(name), LIMITS.key));
    const key = properties.has(stem) ? `${cutText(stem, LIMITS.key - 8)}~${properties.size}` : stem;
    properties.set(key, cut(text, LIMITS.value));
  };
  for (const [name, text] of Object.entries(own)) add(name, text);
  for (const [index, name] of event.shape.keys.entries()) add(name, textOf(event.values[index]));
  return Object.fromEntries(properties);
}

function tagsOf(event: EventRecord, settings: ItemSettings): ItemSettings["tags"] {
  const tags: Record<string, string | undefined> = {
    ...settings.tags,
    "ai.operation.id": event.traceId,
    "ai.operation.parentId": event.spanId,
  };
  for (const [property, tag] of Object.entries(TAGS_FROM_PROPERTIES)) {
    const text = stringOf(event.get(property));
    if (text) tags[tag] = wellFormed(cutText(text, LIMITS.tag));
  }
  return tags;
}

function textOf(value: Value): string {
  if (!isScalar(value)) return jsonText(value);
  const isInstant = typeof value === "object" && value?.kind === "instant";
  return isInstant ? roundTripText(value.time, value.offsetMinutes) : scalarText(value);
}

/** The service refuses an item whose required text is blank. */
function orStandIn(text: string): string {
  return text.trim() === "" ? "n/a" : text;
}

/** `JSON.stringify` would escape half a surrogate pair, which strict parsers refuse. */
function wellFormed(text: string): string {
  return /[\ud800-\udfff]/.test(text) ? Buffer.from(text).toString() : text;
}
