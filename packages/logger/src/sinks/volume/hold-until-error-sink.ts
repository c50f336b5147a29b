import { currentRequest, type RequestContext } from "../../context/request-context.js";
import { combineSinks, type Sinks } from "../../delivery/combined-sink.js";
import { keepable } from "../../delivery/keepable.js";
import { LateDelivery } from "../../delivery/late-delivery.js";
import type { ManagedSink } from "../../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../../delivery/restricted-sink.js";
import { type EventRecord, recordOf } from "../../events/event-record.js";
import { type LevelName, rankOf } from "../../events/levels.js";
import type { Sink } from "../../events/sink.js";
import { argumentReader } from "../../runtime/arguments.js";
import { stringOf } from "../../values/values.js";
import { HeldEvents } from "./held-events.js";
import { HOLD_UNTIL_ERROR_SINK_ARGS } from "./hold-until-error-sink.schema.js";
import { suppressingSink } from "./suppression.js";

/** The arguments of `holdUntilErrorSink`. */
export interface HoldUntilErrorSinkArgs extends SinkOptions {
  /** The sinks that it passes events to. */
  readonly configure: Sinks;
  /** Events of this level and below are held. @default Debug */
  readonly holdLevel?: LevelName | undefined;
  /** An event of this level or above releases them. @default Error */
  readonly triggerLevel?: LevelName | undefined;
  /** How many of its latest events are held for each request. @default 200 */
  readonly limit?: number | undefined;
  /** The property that tells one piece of work from another, in place of the HTTP request or `RequestId`. */
  readonly groupBy?: string | undefined;
}

/** Keeps a request's Debug events, and writes them only if an Error follows in that request. */
export function holdUntilErrorSink(args: HoldUntilErrorSinkArgs): Sink {
  warnOfUnknownArguments("holdUntilErrorSink", args, HOLD_UNTIL_ERROR_SINK_ARGS);
  const given = argumentReader(HOLD_UNTIL_ERROR_SINK_ARGS, args);
  const inner = combineSinks(args?.configure, "configure");
  const { holdRank, triggerRank } = ranksOf(args);
  const held = new HeldEvents(given("limit"));
  const keyOf = grouping(args.groupBy);
  const late = new LateDelivery(inner);

  const sink: ManagedSink = {
    ...suppressingSink(inner, held, (event) => {
      const record = recordOf(event);
      if (record.rank <= holdRank) {
        late.expect(keepable(event));
        held.add(keyOf(record), event, record.time);
        return;
      }
      if (record.rank >= triggerRank) for (const earlier of held.take(keyOf(record))) late.deliver(earlier);
      inner.emit(event);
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

export function ranksOf(args: HoldUntilErrorSinkArgs): { holdRank: number; triggerRank: number } {
  const given = argumentReader(HOLD_UNTIL_ERROR_SINK_ARGS, args);
  const holdRank = rankOf(given("holdLevel"));
  const triggerRank = rankOf(given("triggerLevel"));
  if (triggerRank <= holdRank) throw new RangeError("triggerLevel must be above holdLevel.");
  return { holdRank, triggerRank };
}

/** Events that belong to no request share the key `undefined`. */
function grouping(groupBy: string | undefined): (event: EventRecord) => unknown {
  // Clients can choose a request's id, and the request itself holds on to its socket, so neither is the key.
  const tokens = new WeakMap<RequestContext, symbol>();
  return (event) => {
    const request = groupBy === undefined ? currentRequest() : undefined;
    if (request === undefined) {
      const value = event.get(groupBy ?? "RequestId");
      return typeof value === "object" ? stringOf(value) : value;
    }
    if (!tokens.has(request)) tokens.set(request, Symbol());
    return tokens.get(request);
  };
}
