import {
  type CaptureLimits,
  type CaptureSettings,
  captureSettings,
  type DestructuringPolicy,
} from "../capture/settings.js";
import type { ManagedSink } from "../delivery/managed-sink.js";
import { SinkSet } from "../delivery/sink-set.js";
import type { EventRecord } from "../events/event-record.js";
import { LevelSwitch } from "../events/level-switch.js";
import { type AddProperty, type Enricher, type Filter, runEnrichers, runsLast } from "../events/stages.js";
import { rateLimitedReporter } from "../runtime/report.js";
import { describeFault } from "../runtime/self-log.js";
import { Gates } from "./gates.js";

/** All that a `LoggerConfiguration` has been told. */
export interface PipelineSettings {
  minimumLevel: LevelSwitch | undefined;
  readonly overrides: Map<string, LevelSwitch>;
  readonly destructuring: (DestructuringPolicy | CaptureLimits)[];
  readonly enrichers: Enricher[];
  readonly filters: Filter[];
  readonly sinks: ManagedSink[];
  readonly auditSinks: ManagedSink[];
}

/** The way of an event after capture: enrich (masking is an enricher), filter, sinks. */
export class Pipeline {
  readonly gates: Gates;
  readonly capture: CaptureSettings;
  readonly sinks: SinkSet;
  readonly #enrichers: readonly Enricher[];
  readonly #filters: readonly Filter[];
  readonly #report = rateLimitedReporter();

  constructor(settings: PipelineSettings) {
    this.gates = new Gates(settings.minimumLevel ?? new LevelSwitch(), settings.overrides);
    this.capture = captureSettings(settings.destructuring);
    this.sinks = new SinkSet(settings.sinks, settings.auditSinks);
    this.#enrichers = settings.enrichers.toSorted((a, b) => Number(runsLast(a)) - Number(runsLast(b)));
    this.#filters = [...settings.filters];
  }

  /** Throws only for an audit sink. */
  process(event: EventRecord): void {
    if (this.#enrichers.length > 0) this.#enrich(event);
    if (this.#filters.length === 0 || this.#passesFilters(event)) this.sinks.emit(event);
  }

  #enrich(event: EventRecord): void {
    let isOpen = true;
    const add: AddProperty = (name, value, destructure) => {
      // An enricher that kept `add` must not change an event that sinks already hold.
      if (isOpen) event.add(String(name), event.capture(value, destructure ? "destructure" : "default"));
    };
    runEnrichers(this.#enrichers, event, add);
    isOpen = false;
  }

  /** A filter may be what keeps data out of the logs, so one that throws drops the event. */
  #passesFilters(event: EventRecord): boolean {
    try {
      return this.#filters.every((filter) => filter.isEnabled(event));
    } catch (fault) {
      this.#report(`A filter failed, and the event was dropped: ${describeFault(fault)}`);
      this.sinks.countDropped();
      return false;
    }
  }
}
