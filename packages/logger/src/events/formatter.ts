import type { LogEvent } from "./log-event.js";

/** Turns an event into text. */
export interface Formatter {
  /** The whole entry, its closing newline included. */
  format(event: LogEvent): string;
}
