import { kindOf } from "../capture/classify.js";
import { type MinimumLevel, rankOf, WARNING } from "../events/levels.js";
import type { Logger } from "../pipeline/logger.js";
import { randomUuid } from "../runtime/random.js";
import { DISPOSE, type Scope } from "../runtime/scope.js";
import { templateFor } from "../templates/template-cache.js";
import { errorArgument, type RelayEntry, relay } from "./relay.js";

/** Work that is being timed. It writes one event, when it first ends; later calls do nothing. */
export interface TimedOperation extends Scope {
  /** Milliseconds so far, or in all once it has ended. */
  readonly elapsed: number;
  /** Ends it as `completed`. */
  complete(): void;
  /** Ends it as `completed`, with a result as one more property. */
  complete(name: string, value: unknown, destructure?: boolean): void;
  /** Ends it as `abandoned`, with the error that stopped it, if any. */
  abandon(error?: unknown): void;
  /** Ends it without an event. */
  cancel(): void;
  /** Adds a property to its event. */
  enrichWith(name: string, value: unknown, destructure?: boolean): this;
  /** Gives its event an error, whatever the outcome. */
  setError(error: unknown): this;
}

export type Outcome = "completed" | "abandoned";

export interface TimingSettings {
  readonly logger: Logger;
  readonly levels: Readonly<Record<Outcome, MinimumLevel>>;
  readonly warningThreshold: number;
}

export class Timing implements TimedOperation {
  declare [Symbol.dispose]: () => void;
  readonly id: string = randomUuid();
  /** Holds `OperationId` in the context until the end. */
  scope: Scope | undefined;
  readonly #settings: TimingSettings;
  readonly #template: string;
  readonly #args: readonly unknown[];
  readonly #outcomeOnDispose: Outcome;
  readonly #start = performance.now();
  #stop: number | undefined;
  #logger: Logger;
  #error: unknown;

  constructor(settings: TimingSettings, template: string, args: readonly unknown[], onDispose: Outcome) {
    this.#settings = settings;
    this.#logger = settings.logger;
    this.#template = String(template);
    this.#args = args;
    this.#outcomeOnDispose = onDispose;
  }

  get elapsed(): number {
    return Math.round(((this.#stop ?? performance.now()) - this.#start) * 1e4) / 1e4;
  }

  complete(name?: string, value?: unknown, destructure?: boolean): void {
    if (typeof name === "string") this.enrichWith(name, value, destructure);
    this.end("completed", this.complete);
  }

  abandon(error?: unknown): void {
    this.setError(error ?? this.#error).end("abandoned", this.abandon);
  }

  cancel(): void {
    this.#stop ??= performance.now();
    this.scope?.dispose();
  }

  dispose(): void {
    this.end(this.#outcomeOnDispose, this.dispose);
  }

  enrichWith(name: string, value: unknown, destructure: boolean = false): this {
    this.#logger = this.#logger.forContext(name, value, destructure);
    return this;
  }

  setError(error: unknown): this {
    this.#error = error;
    return this;
  }

  end(outcome: Outcome, entry: RelayEntry): void {
    if (this.#stop !== undefined) return;
    this.cancel();
    const { levels, warningThreshold } = this.#settings;
    const isSlow = this.elapsed > warningThreshold && rankOf(levels[outcome]) < WARNING;
    const result = { Outcome: outcome, Elapsed: this.elapsed, OperationId: this.id };
    relay(entry, this.#logger, isSlow ? "Warning" : levels[outcome], [
      errorArgument(this.#error),
      result,
      ...this.#describe(),
    ]);
  }

  /** Exactly one value for each of the caller's holes, so that none slips into `Outcome` or `Elapsed`. */
  #describe(): unknown[] {
    const { holes, isPositional } = templateFor(this.#template);
    const values = holes.map(({ name }, index) => this.#args[isPositional ? Number(name) : index]);
    const surplus = this.#args
      .slice(holes.length)
      .filter((value) => kindOf(value) === "plain" || kindOf(value) === "error");
    return [...surplus, `${this.#template} {Outcome} in {Elapsed:0.0} ms`, ...values];
  }
}

Timing.prototype[DISPOSE] = Timing.prototype.dispose;
