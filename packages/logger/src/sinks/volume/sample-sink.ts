import { combineSinks, type Sinks } from "../../delivery/combined-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../../delivery/restricted-sink.js";
import { recordOf } from "../../events/event-record.js";
import { LEVELS, type LevelName, rankOf } from "../../events/levels.js";
import type { Sink } from "../../events/sink.js";
import { SAMPLE_SINK_ARGS } from "./sample-sink.schema.js";
import { suppressingSink } from "./suppression.js";

/** The arguments of `sampleSink`. */
export interface SampleSinkArgs extends SinkOptions {
  /** The sinks that it passes events to. */
  readonly configure: Sinks;
  /** The share of each level's events to keep, from 0 to 1. A level that is not named is kept whole. */
  readonly rates: Readonly<Partial<Record<LevelName, number>>>;
}

// Steps of the golden ratio spread evenly, as a counter does, but never fall in step with a loop in the app.
const STEP = 0.618_033_988_749_895;

/** Passes on a share of the events of each level, starting with the first. */
export function sampleSink(args: SampleSinkArgs): Sink {
  warnOfUnknownArguments("sampleSink", args, SAMPLE_SINK_ARGS);
  const inner = combineSinks(args?.configure, "configure");
  if (typeof args.rates !== "object" || args.rates === null)
    throw new TypeError("rates needs a share for some levels, such as { Debug: 0.1 }.");
  const rates = LEVELS.map(() => 1);
  for (const [level, rate = 1] of Object.entries(args.rates)) {
    if (!(typeof rate === "number" && rate >= 0 && rate <= 1))
      throw new RangeError(`The rate of ${level} must be a number from 0 to 1.`);
    rates[rankOf(level as LevelName)] = rate;
  }
  const phases = LEVELS.map(() => 0);
  const counts = { held: 0, discarded: 0 };
  const sink = suppressingSink(inner, counts, (event) => {
    const { rank } = recordOf(event);
    const phase = phases[rank];
    phases[rank] = (phase + STEP) % 1;
    if (phase < rates[rank]) inner.emit(event);
    else counts.discarded++;
  });
  return restrictedSink(sink, args);
}
