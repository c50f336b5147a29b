import { combineSinks, forEachSink, groupSinks, type Sinks, tryEmit } from "../../delivery/combined-sink.js";
import { LateDelivery } from "../../delivery/late-delivery.js";
import type { ManagedSink } from "../../delivery/managed-sink.js";
import { restrictedSink, type SinkOptions, warnOfUnknownArguments } from "../../delivery/restricted-sink.js";
import type { LogEvent } from "../../events/log-event.js";
import type { Sink } from "../../events/sink.js";
import { FALLBACK_CHAIN_SINK_ARGS } from "./fallback-chain-sink.schema.js";

/** The arguments of `fallbackChainSink`. */
export interface FallbackChainSinkArgs extends SinkOptions {
  /** The sinks to try first. */
  readonly configureSink: Sinks;
  /** The sinks for what those could not write. */
  readonly configureFallback: Sinks;
  /** Further lists of sinks, each for what the one before could not write. */
  readonly configureSubsequentFallbacks?: readonly Sinks[] | undefined;
}

/** Gives each event that a sink fails to write, at once or later, to the next sink in the chain. */
export function fallbackChainSink(args: FallbackChainSinkArgs): Sink {
  warnOfUnknownArguments("fallbackChainSink", args, FALLBACK_CHAIN_SINK_ARGS);
  const links = [
    combineSinks(args?.configureSink, "configureSink"),
    combineSinks(args.configureFallback, "configureFallback"),
    ...(args.configureSubsequentFallbacks ?? []).map((sinks) =>
      combineSinks(sinks, "Each of configureSubsequentFallbacks"),
    ),
  ];
  return restrictedSink(
    links.reduceRight((fallback, primary) => withFallback(primary, fallback)),
    args,
  );
}

function withFallback(primary: ManagedSink, fallback: ManagedSink): ManagedSink {
  // Two sinks of one link may both lose an event.
  const handedOn = new WeakSet<LogEvent>();
  const isNew = (event: LogEvent): boolean => !handedOn.has(event) && Boolean(handedOn.add(event));
  const late = new LateDelivery(fallback);
  primary.onFailure?.((events) => {
    for (const event of events) if (isNew(event)) late.deliver(event);
  });
  const flush = (...sinks: ManagedSink[]): Promise<void> => forEachSink(sinks, (sink) => sink.flush?.());
  return {
    ...groupSinks([primary, fallback], (event) => {
      late.expect(event);
      if (!tryEmit(primary, event) && isNew(event)) fallback.emit(event);
    }),
    // The first sink may hand over events until it has finished, so the fallback always comes last.
    async flush() {
      await flush(primary, fallback);
      await flush(fallback);
    },
    async close() {
      await forEachSink([primary], (sink) => sink.close?.());
      await flush(fallback);
      await fallback.close?.();
    },
    abandon() {
      primary.abandon?.();
      void flush(fallback);
      fallback.abandon?.();
    },
    onFailure: late.onFailure,
  };
}
