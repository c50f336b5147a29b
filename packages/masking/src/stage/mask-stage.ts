import type { Enricher, LogEvent } from "@hushlog/logger";
import { type EventRecord, type PropertyMask, recordOf } from "@hushlog/logger/internal/events";
import { Shape, stringOf, type Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { maskError } from "../engine/errors.js";
import { either, type KeyRule } from "../engine/key-rule.js";
import { freeName, memberRules } from "../engine/member-plan.js";
import type { MaskingOptions } from "../options/options.js";
import { createEngine } from "../profiles/create-engine.js";
import { countMasked } from "./counts.js";
import { isInSensitiveArea } from "./sensitive-area.js";
import { type TemplatePlan, TemplatePlanner } from "./template-plan.js";

const OPTIONS = Symbol.for("hushlog.maskingOptions");

/**
 * Masks secrets in each event's template, properties and error, and in whatever is added to it later.
 * Without options it hides secret keys, credentials, tokens, cards, IBANs, SSNs and e-mail addresses.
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
  const stage = new MaskStage(engine, isInArea || engine.masksOnlyInArea);
  return Object.defineProperty(stage, OPTIONS, { value: options ?? {} });
}

class MaskStage implements Enricher, PropertyMask {
  readonly #engine: Engine;
  readonly #templates: TemplatePlanner;
  readonly #needsArea: boolean;
  readonly #asList: readonly PropertyMask[] = [this];

  constructor(engine: Engine, needsArea: boolean) {
    this.#engine = engine;
    this.#templates = new TemplatePlanner(engine);
    this.#needsArea = needsArea;
  }

  /** An event that no logger made cannot be changed, so its masked copy is returned. */
  enrich(logEvent: LogEvent): LogEvent | undefined {
    if (this.#needsArea && !isInSensitiveArea()) return undefined;
    const event = recordOf(logEvent);
    this.maskEvent(event);
    event.maskAdditionsWith(this.#asList);
    return event === logEvent ? undefined : event;
  }

  maskEvent(event: EventRecord): void {
    try {
      this.#maskParts(event);
    } catch (fault) {
      // Only an exhausted stack gets here, since each value fails closed on its own.
      event.setProperties(Shape.empty, []);
      event.setError(undefined);
      event.setTemplate(event.template.withTokens([this.#engine.text.failClosed(fault)]));
    }
    if (this.#engine.text.tally.length > 0) this.#count(event);
  }

  maskName(name: string, isTaken: (name: string) => boolean): string {
    const masked = this.#engine.planner.forKey(name).renamed?.shape.keys[0];
    return masked === undefined ? name : freeName(masked, isTaken);
  }

  maskValue(name: string, value: Value, event: EventRecord): Value {
    const [rule] = this.#engine.planner.forKey(name).rules;
    const masked = this.#engine.mask(value, withHoleRule(rule, name, event.template.derive(this.#templates)));
    if (this.#engine.text.tally.length > 0) this.#count(event);
    return masked;
  }

  #maskParts(event: EventRecord): void {
    const engine = this.#engine;
    const templatePlan = event.template.derive(this.#templates);
    if (templatePlan.masked !== undefined) {
      event.setTemplate(templatePlan.masked.template);
      engine.text.count(templatePlan.masked.kinds);
    }
    const { values } = event;
    if (values.length > 0) {
      const plan = event.shape.derive(engine.planner);
      let rules = plan.pairs.length === 0 ? plan.rules : memberRules(plan, values, undefined);
      if (templatePlan.holeRules !== undefined) {
        const { keys } = event.shape;
        rules = rules.map((rule, index) => withHoleRule(rule, keys[index], templatePlan));
      }
      for (let i = 0; i < values.length; i++) event.setValueAt(i, engine.mask(values[i], rules[i]));
      if (event.template.property !== undefined) followProperty(event, event.template.property, rules);
      if (plan.renamed !== undefined) {
        event.setProperties(plan.renamed.shape, values.slice());
        engine.text.count(plan.renamed.kinds);
      }
    }
    if (event.capturedError !== undefined) event.setError(maskError(event.capturedError, engine));
  }

  #count(event: EventRecord): void {
    countMasked(event.template.text, this.#engine.text.tally);
  }
}

/** A message that is a property's text, as in `({ message })`, shows no more than a rule leaves of that. */
function followProperty(event: EventRecord, name: string, rules: readonly (KeyRule | undefined)[]): void {
  if (rules[event.shape.indexOf(name)] !== undefined)
    event.setTemplate(event.template.withTokens([stringOf(event.get(name)) ?? ""]));
}

function withHoleRule(rule: KeyRule | undefined, name: string, plan: TemplatePlan): KeyRule | undefined {
  return either(rule, plan.holeRules?.get(name));
}
