import type { EventRecord } from "@hushlog/logger/internal/events";
import { Shape, stringOf, type Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { maskError } from "../engine/errors.js";
import { either, type KeyRule } from "../engine/key-rule.js";
import { freeName, memberRules } from "../engine/member-plan.js";
import { EXCLUDED } from "../engine/property-rules.js";
import { noteCleanStack } from "./clean-stack.js";
import { isOwnProperty, maskProperty } from "./own-properties.js";
import { type TemplatePlan, TemplatePlanner } from "./template-plan.js";

/** Takes an engine over the parts of an event. */
export class EventMasker {
  readonly #templates: TemplatePlanner;

  constructor(readonly engine: Engine) {
    this.#templates = new TemplatePlanner(engine);
  }

  maskEvent(event: EventRecord): void {
    try {
      this.#maskParts(event);
    } catch (fault) {
      // Each value fails closed on its own, so this is an exhausted stack, or a template or a key made to be slow.
      event.setProperties(Shape.empty, []);
      event.setError(undefined);
      event.setTemplate(event.template.withTokens([this.engine.text.failClosed(fault)]));
    }
    this.engine.text.screen.end();
  }

  #maskParts(event: EventRecord): void {
    const { engine } = this;
    const templatePlan = this.#templates.planFor(event.template);
    if (templatePlan.masked !== undefined) {
      event.setTemplate(templatePlan.masked.template);
      engine.text.replay(templatePlan.masked);
    }
    if (event.values.length > 0) {
      noteCleanStack(event, engine.text);
      this.#maskProperties(event, templatePlan);
    }
    if (event.capturedError !== undefined) event.setError(maskError(event.capturedError, engine));
  }

  maskName(name: string, isTaken: (name: string) => boolean): string {
    const { planner, text } = this.engine;
    const plan = planner.forKey(name);
    const isKnown = plan.rules[0] !== EXCLUDED && text.known.isAmong(plan.keys) && !isOwnProperty(name);
    const masked = isKnown ? planner.withKnown([name]).renamed?.shape.keys[0] : plan.renamed?.shape.keys[0];
    return masked === undefined ? name : freeName(masked, isTaken);
  }

  maskValue(name: string, value: Value, event: EventRecord): Value {
    const [rule] = this.engine.planner.forKey(name).rules;
    const holeRule = this.#templates.holeRulesOf(event.template)?.get(name);
    return maskProperty(name, value, either(rule, holeRule), this.engine);
  }

  #maskProperties(event: EventRecord, templatePlan: TemplatePlan): void {
    const { engine } = this;
    const { values, shape } = event;
    const { known } = engine.text;
    let plan = shape.derive(engine.planner);
    if (known.isAmong(plan.keys)) plan = engine.planner.withKnown(shape.keys, isFixedIn(event));
    // The frames of an error's stack are remembered, which is faster still.
    if (event.capturedError === undefined) engine.text.screenEvent(values, plan);
    let rules = plan.pairs.length === 0 ? plan.rules : memberRules(plan, values, undefined);
    const { holeRules } = templatePlan;
    if (holeRules !== undefined) rules = withHoleRules(rules, shape.keys, holeRules);
    if (known.hasCallers) {
      const { keys } = shape;
      for (let i = 0; i < values.length; i++)
        event.setValueAt(i, maskProperty(keys[i], values[i], rules[i], engine));
    } else {
      const masked = engine.maskEach(values, rules);
      if (masked !== values) event.setProperties(shape, masked as Value[]);
    }
    if (event.template.property !== undefined) followProperty(event, event.template.property, rules);
    if (plan.renamed !== undefined) {
      event.setProperties(plan.renamed.shape, event.values.slice());
      engine.text.replay(plan.renamed);
    }
  }
}

/** A message that is a property's text, as in `({ message })`, shows no more than a rule leaves of that. */
function followProperty(event: EventRecord, name: string, rules: readonly (KeyRule | undefined)[]): void {
  if (rules[event.shape.indexOf(name)] !== undefined)
    event.setTemplate(event.template.withTokens([stringOf(event.get(name)) ?? ""]));
}

/** The names that the program chose, without which the event could not be read. */
function isFixedIn({ template }: EventRecord): (name: string) => boolean {
  return (name) => isOwnProperty(name) || template.holes.some((hole) => hole.name === name);
}

function withHoleRules(
  rules: readonly (KeyRule | undefined)[],
  keys: readonly string[],
  holeRules: ReadonlyMap<string, KeyRule>,
): (KeyRule | undefined)[] {
  return rules.map((rule, index) => either(rule, holeRules.get(keys[index])));
}
