import type { LogEvent } from "@hushlog/logger";
import { type EventRecord, recordOf } from "@hushlog/logger/internal/events";
import { rateLimitedReporter } from "@hushlog/logger/internal/runtime";
import { Structure, type Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { either, type KeyRule } from "../engine/key-rule.js";
import { valueMaskerFor } from "../learning/value-masker.js";
import type { MaskingOptions } from "../options/options.js";
import { createEngine } from "../profiles/create-engine.js";
import { type Profile, readProfile } from "../profiles/profile.js";

/**
 * A name resolver that gives an `ExpressionTemplate` the function `Masked(item, mode, disabled)`, so that
 * one sink can have masking of its own. `Masked()` is all properties, and `Masked('Body')` is one.
 * `mode` is `'object'`, `'url'` or `'reserialize'`.
 */
export class MaskingRenderer {
  readonly #engine: Engine;
  readonly #mask: (value: Value, rule: KeyRule | undefined) => Value;
  readonly #modes: ReadonlyMap<unknown, KeyRule | undefined>;
  readonly #isDisabled: boolean;
  readonly #report = rateLimitedReporter();

  /** `disabled` renders values as they reach the sink, which is after any mask stage. */
  constructor({ disabled = false, ...options }: MaskingOptions & { readonly disabled?: boolean } = {}) {
    this.#engine = createEngine(options);
    this.#mask = valueMaskerFor(this.#engine);
    this.#isDisabled = disabled;
    const profile = this.#engine.profile ?? (readProfile({}, this.#engine) as Profile);
    this.#modes = new Map([
      ["object", undefined],
      ["url", profile.urlRule()],
      ["reserialize", profile.documentRule({ json: true, xml: true })],
    ]);
  }

  /** Called by `ExpressionTemplate` for each function that it does not know. */
  resolveFunction(
    name: string,
  ): ((this: { readonly event: LogEvent }, ...args: unknown[]) => unknown) | undefined {
    if (name.toLowerCase() !== "masked") return undefined;
    const renderer = this;
    return function (item, mode, disabled) {
      return renderer.#render(
        recordOf(this.event),
        item ?? undefined,
        mode ?? "object",
        disabled ?? renderer.#isDisabled,
      );
    };
  }

  #render(event: EventRecord, item: unknown, mode: unknown, disabled: unknown): Value | undefined {
    const engine = this.#engine;
    const value = item === undefined ? new Structure(event.shape, event.values) : event.get(String(item));
    if (value === undefined || disabled === true) return value;
    if (!this.#modes.has(mode)) {
      this.#report("Masked() hid a whole value, because its mode is not 'object', 'url' or 'reserialize'.");
      return engine.text.maskValue;
    }
    const rule =
      item === undefined ? undefined : either(engine.book.forKey(String(item)), this.#modes.get(mode));
    const masked = this.#mask(value, rule);
    engine.text.tally.length = 0;
    return masked;
  }
}
