import type { EventRecord, PropertyMask } from "@hushlog/logger/internal/events";
import type { Value } from "@hushlog/logger/internal/values";
import type { ValueSet } from "../known/value-set.js";
import { countMasked } from "./counts.js";
import type { EventMasker } from "./event-masker.js";

/** Hides the values that were masked in one place of an event, wherever else they stand in it. */
export class EchoMask implements PropertyMask {
  readonly #masker: EventMasker;
  readonly #values: readonly ValueSet[];

  /** `masker` has no operator but known values, and is shared by all events. */
  constructor(masker: EventMasker, values: ValueSet) {
    this.#masker = masker;
    this.#values = [values];
  }

  maskEvent(event: EventRecord): void {
    this.#begin().maskEvent(event);
    this.#count(event);
  }

  maskName(name: string, isTaken: (name: string) => boolean): string {
    return this.#begin().maskName(name, isTaken);
  }

  maskValue(name: string, value: Value, event: EventRecord): Value {
    const masked = this.#begin().maskValue(name, value, event);
    this.#count(event);
    return masked;
  }

  #begin(): EventMasker {
    this.#masker.engine.text.known.useOnly(this.#values);
    return this.#masker;
  }

  #count(event: EventRecord): void {
    const { tally } = this.#masker.engine.text;
    if (tally.length > 0) countMasked(event.template.text, tally);
  }
}
