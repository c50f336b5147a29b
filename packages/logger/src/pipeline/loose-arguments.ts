import { annotatedMembers } from "../capture/annotations.js";
import { kindOf } from "../capture/classify.js";
import { isErrorData, looksLikeError } from "../capture/error-likeness.js";
import { captureError } from "../capture/errors.js";
import { UNREADABLE } from "../capture/summaries.js";
import type { EventRecord } from "../events/event-record.js";
import { MessageTemplate } from "../templates/message-template.js";
import { templateFor } from "../templates/template-cache.js";
import type { Structure, Value } from "../values/values.js";

/** Gives each argument of one call that has no hole its place in the event. */
export class LooseArguments {
  /** The argument that became the event's error. */
  error: unknown;
  readonly #event: EventRecord;
  /** The first error under `err` or `error`. */
  #fieldError: unknown;
  /** The first text under `msg` or `message`, and that key. */
  #fieldText: readonly [key: string, text: string] | undefined;
  #unnamed: Value[] | undefined;

  constructor(event: EventRecord) {
    this.#event = event;
  }

  /** An error becomes the event's, and a plain object's fields become properties. False for anything else. */
  adopt(argument: unknown): boolean {
    if (kindOf(argument) === "plain") this.addFields(argument as object);
    else if (this.#event.capturedError === undefined && looksLikeError(argument)) this.takeAsError(argument);
    else return false;
    return true;
  }

  takeAsError(thrown: unknown): void {
    this.error = thrown;
    this.#event.setError(captureError(thrown, this.#event.snapshot()));
  }

  /** An argument before the template, or of a call that has none. */
  takeLeading(argument: unknown, hasTemplate: boolean): void {
    if (argument === undefined || argument === null || this.adopt(argument)) return;
    const event = this.#event;
    if (hasTemplate && typeof argument !== "object" && event.capturedError === undefined) {
      this.takeAsError(argument);
      return;
    }
    // Captured whole first, so that annotations, policies and `toJSON` decide which fields there are.
    const value = event.capture(argument, "destructure");
    if (hasTemplate && hasFields(value) && kindOf(argument) !== "error") {
      for (const [name, member] of value.entries()) event.add(name, member);
    } else {
      this.#unnamed ??= [];
      this.#unnamed.push(value);
    }
  }

  finish(): void {
    const unnamed = this.#unnamed;
    if (unnamed !== undefined) {
      const name = this.#event.get("Value") === undefined ? "Value" : "__Value";
      this.#event.add(name, unnamed.length === 1 ? unnamed[0] : unnamed);
    }
    if (this.#fieldError !== undefined && this.#event.capturedError === undefined)
      this.takeAsError(this.#fieldError);
  }

  /** For a call without a template, whose arguments must supply the message. */
  finishWithMessage(): void {
    const event = this.#event;
    const fieldText = event.capturedError === undefined ? this.#fieldText : undefined;
    this.finish();
    const error = event.capturedError;
    if (fieldText !== undefined) event.setTemplate(MessageTemplate.fromProperty(...fieldText));
    else if (error !== undefined) event.setTemplate(MessageTemplate.fromValue(error.message || error.type));
    else if (this.#unnamed !== undefined) event.setTemplate(templateFor("{@Value}"));
  }

  /** For a plain object. */
  addFields(fields: object): void {
    let isListing = true;
    try {
      const members = (annotatedMembers(fields) ?? fields) as Record<string, unknown>;
      // V8 turns this loop, with this very test, into direct reads: no list of keys, no lookups.
      for (const name in members) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: `Object.hasOwn` is not optimised that way
        if (!Object.prototype.hasOwnProperty.call(members, name)) continue;
        let member: unknown;
        try {
          member = members[name];
        } catch {
          member = UNREADABLE;
        }
        isListing = false;
        this.#addField(name, member);
        isListing = true;
      }
    } catch (fault) {
      // A proxy or an annotation may refuse to list the fields. Any other fault is the end of the stack.
      if (!isListing) throw fault;
    }
  }

  #addField(name: string, member: unknown): void {
    const event = this.#event;
    event.add(name, event.capture(member, "destructure"));
    if (typeof member === "string") {
      if (name === "msg" || name === "message") this.#fieldText ??= [name, member];
    } else if (typeof member !== "number" && (name === "err" || name === "error") && isErrorData(member)) {
      this.#fieldError ??= member;
    }
  }
}

function hasFields(value: Value): value is Structure {
  return (value as Structure | null)?.kind === "structure" && (value as Structure).values.length > 0;
}
