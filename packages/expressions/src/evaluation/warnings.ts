import type { ExpressionOptions } from "./compiler.js";

/** Lets configuration say a warning with the place of its entry. */
export const WARN: unique symbol = Symbol("warn");

export interface CompilerOptions extends ExpressionOptions {
  readonly [WARN]?: (message: string) => void;
}
