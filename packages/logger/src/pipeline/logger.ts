import type { DeliveryOptions, DeliveryReport } from "../delivery/delivery-report.js";
import type { SinkStats } from "../delivery/managed-sink.js";
import type { LevelName, LogLevel, MinimumLevel } from "../events/levels.js";
import type { TemplateArguments } from "../templates/template-arguments.js";

/** Anything but a literal string. The name is what the compiler shows when a template lacks an argument. */
type ErrorOrFilledTemplate<Value> =
  object | null | undefined | (string extends Value ? Value : Value extends string ? never : Value);

/**
 * Writes one event. It never throws, unless an audit sink fails.
 * A literal template with more holes than arguments does not compile.
 */
export interface LogMethod {
  <Template extends string>(template: Template, ...args: TemplateArguments<Template>): void;
  /** An error first becomes the event's error; a plain object first adds its fields as properties. */
  <const Value, Template extends string>(
    errorOrProperties: ErrorOrFilledTemplate<Value>,
    template: Template,
    ...args: TemplateArguments<Template, keyof Value>
  ): void;
  /** A lone error supplies the message. */
  <const Value>(errorOrProperties: ErrorOrFilledTemplate<Value>): void;
}

/** Like the level methods, with the level as the first argument. */
export interface WriteMethod<Level = LogLevel> {
  <Template extends string>(level: Level, template: Template, ...args: TemplateArguments<Template>): void;
  <const Value, Template extends string>(
    level: Level,
    errorOrProperties: ErrorOrFilledTemplate<Value>,
    template: Template,
    ...args: TemplateArguments<Template, keyof Value>
  ): void;
  <const Value>(level: Level, errorOrProperties: ErrorOrFilledTemplate<Value>): void;
}

/** Writes events to a pipeline. */
export interface Logger extends AsyncDisposable {
  readonly verbose: LogMethod;
  readonly debug: LogMethod;
  readonly information: LogMethod;
  readonly warning: LogMethod;
  readonly error: LogMethod;
  readonly fatal: LogMethod;
  /** Another name for `verbose`. */
  readonly trace: LogMethod;
  /** Another name for `information`. */
  readonly info: LogMethod;
  /** Another name for `warning`. */
  readonly warn: LogMethod;
  readonly write: WriteMethod;
  /** Whether an event of this level would pass the level check. */
  isEnabled(level: LogLevel): boolean;
  /** A logger whose events carry `SourceContext`, which level overrides match. A class gives its name. */
  forContext(source: string | (abstract new (...args: never[]) => unknown)): Logger;
  /** A logger whose events carry one more property. `destructure` captures it as `@` does. */
  forContext(name: string, value: unknown, destructure?: boolean): Logger;
  /** A logger whose events carry these properties. */
  forContext(properties: object): Logger;
  /** Delivers all that was logged so far, and leaves the logger open. */
  flush(options?: DeliveryOptions): Promise<DeliveryReport>;
  /** Delivers all, then closes the sinks, which this logger shares with its parent and its children. */
  close(options?: DeliveryOptions): Promise<DeliveryReport>;
  /** What became of the events, for each sink. */
  stats(): SinkStats[];
}

/** The second argument of `child`. */
export interface ChildOptions {
  /** Sets the child's `level`. */
  readonly level?: LevelName | (string & {}) | undefined;
}

/**
 * A logger that hushlog made: a `Logger` with the members that Node's other loggers have, whose methods also
 * work detached, as in `promise.catch(log.error)`. Code that only writes events can ask for a `Logger`.
 */
export interface FullLogger extends Logger {
  readonly write: WriteMethod<LevelName>;
  isEnabled(level: LevelName): boolean;
  forContext(source: string | (abstract new (...args: never[]) => unknown)): FullLogger;
  forContext(name: string, value: unknown, destructure?: boolean): FullLogger;
  forContext(properties: object): FullLogger;
  /** A logger whose events carry these properties, captured as `@` does. */
  child(properties: object, options?: ChildOptions): FullLogger;
  /**
   * The lowest level that is written. On the root logger it is the minimum level, and overrides still apply.
   * On a child it holds for that child and all its children. Setting anything but a level throws.
   */
  get level(): MinimumLevel;
  set level(level: LevelName | (string & {}));
}
