import { type Formatter, JsonFormatter, type LogEvent } from "@hushlog/logger";
import { kindOf } from "@hushlog/logger/internal/capture";
import { recordOf } from "@hushlog/logger/internal/events";
import { ReportableError } from "@hushlog/logger/internal/runtime";
import { EventSanitizer } from "./event-sanitizer.js";
import { defaultSanitizingRules, type SanitizingRule } from "./rules.js";

/** Applies the rules in your own way, in place of the default processing. */
export interface SanitizingProcessor {
  /**
   * Gets what the formatter wrote: parsed if it is a JSON object, else as text. Returns the entry to
   * write, as an object or as text. If it throws, the event is dropped and counted.
   */
  process(entry: Record<string, unknown> | string, rules: readonly SanitizingRule[]): object | string;
}

/** Options of `SanitizingFormatter`. */
export interface SanitizingOptions {
  /** The formatter to wrap. The default is `JsonFormatter`. */
  readonly formatter?: Formatter | undefined;
  /** Applied in order. A list replaces `defaultSanitizingRules`. */
  readonly rules?: readonly SanitizingRule[] | undefined;
  readonly processor?: SanitizingProcessor | undefined;
  /** False passes events on untouched. */
  readonly sanitizeLogContent?: boolean | undefined;
}

/** Wraps a formatter, and passes the template, the error and each text value through rules. */
export class SanitizingFormatter implements Formatter {
  readonly #format: Formatter["format"];

  constructor(options: SanitizingOptions = {}) {
    const {
      formatter = new JsonFormatter(),
      rules = defaultSanitizingRules,
      processor,
      sanitizeLogContent,
      ...unknown
    } = options;
    check(
      Object.keys(unknown).length === 0 && !("format" in options),
      "it takes { formatter, rules, processor, sanitizeLogContent }",
    );
    check(typeof formatter?.format === "function", "formatter needs a method named format");
    check(
      Array.isArray(rules) && rules.every((rule) => typeof rule?.sanitize === "function"),
      "rules must be a list of objects with a method named sanitize",
    );
    check(
      processor === undefined || typeof processor?.process === "function",
      "processor needs a method named process",
    );
    const ownRules = [...rules];
    if (sanitizeLogContent === false) {
      this.#format = (event) => formatter.format(event);
    } else if (processor === undefined) {
      const sanitizer = new EventSanitizer(ownRules);
      this.#format = (event) => formatter.format(sanitizer.sanitize(recordOf(event)));
    } else {
      this.#format = (event) => entryText(processor.process(parseEntry(formatter.format(event)), ownRules));
    }
  }

  format(event: LogEvent): string {
    return this.#format(event);
  }
}

function check(holds: boolean, problem: string): void {
  if (!holds) throw new TypeError(`SanitizingFormatter: ${problem}.`);
}

function parseEntry(text: string): Record<string, unknown> | string {
  try {
    return text.startsWith("{") ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

function entryText(entry: unknown): string {
  if (typeof entry === "string") return entry.endsWith("\n") ? entry : `${entry}\n`;
  if (kindOf(entry) === "plain" || kindOf(entry) === "instance") return `${JSON.stringify(entry)}\n`;
  throw new ReportableError("A sanitizing processor must return an object or a string.");
}
