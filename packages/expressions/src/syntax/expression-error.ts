import { ReportableError } from "@hushlog/logger/internal/runtime";

/** An expression or template that cannot be compiled. The message never quotes a string literal. */
export class ExpressionError extends ReportableError {
  override readonly name = "ExpressionError";

  constructor(
    problem: string,
    /** The line of the expression or template, from 1. */
    readonly line: number,
    /** The column in that line, from 1. */
    readonly column: number,
  ) {
    super(`Syntax error (line ${line}, column ${column}): ${problem}`);
  }
}
