import { frames } from "../../context/frames.js";
import { combineSinks, type Sinks } from "../../delivery/combined-sink.js";
import { keepable } from "../../delivery/keepable.js";
import { LateDelivery } from "../../delivery/late-delivery.js";
import type { ManagedSink } from "../../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../../delivery/restricted-sink.js";
import { type EventRecord, recordOf } from "../../events/event-record.js";
import { LEVELS } from "../../events/levels.js";
import type { Sink } from "../../events/sink.js";
import { argumentReader } from "../../runtime/arguments.js";
import { detached } from "../../runtime/detached.js";
import { snapshotFlow } from "../../runtime/flows.js";
import { watchExit } from "../../runtime/process-exit.js";
import type { TimeSpan } from "../../runtime/time-span.js";
import { LONGEST_TIMER_MS, realTimers } from "../../runtime/timers.js";
import { REPEAT_LIMIT_SINK_ARGS } from "./repeat-limit-sink.schema.js";
import { Repeats } from "./repeat-summary.js";
import { suppressingSink } from "./suppression.js";

/** The arguments of `repeatLimitSink`. */
export interface RepeatLimitSinkArgs extends SinkOptions {
  /** The sinks that it passes events to. */
  readonly configure: Sinks;
  /** How many events of one template and level pass in a period. @default 10 */
  readonly limit?: number | undefined;
  /** Starts at a template's first event. @default 00:01:00 */
  readonly period?: TimeSpan | undefined;
}

/** One period of one template. */
interface Tally {
  readonly start: number;
  passed: number;
  repeats?: Repeats | undefined;
  timer?: NodeJS.Timeout;
}

const MOST_TEMPLATES = 1000;

/** Limits how often one template is written, and follows up with a summary of what it held back. */
export function repeatLimitSink(args: RepeatLimitSinkArgs): Sink {
  warnOfUnknownArguments("repeatLimitSink", args, REPEAT_LIMIT_SINK_ARGS);
  const given = argumentReader(REPEAT_LIMIT_SINK_ARGS, args);
  const inner = combineSinks(args?.configure, "configure");
  const limit = given("limit");
  const period = given("period");
  const exit = watchExit();
  const late = new LateDelivery(inner);
  const talliesByRank = LEVELS.map(() => new Map<string, Tally>());
  const unsummarized = new Set<Tally>();
  const counts = { held: 0, discarded: 0 };

  const summarize = (tally: Tally): void => {
    const { repeats } = tally;
    if (repeats === undefined) return;
    tally.repeats = undefined;
    realTimers.clearTimeout(tally.timer);
    unsummarized.delete(tally);
    if (unsummarized.size === 0) exit.handovers.delete(summarizeAll);
    late.deliverIn(repeats.context, repeats.summary());
  };
  const summarizeAll = (): void => {
    for (const tally of [...unsummarized]) summarize(tally);
  };
  const tallyFor = ({ rank, template, time }: EventRecord): Tally => {
    const tallies = talliesByRank[rank];
    const current = tallies.get(template.text);
    if (current !== undefined && Math.abs(time - current.start) < period) return current;
    const next = { start: time, passed: 0 };
    tallies.delete(template.text);
    const isCopy = !template.isFromValue && template.oneOffText === undefined;
    tallies.set(isCopy ? template.text : detached(template.text), next);
    if (current !== undefined) summarize(current);
    if (tallies.size > MOST_TEMPLATES) {
      const [[text, oldest]] = tallies;
      tallies.delete(text);
      summarize(oldest);
    }
    return next;
  };
  const holdBack = (event: EventRecord, tally: Tally): void => {
    counts.discarded++;
    if (tally.repeats !== undefined) {
      tally.repeats.add(event);
      return;
    }
    // The summary belongs to no request, but to the sensitive area of its template, if there is one.
    keepable(event);
    tally.repeats = new Repeats(event, frames.run(undefined, snapshotFlow));
    const remaining = Math.min(tally.start + period - event.time, LONGEST_TIMER_MS);
    tally.timer = realTimers.setTimeout(summarize, remaining, tally).unref();
    unsummarized.add(tally);
    exit.handovers.add(summarizeAll);
  };

  const sink: ManagedSink = {
    ...suppressingSink(inner, counts, (event) => {
      const tally = tallyFor(recordOf(event));
      // During `exit` no summary could follow.
      if (tally.passed++ < limit || exit.hasBegun) inner.emit(event);
      else holdBack(recordOf(event), tally);
    }),
    onFailure: late.onFailure,
    flush() {
      summarizeAll();
      return inner.flush?.();
    },
  };
  return restrictedSink(sink, args);
}
