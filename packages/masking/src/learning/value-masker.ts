import type { Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import type { KeyRule } from "../engine/key-rule.js";
import { learnerFor } from "./learner.js";

/** Masks a value that stands alone, as if it were a whole event. What is masked is left in the engine's tally. */
export function valueMaskerFor(
  engine: Engine,
  learner = learnerFor(engine),
): (value: Value, rule: KeyRule | undefined) => Value {
  if (learner === undefined) return (value, rule) => engine.mask(value, rule);
  return (value, rule) => {
    learner.refresh();
    const masked = engine.mask(value, rule);
    const hidden = learner.takeHidden();
    if (hidden === undefined || !hidden.mayBeIn(masked)) return masked;
    const echo = learner.echoEngine(hidden.values);
    const result = echo.mask(masked, undefined);
    echo.text.tally.length = 0;
    return result;
  };
}
