import type { EventRecord, PropertyMask } from "@hushlog/logger/internal/events";
import type { Value } from "@hushlog/logger/internal/values";
import type { EventSecrets } from "../known/event-secrets.js";
import { countMasked } from "./counts.js";
import type { EventMasker } from "./event-masker.js";

/** Hides the values that were masked in one place of an event, wherever else they stand in it. */
export class EchoMask implements PropertyMask {
  readonly #masker: EventMasker;
  readonly #secrets: EventSecrets;

  /** `masker` has no operator but known values, and is shared by all events. */
  constructor(masker: EventMasker, secrets: EventSecrets) {
    this.#masker = masker;
    this.#secrets = secrets;
  }

  maskEvent(event: EventRecord): void {
    if (!this.#mayBeIn(event)) return;
    this.#begin().maskEvent(event);
    this.#count(event);
  }

  maskName(name: string, isTaken: (name: string) => boolean): string {
    return this.#secrets.mayBeIn(name) ? this.#begin().maskName(name, isTaken) : name;
  }

  maskValue(name: string, value: Value, event: EventRecord): Value {
    if (!this.#secrets.mayBeIn(value)) return value;
    const masked = this.#begin().maskValue(name, value, event);
    this.#count(event);
    return masked;
  }

  #mayBeIn({ template, shape, values, capturedError }: EventRecord): boolean {
    const { tokens } = this.#secrets;
    if (tokens === undefined || capturedError !== undefined || tokens.mayBeInTemplate(template)) return true;
    try {
      return tokens.mayBeInKeys(shape) || tokens.mayBeAmong(values);
    } catch {
      // The stack is exhausted, and masking fails closed.
      return true;
    }
  }

  #begin(): EventMasker {
    this.#masker.engine.text.known.useOnly([this.#secrets.values]);
    return this.#masker;
  }

  #count(event: EventRecord): void {
    const { tally } = this.#masker.engine.text;
    if (tally.length > 0) countMasked(event.template.text, tally);
  }
}
