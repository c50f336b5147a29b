import type { LevelName } from "./levels.js";
import type { LogEvent, LoggedError } from "./log-event.js";

/** All that built-in extensions know of an event. Each event that a logger hands out is one. */
export interface FullLogEvent extends LogEvent {
  readonly error: FullLoggedError | undefined;
  /** In the order in which formatters write them. An object such as `properties` puts numbers first. */
  readonly propertyNames: readonly string[];
  /** The template's literal texts, with doubled braces undone, and its holes. */
  readonly tokens: readonly (string | TemplateHole)[];
  /** The error as formatters write it: its stack, members and causes. Nothing is escaped. */
  readonly errorText: string | undefined;
  /** With `quoteStrings: false`, a string that fills a hole has no quotes. Nothing is escaped. */
  renderMessage(options?: RenderOptions): string;
  /** One of `tokens` as the message shows it, with its format and alignment. */
  renderHole(hole: TemplateHole, options?: RenderOptions): string;
  /** A changed copy, for a wrapper to pass on or an enricher to return. What is new in it is masked. */
  with(changes: EventChanges): FullLogEvent;
}

/** The error of an event that a logger hands out. */
export interface FullLoggedError extends LoggedError {
  /** A real `Error` with this name, message, stack, members and causes, masked as they are here. */
  toError(): Error;
}

/** A hole of a message template, such as `{Amount,8:0.00}`. */
export interface TemplateHole {
  /** The hole as written, braces included. */
  readonly raw: string;
  readonly name: string;
  /** The width to pad to; negative aligns left. */
  readonly alignment: number | undefined;
  readonly format: string | undefined;
}

/** How a message is rendered. */
export interface RenderOptions {
  /** The default is true, as in Serilog. */
  readonly quoteStrings?: boolean | undefined;
}

/** What `event.with` changes. An error or an id that is given as undefined is removed. */
export interface EventChanges {
  readonly timestamp?: Date;
  /** Any but `silent`. */
  readonly level?: LevelName;
  readonly messageTemplate?: string;
  /** Takes the place of all properties. */
  readonly properties?: Readonly<Record<string, unknown>>;
  /** Properties to add or replace. */
  readonly set?: Readonly<Record<string, unknown>>;
  /** The names of properties to leave out. */
  readonly remove?: readonly string[];
  /** Anything thrown, or a changed `event.error`. */
  readonly error?: unknown;
  readonly traceId?: string | undefined;
  readonly spanId?: string | undefined;
}
