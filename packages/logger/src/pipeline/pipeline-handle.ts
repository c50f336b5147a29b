import { Departure, endsWithin } from "../delivery/closing.js";
import {
  addRows,
  type DeliveryOptions,
  type DeliveryReport,
  deliveryReport,
  describeUndelivered,
} from "../delivery/delivery-report.js";
import type { SinkStats } from "../delivery/managed-sink.js";
import type { LevelSwitch } from "../events/level-switch.js";
import type { LevelName, LogLevel } from "../events/levels.js";
import { report } from "../runtime/report.js";
import { describeFault } from "../runtime/self-log.js";
import { millisecondsOf } from "../runtime/time-span.js";
import type { Pipeline } from "./pipeline.js";

const DEFAULT_TIMEOUT_MS = 10_000;

/** What a logger and all its children share: the current pipeline, which a reload can replace. */
export class PipelineHandle {
  /** The methods that are the same for each of those loggers, bound once. */
  readonly detached = {
    flush: (options?: DeliveryOptions): Promise<DeliveryReport> => this.flush(options),
    close: (options?: DeliveryOptions): Promise<DeliveryReport> => this.close(options),
    stats: (): SinkStats[] => this.stats(),
  };
  readonly #closeListeners: (() => void)[] = [];
  /** Replaced sinks that are still closing, each with a way to read its counts. */
  readonly #retiring = new Map<Departure, () => SinkStats[]>();
  #retiredRows: SinkStats[] = [];
  /** Resolves to whether all sinks closed in time. */
  #closing: Promise<boolean> | undefined;
  /** The minimum level as it was configured, once the app has set another. */
  #configuredLevel: LogLevel | undefined;

  constructor(public pipeline: Pipeline) {}

  /**
   * Existing loggers use `next` from their next call on. Old sinks that it does not hold are closed,
   * and a file or the console has all its earlier lines before this returns.
   */
  swap(next: Pipeline): void {
    const { gates, sinks } = this.pipeline;
    if (this.#closing !== undefined) {
      next.gates.release();
      new Departure(next.sinks.all, sinks.all);
      return;
    }
    this.pipeline = next;
    this.#carryLevelOver(gates.minimumLevel, next.gates.minimumLevel);
    gates.retire();
    const departure = new Departure(sinks.all, next.sinks.all);
    const rows = (): SinkStats[] => sinks.stats(departure.counted);
    this.#retiring.set(departure, rows);
    void departure.done.then(() => {
      this.#retiring.delete(departure);
      this.#retiredRows = addRows(this.#retiredRows, rows());
    });
  }

  setMinimumLevel(level: LevelName): void {
    const { minimumLevel } = this.pipeline.gates;
    this.#configuredLevel ??= minimumLevel.minimumLevel;
    minimumLevel.minimumLevel = level;
  }

  onClose(listener: () => void): void {
    this.#closeListeners.push(listener);
  }

  async flush(options?: DeliveryOptions): Promise<DeliveryReport> {
    const timeout = timeoutOf(options);
    if (this.#closing !== undefined) {
      return deliveryReport(!(await endsWithin(timeout, this.#closing)), this.stats());
    }
    const retiring = [...this.#retiring.keys()].map((departure) => departure.done);
    const isInTime = await endsWithin(timeout, Promise.all([this.pipeline.sinks.flush(), ...retiring]));
    if (!isInTime) report(`Flushing timed out after ${timeout} ms. ${describeUndelivered(this.stats())}`);
    return deliveryReport(!isInTime, this.stats());
  }

  /** A second call waits for the first. */
  async close(options?: DeliveryOptions): Promise<DeliveryReport> {
    this.#closing ??= this.#close(timeoutOf(options));
    return deliveryReport(!(await this.#closing), this.stats());
  }

  /** The counts of sinks that a reload has replaced are carried over. */
  stats(): SinkStats[] {
    const earlier = [...this.#retiring.values()].map((rows) => rows());
    return [this.#retiredRows, ...earlier].reduce(addRows, this.pipeline.sinks.stats());
  }

  /** A level that the app has set stays, until the configuration names a new one. */
  #carryLevelOver(old: LevelSwitch, next: LevelSwitch): void {
    if (next !== old && next.minimumLevel === this.#configuredLevel) next.minimumLevel = old.minimumLevel;
    else this.#configuredLevel = undefined;
  }

  async #close(timeout: number): Promise<boolean> {
    for (const listener of this.#closeListeners) {
      try {
        listener();
      } catch (fault) {
        report(`A step of closing failed: ${describeFault(fault)}`);
      }
    }
    const { gates, sinks } = this.pipeline;
    gates.release();
    sinks.stopAccepting();
    const departures = [...this.#retiring.keys(), new Departure(sinks.all, [])];
    if (await endsWithin(timeout, Promise.all(departures.map((departure) => departure.done)))) return true;
    for (const departure of departures) departure.abandon();
    report(`Closing timed out after ${timeout} ms. ${describeUndelivered(this.stats())}`);
    return false;
  }
}

function timeoutOf(options: DeliveryOptions | undefined): number {
  return millisecondsOf(options?.timeout ?? DEFAULT_TIMEOUT_MS, "timeout");
}
