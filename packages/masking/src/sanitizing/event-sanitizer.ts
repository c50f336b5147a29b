import { SelfLog } from "@hushlog/logger";
import type { EventRecord } from "@hushlog/logger/internal/events";
import { describeFault, ReportableError } from "@hushlog/logger/internal/runtime";
import type { MessageTemplate, TemplateDeriver, Token } from "@hushlog/logger/internal/templates";
import {
  CapturedError,
  cutText,
  Dictionary,
  isCapturedError,
  isSequence,
  Literal,
  type ShapeDeriver,
  Structure,
  stringOf,
  type Value,
} from "@hushlog/logger/internal/values";
import { HIDDEN, type SanitizingRule } from "./rules.js";

/** While rules read a template, a private-use character stands for each hole, so they cannot rename one. */
const FIRST_STAND_IN = 0xf0000;
const STAND_IN = /([\u{f0000}-\u{ffffd}])/u;
const FRAME = /^\s+at /;

interface SanitizedTemplate {
  readonly template: MessageTemplate;
  /** Holes that a rule removed. Their values would otherwise still be written as properties. */
  readonly removed: readonly string[];
}

/** The default processing: it rewrites the event before it is formatted, so any format stays well-formed. */
export class EventSanitizer {
  readonly #rules: readonly SanitizingRule[];
  readonly #templates: TemplateDeriver<SanitizedTemplate> = {
    fromTemplate: (template) => this.#template(template),
  };
  readonly #hiddenKeys: ShapeDeriver<boolean[]> = { fromKeys: (keys) => keys.map((key) => this.#hides(key)) };

  constructor(rules: readonly SanitizingRule[]) {
    this.#rules = rules;
  }

  /** Returns a copy, because other sinks get the same event. */
  sanitize(event: EventRecord): EventRecord {
    const { template, removed } = event.template.derive(this.#templates);
    const copy = event.copy();
    copy.setTemplate(template);
    copy.setProperties(event.shape, [...this.#structure(new Structure(event.shape, event.values)).values]);
    for (const name of removed) {
      const index = event.shape.indexOf(name);
      if (index >= 0) copy.setValueAt(index, HIDDEN);
    }
    copy.setError(event.capturedError && this.#error(event.capturedError));
    return copy;
  }

  #template(template: MessageTemplate): SanitizedTemplate {
    const { tokens, holes } = template;
    let count = 0;
    const text = tokens
      .map((token) => (typeof token === "string" ? token : String.fromCodePoint(FIRST_STAND_IN + count++)))
      .join("");
    const sanitized = this.#text(text);
    if (sanitized === text) return { template, removed: [] };
    const kept = sanitized
      .split(STAND_IN)
      .map((part, index): Token => (index % 2 && holes[(part.codePointAt(0) ?? 0) - FIRST_STAND_IN]) || part)
      .filter((token) => token !== "");
    const removed = holes.filter((hole) => !kept.includes(hole)).map((hole) => hole.name);
    return { template: template.withTokens(kept), removed };
  }

  #error({ type, message, stack, properties, cause, errors }: CapturedError): CapturedError {
    const inner = (item: CapturedError | Value): CapturedError | Value =>
      isCapturedError(item) ? this.#error(item) : this.#value(item);
    // Each frame alone, so that a rule that cuts the message off leaves the trace.
    const lines = stack.split("\n");
    const headerLength = lines.findLastIndex((line) => !FRAME.test(line)) + 1;
    const parts = headerLength === 0 ? lines : [lines.splice(0, headerLength).join("\n"), ...lines];
    return new CapturedError(
      type,
      this.#text(message),
      parts.map((part) => this.#text(part)).join("\n") || type,
      properties && this.#structure(properties),
      cause === undefined ? undefined : inner(cause),
      errors?.map(inner),
    );
  }

  #structure({ shape, values, typeTag }: Structure): Structure {
    const hidden = shape.derive(this.#hiddenKeys);
    const sanitized = values.map((value, index) => (hidden[index] ? HIDDEN : this.#value(value)));
    return new Structure(shape, sanitized, typeTag);
  }

  #value(value: Value): Value {
    if (typeof value === "string") return this.#text(value);
    if (typeof value !== "object" || value === null) return value;
    if (isSequence(value)) return value.map((item) => this.#value(item));
    switch (value.kind) {
      case "structure":
        return this.#structure(value);
      case "dictionary":
        return new Dictionary(
          value.keys,
          value.values.map((item, index) =>
            this.#hides(stringOf(value.keys[index]) ?? "") ? HIDDEN : this.#value(item),
          ),
        );
      case "literal":
        return new Literal(this.#text(value.text));
      case "cut":
        return cutText(this.#text(value.uncut()), value.limit);
      case "masked":
        return this.#text(value.text);
      default:
        return value;
    }
  }

  #text(content: string): string {
    return failClosed(HIDDEN, () =>
      this.#rules.reduce((text, rule) => {
        const sanitized: unknown = rule.sanitize(text);
        if (typeof sanitized === "string") return sanitized;
        throw new ReportableError("sanitize() must return a string");
      }, content),
    );
  }

  #hides(name: string): boolean {
    return failClosed(true, () => this.#rules.some((rule) => rule.hides?.(name)));
  }
}

function failClosed<Result>(hidden: Result, applyRules: () => Result): Result {
  try {
    return applyRules();
  } catch (fault) {
    SelfLog.write(`A sanitizing rule failed, and the text was hidden: ${describeFault(fault)}`);
    return hidden;
  }
}
