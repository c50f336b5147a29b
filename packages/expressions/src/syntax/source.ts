import { ExpressionError } from "./expression-error.js";

/** Deep enough for anything written by hand, and far from the end of the stack. */
export const MAXIMUM_DEPTH = 128;

/** The text of an expression or template, which turns an offset into an error with a place. */
export class Source {
  constructor(readonly text: string) {
    if (typeof text !== "string") throw new TypeError("An expression or template must be a string.");
  }

  fail(problem: string, at: number): never {
    const lines = this.text.slice(0, at).split("\n");
    throw new ExpressionError(problem, lines.length, lines[lines.length - 1].length + 1);
  }

  checkDepth(depth: number, at: number): void {
    if (depth > MAXIMUM_DEPTH) this.fail(`nesting deeper than ${MAXIMUM_DEPTH} levels is refused.`, at);
  }
}
