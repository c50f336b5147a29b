import { type LogEvent, streamSink } from "@hushlog/logger";
import { type ManagedSink, manage, withEmit } from "@hushlog/logger/internal/delivery";
import { toPlainValue } from "@hushlog/logger/internal/values";
import { symbols } from "./library-symbols.js";
import { entriesOfLine, LineFormatter, lineOf } from "./line-event.js";
import type { Bindings } from "./logger-types.js";
import type { DestinationStream } from "./option-types.js";

/** The sinks of our own destinations, which take events and so need no text. */
export const OWN_SINKS = new WeakMap<object, ManagedSink>();

export function sinkFor(stream: DestinationStream): ManagedSink {
  const own = OWN_SINKS.get(stream);
  if (own !== undefined) return own;
  const sink = manage(streamSink(stream, { formatter: new LineFormatter() }));
  const members = stream as unknown as Bindings & Record<symbol, unknown>;
  return withEmit(sink, (event) => {
    if (members[symbols.needsMetadataGsym] === true) Object.assign(stream, metadataOf(event));
    sink.emit(event);
    // The process is about to end, and pino's own destinations hold lines.
    if (event.level === "Fatal") members.flushSync?.();
  });
}

/** What pino tells a stream that asks, such as its own `multistream`. Here it is masked. */
function metadataOf(event: LogEvent): object | undefined {
  const line = lineOf(event);
  if (typeof line === "string") return undefined;
  const { timeText, layout } = line;
  const { [layout.messageKey]: lastMsg, ...lastObj } = Object.fromEntries(
    entriesOfLine(line).map(([key, value]) => [key, toPlainValue(value)]),
  );
  return {
    lastLevel: line.level.value,
    lastTime: timeText?.slice(timeText.indexOf(":") + 1) ?? String(line.event.time),
    lastMsg,
    lastObj,
    lastLogger: line.logger,
  };
}
