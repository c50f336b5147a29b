import { Log, type Logger, type LogLevel } from "@hushlog/logger";
import { kindOf } from "@hushlog/logger/internal/capture";
import { relay } from "@hushlog/logger/internal/operations";
import { formattedCall } from "@hushlog/logger/internal/pipeline";

/** Fits NestJS's `LoggerService`: each method takes `(message, ...details, context?)`. */
export type NestLogger = Record<
  "verbose" | "debug" | "log" | "warn" | "error" | "fatal",
  (message: unknown, ...details: unknown[]) => void
>;

const STACK = /\n +at \S/;
const STACK_OPENING = /^([\w$]+)(?: \[\w+\])?(?:: (.*?))?\n +at /s;

/** A logger for NestJS, which writes to `logger` (by default `Log`). Nest's context becomes `SourceContext`. */
export function nestLogger(logger: Logger = Log): NestLogger {
  const methodFor = (level: LogLevel) =>
    function method(message: unknown, ...details: unknown[]): void {
      const last = details.at(-1);
      const hasContext = typeof last === "string" && !isStack(last);
      const target = hasContext ? logger.forContext(last) : logger;
      if (target.isEnabled(level)) {
        relay(method, target, level, toCall(message, hasContext ? details.slice(0, -1) : details));
      }
    };
  return {
    verbose: methodFor("Verbose"),
    debug: methodFor("Debug"),
    log: methodFor("Information"),
    warn: methodFor("Warning"),
    error: methodFor("Error"),
    fatal: methodFor("Fatal"),
  };
}

function toCall(message: unknown, details: readonly unknown[]): unknown[] {
  const stack = details.find(isStack);
  // Nest holds the place of a missing stack with undefined.
  const others = details.filter((detail) => detail !== undefined && detail !== stack);
  const args = [message, ...others];
  if (kindOf(message) === "error" && others.length === 0) return [message];
  const error = args.find((value) => kindOf(value) === "error") ?? (stack && errorFrom(stack));
  return [error, ...formattedCall(args.filter((value) => value !== error))];
}

function isStack(detail: unknown): detail is string {
  return typeof detail === "string" && STACK.test(detail);
}

function errorFrom(stack: string): Error {
  const [, name = "Error", message = ""] = STACK_OPENING.exec(stack) ?? [];
  return Object.assign(new Error(message), { name, stack });
}
