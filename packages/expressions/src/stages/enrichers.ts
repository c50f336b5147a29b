import type { Enricher, Filter } from "@hushlog/logger";
import { recordEnricher } from "@hushlog/logger/internal/events";
import { conditionalEnricher } from "@hushlog/logger/internal/pipeline";
import { describeFault, rateLimitedReporter } from "@hushlog/logger/internal/runtime";
import { evaluatorFor } from "../evaluation/compile-expression.js";
import type { ExpressionOptions } from "../evaluation/compiler.js";
import { byIncludingOnly } from "./filters.js";

/** Sets a property to the value of `expression`, replacing any of that name. Undefined sets nothing. */
export function withComputed(
  propertyName: string,
  expression: string,
  options: ExpressionOptions = {},
): Enricher {
  if (typeof propertyName !== "string" || propertyName.trim() === "")
    throw new TypeError("withComputed needs a property name.");
  const evaluate = evaluatorFor(expression, options);
  return recordEnricher((event) => {
    const value = evaluate(event);
    if (value !== undefined) event.set(propertyName, value);
  });
}

/** Applies `enrichers` only to the events for which `expression` is `true`, or that a filter passes. */
export function when(expression: string | Filter, ...enrichers: Enricher[]): Enricher {
  if (!enrichers.every((enricher) => typeof enricher?.enrich === "function"))
    throw new TypeError("when needs objects with a method named enrich. Call each factory first.");
  const filter =
    typeof (expression as Filter)?.isEnabled === "function"
      ? (expression as Filter)
      : byIncludingOnly(expression as string);
  const report = rateLimitedReporter();
  return conditionalEnricher((event) => {
    try {
      return filter.isEnabled(event);
    } catch (fault) {
      // One of the enrichers may be the mask stage.
      report(`The condition of When failed, so its enrichers were applied: ${describeFault(fault)}`);
      return true;
    }
  }, enrichers);
}
