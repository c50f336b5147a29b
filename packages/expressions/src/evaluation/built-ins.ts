import { type EventRecord, LEVELS } from "@hushlog/logger/internal/events";
import { eventIdOf } from "@hushlog/logger/internal/formatting";
import {
  align,
  jsonText,
  localOffsetMinutes,
  renderHole,
  type ScalarFormatter,
} from "@hushlog/logger/internal/rendering";
import type { Hole } from "@hushlog/logger/internal/templates";
import { Instant, isScalar, Structure } from "@hushlog/logger/internal/values";
import { BuiltInScalar, ErrorScalar } from "./built-in-scalars.js";
import type { Result } from "./results.js";

type BuiltIn = (event: EventRecord, scalars: ScalarFormatter) => Result;

const LEVEL_SCALARS = LEVELS.map(
  (name, rank) => new BuiltInScalar(name, "Serilog.Events.LogEventLevel", rank),
);

export const BUILT_INS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ["@t", (event) => localInstant(event.time)],
  ["@m", plainMessage],
  ["@mt", (event) => event.template.text],
  ["@l", (event) => LEVEL_SCALARS[event.rank]],
  ["@x", ({ capturedError }) => capturedError && new ErrorScalar(capturedError, capturedError)],
  // A copy, because the event's own list grows when a computed property is added.
  ["@p", (event) => new Structure(event.shape, event.values.slice())],
  ["@i", (event) => eventIdOf(event.template.text)],
  ["@r", renderings],
  ["@tr", (event) => id(event.traceId, "System.Diagnostics.ActivityTraceId")],
  ["@sp", (event) => id(event.spanId, "System.Diagnostics.ActivitySpanId")],
]);

/** The names of Serilog's older filter package, which real files still hold. */
export const OLD_NAMES: ReadonlyMap<string, string> = new Map([
  ["@Level", "@l"],
  ["@Message", "@m"],
  ["@MessageTemplate", "@mt"],
  ["@Exception", "@x"],
  ["@Timestamp", "@t"],
  ["@Properties", "@p"],
]);

/** What reads a built-in property for one expression. */
export function builtInReader(name: string): BuiltIn | undefined {
  if (name !== "@t") return BUILT_INS.get(name);
  // A busy logger's events share the instant, and so its JSON.
  let latest: Instant | undefined;
  return ({ time }) => {
    if (latest?.time !== time) latest = localInstant(time);
    return latest;
  };
}

export function localInstant(time: number): Instant {
  return new Instant(time, localOffsetMinutes(time));
}

/** Strings are bare, objects are JSON, and nothing is escaped: that is for whatever writes the result. */
function plainMessage(event: EventRecord, scalars: ScalarFormatter): string {
  const fill = ({ name, raw, format, alignment }: Hole): string => {
    const value = event.get(name);
    return value === undefined
      ? raw
      : align(isScalar(value) ? scalars(value, format) : jsonText(value), alignment);
  };
  let message = "";
  for (const token of event.template.tokens) message += typeof token === "string" ? token : fill(token);
  return message;
}

function renderings(event: EventRecord, scalars: ScalarFormatter): Result {
  const { holes } = event.template;
  const formatted = holes.length === 0 ? holes : holes.filter((hole) => hole.format !== undefined);
  return formatted.length === 0 ? undefined : formatted.map((hole) => renderHole(hole, event, scalars));
}

function id(text: string | undefined, typeName: string): Result {
  return text === undefined ? undefined : new BuiltInScalar(text, typeName);
}
