import type { Enricher, LogEvent } from "@hushlog/logger";
import { type EventRecord, type PropertyMask, recordOf } from "@hushlog/logger/internal/events";
import type { Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { type Learner, learnerFor } from "../learning/learner.js";
import type { MaskingOptions } from "../options/options.js";
import { createEngine } from "../profiles/create-engine.js";
import { countMasked } from "./counts.js";
import { maskDiagnostics } from "./diagnostics.js";
import { EchoMask } from "./echo-mask.js";
import { EventMasker } from "./event-masker.js";
import { isInSensitiveArea } from "./sensitive-area.js";

const OPTIONS = Symbol.for("hushlog.maskingOptions");

/**
 * Masks secrets in each event's template, properties and error, and in whatever is added to it later.
 * Without options it hides secret keys, credentials, tokens, cards, IBANs, SSNs and e-mail addresses,
 * and the values that the process or the current request is known to hold as secrets.
 */
export function withSensitiveDataMasking(options?: MaskingOptions): Enricher {
  return createStage(options, false);
}

/** Like `withSensitiveDataMasking`, but masks only inside `enterSensitiveArea()`. */
export function withSensitiveDataMaskingInArea(options?: MaskingOptions): Enricher {
  return createStage(options, true);
}

/** The options of a mask stage, also one from another copy of this package; undefined for any other enricher. */
export function maskingOptionsOf(enricher: Enricher): MaskingOptions | undefined {
  return (enricher as { [OPTIONS]?: MaskingOptions })[OPTIONS];
}

function createStage(options: MaskingOptions | undefined, isInArea: boolean): Enricher {
  const engine = createEngine(options);
  const needsArea = isInArea || engine.masksOnlyInArea;
  maskDiagnostics();
  const value = needsArea ? { ...options, mode: "InArea" } : (options ?? {});
  return Object.defineProperty(new MaskStage(engine, needsArea), OPTIONS, { value });
}

class MaskStage implements Enricher, PropertyMask {
  readonly #engine: Engine;
  readonly #masker: EventMasker;
  readonly #learner: Learner | undefined;
  readonly #needsArea: boolean;
  readonly #asList: readonly PropertyMask[] = [this];
  #echoMasker: EventMasker | undefined;

  constructor(engine: Engine, needsArea: boolean) {
    this.#engine = engine;
    this.#masker = new EventMasker(engine);
    this.#learner = learnerFor(engine);
    this.#needsArea = needsArea;
  }

  /** An event that no logger made cannot be changed, so its masked copy is returned. */
  enrich(logEvent: LogEvent): LogEvent | undefined {
    if (this.#needsArea && !isInSensitiveArea()) return undefined;
    const event = recordOf(logEvent);
    const echoes = this.#maskWhole(event);
    event.maskAdditionsWith(echoes === undefined ? this.#asList : [this, echoes]);
    return event === logEvent ? undefined : event;
  }

  maskEvent(event: EventRecord): void {
    this.#maskWhole(event);
  }

  maskName(name: string, isTaken: (name: string) => boolean): string {
    return this.#masker.maskName(name, isTaken);
  }

  maskValue(name: string, value: Value, event: EventRecord): Value {
    this.#learner?.refresh();
    let masked = this.#masker.maskValue(name, value, event);
    if (this.#engine.text.tally.length === 0) return masked;
    const echoes = this.#hideEchoes(event);
    if (echoes !== undefined) {
      masked = echoes.maskValue(name, masked, event);
      event.maskAdditionsWith([echoes]);
    }
    countMasked(event.template.text, this.#engine.text.tally);
    return masked;
  }

  #maskWhole(event: EventRecord): EchoMask | undefined {
    this.#learner?.refresh();
    this.#masker.maskEvent(event);
    const { tally, lessons } = this.#engine.text;
    const echoes = lessons.values.length === 0 ? undefined : this.#hideEchoes(event);
    if (tally.length > 0) countMasked(event.template.text, tally);
    return echoes;
  }

  /** Hides what was just masked in the rest of the event. Returns what does so for later additions. */
  #hideEchoes(event: EventRecord): EchoMask | undefined {
    const secrets = this.#learner?.takeHidden();
    if (secrets === undefined) return undefined;
    this.#echoMasker ??= new EventMasker(this.#engine.forKnownValuesAlone());
    const echoes = new EchoMask(this.#echoMasker, secrets);
    echoes.maskEvent(event);
    return echoes;
  }
}
