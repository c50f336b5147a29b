import type { FormatProvider, LogEvent, PropertyValue } from "@hushlog/logger";

/** Adds names to the expression language. Built-in names win over these. */
export interface NameResolver {
  /** The function that `name` calls, or undefined. `name` is spelt as in the expression. */
  resolveFunction?(name: string): ExpressionFunction | undefined;
  /** The built-in property that `@alias` stands for, such as `"m"`, or undefined. */
  resolveBuiltIn?(alias: string): string | undefined;
}

/** A function of your own. It gets copies of its arguments, and its result is captured as `@` does. */
export type ExpressionFunction = (this: ExpressionCall, ...args: (PropertyValue | undefined)[]) => unknown;

/** What a function of your own finds in `this`. */
export interface ExpressionCall {
  readonly event: LogEvent;
  /** Whether `ci` follows the call. */
  readonly ignoreCase: boolean;
  readonly formatProvider: FormatProvider | undefined;
}

/** Offers the functions of an object or a module, or the static methods of a class, in any letter case. */
export class StaticMemberNameResolver implements NameResolver {
  readonly #functions = new Map<string, ExpressionFunction>();

  constructor(members: object) {
    if (Object(members) !== members)
      throw new TypeError("StaticMemberNameResolver needs an object or a class that holds functions.");
    for (const name of Object.getOwnPropertyNames(members)) {
      const member = (members as Record<string, unknown>)[name];
      if (typeof member === "function") this.#functions.set(name.toLowerCase(), member as ExpressionFunction);
    }
  }

  resolveFunction(name: string): ExpressionFunction | undefined {
    return this.#functions.get(name.toLowerCase());
  }
}
