import { LogContext, type Logger, type Scope } from "@hushlog/logger";
import { entriesOf } from "@hushlog/logger/internal/capture";

export const SENSITIVE_INFO = "__sensitiveInfo";
export const REVIEWED = "__sensitiveInfoHasBeenReviewed";

/** The mark is plain data, so it survives capture and masking, and retention finds it without the enricher. */
export function markSensitive(value: unknown): object {
  return { [SENSITIVE_INFO]: value };
}

function markEach(properties: object): object {
  return Object.fromEntries(entriesOf(properties).map(([name, value]) => [name, markSensitive(value)]));
}

/** Like `logger.forContext(name, value, true)`, with the whole value marked as sensitive. */
export function withSensitiveInformation(logger: Logger, name: string, value: unknown): Logger {
  return logger.forContext(name, markSensitive(value), true);
}

/** A logger whose events say that all their sensitive data is marked, so retention keeps the rest. */
export function markAsReviewedRegardingSensitiveInformation(logger: Logger): Logger {
  return logger.forContext(REVIEWED, true);
}

/** `LogContext`, with each value marked as sensitive. */
export const SensitiveLogContext = {
  /** Adds one sensitive property until the scope is disposed. */
  pushProperty(name: string, value: unknown): Scope {
    return LogContext.pushProperty(name, markSensitive(value), true);
  },

  /** Adds several sensitive properties until the scope is disposed. */
  push(properties: object): Scope {
    return LogContext.push(markEach(properties));
  },

  /** Adds sensitive properties for `work` and all that it starts. */
  run<Result>(properties: object, work: () => Result): Result {
    return LogContext.run(markEach(properties), work);
  },
};
