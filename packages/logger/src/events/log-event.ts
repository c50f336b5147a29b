import type { PropertyValue } from "../values/plain-values.js";
import type { LogLevel } from "./levels.js";

/** One logged event, as sinks, enrichers, filters and formatters see it. */
export interface LogEvent {
  readonly timestamp: Date;
  readonly level: LogLevel;
  /** The template, with its holes. */
  readonly messageTemplate: string;
  /** A copy of all properties. `getProperty` is cheaper for one. */
  readonly properties: Readonly<Record<string, PropertyValue>>;
  readonly error: LoggedError | undefined;
  readonly traceId: string | undefined;
  readonly spanId: string | undefined;
  getProperty(name: string): PropertyValue | undefined;
  /** The template with its holes filled, as Serilog renders it: strings are quoted. */
  renderMessage(): string;
}

/** A snapshot of an event's error. */
export interface LoggedError {
  /** The error's `name`, or its class where the name is just `Error`. */
  readonly type: string;
  readonly message: string;
  readonly stack: string;
  /** The error's other own members, such as `code`. */
  readonly properties: Readonly<Record<string, PropertyValue>>;
  readonly cause: LoggedError | PropertyValue | undefined;
  /** What an `AggregateError` holds. */
  readonly errors: readonly (LoggedError | PropertyValue)[] | undefined;
}
