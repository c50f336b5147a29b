import type { Filter, LogEvent } from "@hushlog/logger";
import { evaluatorFor } from "../evaluation/compile-expression.js";
import type { ExpressionOptions } from "../evaluation/compiler.js";

/** Passes only the events for which `condition`, an expression or a function, is true. */
export function byIncludingOnly(
  condition: string | ((event: LogEvent) => boolean),
  options: ExpressionOptions = {},
): Filter {
  if (typeof condition === "function") return { isEnabled: (event) => Boolean(condition(event)) };
  const evaluate = evaluatorFor(condition, options);
  return { isEnabled: (event) => evaluate(event) === true };
}

/** Drops the events for which `condition`, an expression or a function, is true. */
export function byExcluding(
  condition: string | ((event: LogEvent) => boolean),
  options: ExpressionOptions = {},
): Filter {
  const { isEnabled: matches } = byIncludingOnly(condition, options);
  return { isEnabled: (event) => !matches(event) };
}

/** Passes the events that `filterSwitch` passes at that moment. */
export function controlledBy(filterSwitch: FilterSwitch): Filter {
  if (typeof filterSwitch?.isEnabled !== "function")
    throw new TypeError("controlledBy needs a FilterSwitch.");
  return filterSwitch;
}

/** A filter whose expression can be changed while the app runs. Without one it passes everything. */
export class FilterSwitch implements Filter {
  readonly #options: ExpressionOptions;
  #expression: string | undefined;
  #filter: Filter | undefined;

  constructor(expression?: string | undefined, options: ExpressionOptions = {}) {
    this.#options = options;
    this.expression = expression;
  }

  /** Setting a bad expression throws an `ExpressionError`, and the last good one stays. */
  get expression(): string | undefined {
    return this.#expression;
  }

  set expression(expression: string | undefined) {
    const isEmpty = /^\s*$/.test(expression ?? "");
    this.#filter = isEmpty ? undefined : byIncludingOnly(expression as string, this.#options);
    this.#expression = isEmpty ? undefined : expression;
  }

  isEnabled(event: LogEvent): boolean {
    return this.#filter?.isEnabled(event) ?? true;
  }
}
