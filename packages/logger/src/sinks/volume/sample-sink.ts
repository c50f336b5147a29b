import { combineSinks, type Sinks } from "../../delivery/combined-sink.js";
import { LateDelivery } from "../../delivery/late-delivery.js";
import type { ManagedSink } from "../../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../../delivery/restricted-sink.js";
import { recordOf } from "../../events/event-record.js";
import { LEVELS, type LevelName, rankOf } from "../../events/levels.js";
import type { LogEvent } from "../../events/log-event.js";
import type { Sink } from "../../events/sink.js";
import { argumentReader } from "../../runtime/arguments.js";
import type { TimeSpan } from "../../runtime/time-span.js";
import { HeldEvents } from "./held-events.js";
import { SAMPLE_SINK_ARGS } from "./sample-sink.schema.js";
import { suppressingSink } from "./suppression.js";
import { UnsampledRequests } from "./unsampled-requests.js";

/** The arguments of `sampleSink`. */
export interface SampleSinkArgs extends SinkOptions {
  /** The sinks that it passes events to. */
  readonly configure: Sinks;
  /** The share of each level's events to keep, from 0 to 1. A level that is not named is kept whole. */
  readonly rates?: Readonly<Partial<Record<LevelName, number>>> | undefined;
  /**
   * The share of requests to keep whole, chosen by trace id. `rates` is then for events that have none.
   * @fractional @minimum 0 @maximum 1
   */
  readonly requestRate?: number | undefined;
  /** With `requestRate`: an event of this level or above keeps its request. @default Error */
  readonly triggerLevel?: LevelName | undefined;
  /** With `requestRate`: a request that takes this long is kept. */
  readonly slowAfter?: TimeSpan | undefined;
  /** With `requestRate`: how many of its latest events are held for each other request. @default 200 */
  readonly limit?: number | undefined;
}

// Steps of the golden ratio spread evenly, as a counter does, but never fall in step with a loop in the app.
const STEP = 0.618_033_988_749_895;

/** Passes on a share of the events of each level, or a share of whole requests with all that fail or are slow. */
export function sampleSink(args: SampleSinkArgs): Sink {
  warnOfUnknownArguments("sampleSink", args, SAMPLE_SINK_ARGS);
  const given = argumentReader(SAMPLE_SINK_ARGS, args);
  const inner = combineSinks(args?.configure, "configure");
  const rates = ratesOf(args);
  const phases = LEVELS.map(() => 0);
  const held = new HeldEvents(given("limit"));
  const byLevel = (event: LogEvent): void => {
    const { rank } = recordOf(event);
    const phase = phases[rank];
    phases[rank] = (phase + STEP) % 1;
    if (phase < rates[rank]) inner.emit(event);
    else held.discarded++;
  };
  const rate = given("requestRate");
  if (rate === undefined) return restrictedSink(suppressingSink(inner, held, byLevel), args);

  const late = new LateDelivery(inner);
  const others = new UnsampledRequests(
    held,
    late,
    rankOf(given("triggerLevel")),
    given("slowAfter") ?? Infinity,
  );
  const sink: ManagedSink = {
    ...suppressingSink(inner, held, (event) => {
      const { traceId } = event;
      if (traceId === undefined) byLevel(event);
      else if (placeOf(traceId) < rate || !others.hold(event, traceId)) inner.emit(event);
    }),
    readsContext: true,
    close() {
      held.discardAll();
      return inner.close?.();
    },
    onFailure: late.onFailure,
  };
  return restrictedSink(sink, args);
}

/** The share to keep, by rank. Throws for arguments that choose nothing, or that would have no effect. */
export function ratesOf(args: SampleSinkArgs): number[] {
  const isByRequest = args.requestRate !== undefined;
  const given = args.rates ?? (isByRequest ? {} : undefined);
  if (typeof given !== "object") {
    throw new TypeError(
      "rates needs a share for some levels, such as { Debug: 0.1 }, or give a requestRate.",
    );
  }
  if (!isByRequest && args.slowAfter !== undefined) throw new TypeError("slowAfter needs a requestRate.");
  if ((args.requestRate ?? 0) > 1) throw new RangeError("requestRate must be a number from 0 to 1.");
  const rates = LEVELS.map(() => 1);
  for (const [level, rate = 1] of Object.entries(given)) {
    if (!(typeof rate === "number" && rate >= 0 && rate <= 1))
      throw new RangeError(`The rate of ${level} must be a number from 0 to 1.`);
    rates[rankOf(level as LevelName)] = rate;
  }
  return rates;
}

/**
 * Where a trace falls from 0 to 1, by FNV-1a: some tracers put a time or a counter in their ids.
 * Services of different versions must agree, so this never changes.
 */
function placeOf(traceId: string): number {
  let hash = 0x811c9dc5;
  // The bit turns a hex letter to lower case, and leaves a digit alone.
  for (let i = 0; i < traceId.length; i++)
    hash = Math.imul(hash ^ (traceId.charCodeAt(i) | 0x20), 0x01000193);
  // FNV leaves the last characters out of the high bits, and these decide.
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return (hash >>> 0) / 2 ** 32;
}
