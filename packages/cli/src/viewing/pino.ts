import { DEFAULT_CAPTURE } from "@hushlog/logger/internal/capture";
import { EventRecord, findRank, LEVELS } from "@hushlog/logger/internal/events";
import { errorFromText, readJson } from "@hushlog/logger/internal/formatting";
import { parseTimestamp } from "@hushlog/logger/internal/runtime";
import { MessageTemplate } from "@hushlog/logger/internal/templates";
import { CapturedError, isSequence, Structure, type Value } from "@hushlog/logger/internal/values";

const ERROR_TEXTS = ["type", "name", "message", "stack"];
/** Below this, a time is in seconds: as milliseconds it would be before 1974. */
const FIRST_MILLISECOND_TIME = 1e11;

/** Takes Serilog's level names, their short forms and pino's. */
export function rankNamed(level: string): number | undefined {
  const short = ["vrb", "dbg", "inf", "wrn", "err", "ftl"].indexOf(level.toLowerCase());
  return short < 0 ? findRank(level) : short;
}

/** A line of pino, or of bunyan, which has the same members. */
export function readPinoEvent(line: string): EventRecord | undefined {
  const members = line.includes('"level"') ? structureOf(readJson(line, "$type")) : undefined;
  const [time, rank] = [timeOf(members?.get("time")), rankOf(members?.get("level"))];
  if (members === undefined || time === undefined || rank === undefined) return undefined;
  const messageKey = ["msg", "message"].find((key) => typeof members.get(key) === "string") ?? "";
  const message = messageKey === "" ? "" : (members.get(messageKey) as string);
  const event = new EventRecord(time, rank, MessageTemplate.fromValue(message), DEFAULT_CAPTURE);
  for (const [key, value] of members.entries()) {
    const error = key === "err" ? errorOf(value) : undefined;
    if (error !== undefined) event.setError(error);
    else if (key !== "time" && key !== "level" && key !== messageKey) event.add(key, value);
  }
  return event;
}

/** A child logger's bindings may repeat a key, which makes the line a dictionary. The last value holds. */
function structureOf(value: Value | undefined): Structure | undefined {
  if (typeof value !== "object" || value === null || isSequence(value)) return undefined;
  if (value.kind === "structure") return value;
  if (value.kind !== "dictionary") return undefined;
  return Structure.fromEntries(value.keys.map((key, index) => [String(key), value.values[index]]));
}

function timeOf(time: Value | undefined): number | undefined {
  if (typeof time !== "number") return parseTimestamp(time);
  const date = new Date(time < FIRST_MILLISECOND_TIME ? time * 1000 : time);
  return Number.isNaN(date.getTime()) ? undefined : date.getTime();
}

/** A custom level counts as the standard one below it. */
function rankOf(level: Value | undefined): number | undefined {
  if (typeof level === "string") return rankNamed(level);
  if (typeof level !== "number" || level < 10) return undefined;
  return Math.min(Math.floor(level / 10), LEVELS.length) - 1;
}

function errorOf(value: Value): CapturedError | undefined {
  const members = structureOf(value);
  const text = members?.get("stack");
  if (members === undefined || typeof text !== "string" || text === "") return undefined;
  const { type, message, stack } = errorFromText(text);
  const own = members.entries().filter(([key]) => !ERROR_TEXTS.includes(key));
  const stated = members.get("message");
  // pino appends the messages of causes, which the stack has in its own way.
  const shown = typeof stated === "string" && !stated.startsWith(message) ? stated : message;
  return new CapturedError(type, shown, stack, own.length > 0 ? Structure.fromEntries(own) : undefined);
}
