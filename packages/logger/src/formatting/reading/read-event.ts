import { DEFAULT_CAPTURE } from "../../capture/settings.js";
import { EventRecord } from "../../events/event-record.js";
import { findRank, INFORMATION, LEVELS } from "../../events/levels.js";
import type { LogEvent } from "../../events/log-event.js";
import { roundTripText } from "../../rendering/dates/round-trip.js";
import { parseTimestamp } from "../../runtime/timestamp.js";
import { MessageTemplate } from "../../templates/message-template.js";
import { templateFor } from "../../templates/template-cache.js";
import { Instant, isScalar, isSequence, type Value } from "../../values/values.js";
import { keepAsRead } from "./as-read.js";
import { errorFromText } from "./error-from-text.js";
import { readJson } from "./json-values.js";

interface Members {
  readonly keys: readonly string[];
  readonly values: readonly Value[];
}

/** Where a format keeps each part of an event. */
interface Layout {
  readonly time: string;
  readonly level: string;
  readonly template: string;
  readonly message: string;
  readonly error: string;
  readonly traceId: string;
  readonly spanId: string;
}

const CLEF: Layout = {
  time: "@t",
  level: "@l",
  template: "@mt",
  message: "@m",
  error: "@x",
  traceId: "@tr",
  spanId: "@sp",
};

const ORIGINAL_JSON: Layout = {
  time: "Timestamp",
  level: "Level",
  template: "MessageTemplate",
  message: "RenderedMessage",
  error: "Exception",
  traceId: "TraceId",
  spanId: "SpanId",
};

/** What other loggers that write CLEF call the levels, by rank. */
const OTHER_LEVEL_NAMES = [
  /^(?:trace|trc|vrb)$/i,
  /^dbg$/i,
  /^info?$/i,
  /^wa?rn$/i,
  /^err$/i,
  /^(?:critical|crit|ftl)$/i,
];
const OFFSET = /([+-]\d\d):(\d\d)$/;

/**
 * Turns a line of CLEF, or of `JsonFormatter`, back into an event that any formatter or sink takes.
 * Throws a `SyntaxError` that gives the reason, but none of the line, when it is neither.
 */
export function parseClef(line: string): LogEvent {
  const event = eventOrProblem(String(line));
  if (typeof event === "string") throw new SyntaxError(`This line is not a log event: ${event}.`);
  return event;
}

/** Like `parseClef`, but undefined for a line that is not an event. */
export function readEvent(line: string): EventRecord | undefined {
  const event = eventOrProblem(line);
  return typeof event === "string" ? undefined : event;
}

function eventOrProblem(line: string): EventRecord | string {
  const json = line.charCodeAt(0) === 0xfeff ? line.slice(1) : line;
  const members = membersOf(readJson(json, "$type"), "$type");
  if (members === undefined) return "it is not a whole JSON object";
  if (members.keys.includes(CLEF.time)) return clefEvent(members);
  if (!members.keys.includes(ORIGINAL_JSON.template) && !members.keys.includes(ORIGINAL_JSON.message))
    return 'it has no "@t"';
  return originalJsonEvent(membersOf(readJson(json, "_typeTag"), "_typeTag") as Members);
}

function clefEvent(members: Members): EventRecord | string {
  const event = emptyEvent(members, CLEF);
  if (typeof event === "string") return event;
  let eventId: Value | undefined;
  let renderings: Value | undefined;
  members.keys.forEach((key, index) => {
    const value = members.values[index];
    if (key[0] !== "@") addProperty(event, key, value);
    else if (key[1] === "@") addProperty(event, key.slice(1), value);
    else if (key === "@i") eventId = value;
    else if (key === "@r") renderings = value;
    else if (!isRead(key, value, CLEF)) addProperty(event, key, value);
  });
  if (eventId !== undefined || renderings !== undefined) keepAsRead(event, { eventId, renderings });
  return event;
}

function originalJsonEvent(members: Members): EventRecord | string {
  const event = emptyEvent(members, ORIGINAL_JSON);
  if (typeof event === "string") return event;
  members.keys.forEach((key, index) => {
    const value = members.values[index];
    const properties = key === "Properties" ? membersOf(value, "_typeTag") : undefined;
    if (properties === undefined) {
      if (key !== "Renderings" && !isRead(key, value, ORIGINAL_JSON)) addProperty(event, key, value);
    } else {
      for (const [at, name] of properties.keys.entries()) addProperty(event, name, properties.values[at]);
    }
  });
  return event;
}

/** All of an event but its properties. */
function emptyEvent({ keys, values }: Members, layout: Layout): EventRecord | string {
  const textAt = (key: string): string | undefined => {
    const value = values[keys.indexOf(key)];
    return typeof value === "string" ? value : undefined;
  };
  const time = parseTimestamp(textAt(layout.time));
  if (time === undefined) return `its "${layout.time}" is not an ISO 8601 time`;
  const text = textAt(layout.template);
  const template =
    text === undefined ? MessageTemplate.fromValue(textAt(layout.message) ?? "") : templateFor(text);
  const rank = rankOfAnyName(values[keys.indexOf(layout.level)]) ?? INFORMATION;
  const event = new EventRecord(time, rank, template, DEFAULT_CAPTURE);
  const error = textAt(layout.error);
  if (error) event.setError(errorFromText(error));
  event.setTrace(textAt(layout.traceId), textAt(layout.spanId));
  return event;
}

/** Whether `emptyEvent` made use of this member. One that it could not becomes a property, and is not lost. */
function isRead(key: string, value: Value, layout: Layout): boolean {
  if (key === layout.level) return value === null || rankOfAnyName(value) !== undefined;
  return (typeof value === "string" || value === null) && Object.values(layout).includes(key);
}

function rankOfAnyName(level: Value | undefined): number | undefined {
  if (typeof level === "number") return level in LEVELS ? level : undefined;
  if (typeof level !== "string") return undefined;
  const rank = findRank(level) ?? OTHER_LEVEL_NAMES.findIndex((names) => names.test(level));
  return rank < 0 ? undefined : rank;
}

/** A date that the message shows becomes a date again, so that its hole's format applies. */
function addProperty(event: EventRecord, name: string, value: Value): void {
  const isShownText = typeof value === "string" && event.template.holes.some((hole) => hole.name === name);
  event.add(name, (isShownText && instantOf(value)) || value);
}

function instantOf(text: string): Instant | undefined {
  const time = parseTimestamp(text);
  if (time === undefined) return undefined;
  const [, hours, minutes] = OFFSET.exec(text) ?? [];
  const offset = hours === undefined ? undefined : 60 * Number(hours) + Number(hours[0] + minutes);
  return roundTripText(time, offset) === text ? new Instant(time, offset) : undefined;
}

/** An object's members, with the one that was taken for its type put back. */
function membersOf(value: Value | undefined, typeTagName: string): Members | undefined {
  if (value === undefined || isScalar(value) || isSequence(value)) return undefined;
  if (value.kind === "dictionary") return value as Members;
  const { shape, values, typeTag } = value;
  if (typeTag === undefined) return { keys: shape.keys, values };
  return { keys: [...shape.keys, typeTagName], values: [...values, typeTag] };
}
