import { kindOf } from "../capture/classify.js";
import { captureError } from "../capture/errors.js";
import type { CaptureSettings } from "../capture/settings.js";
import { entriesOf } from "../capture/summaries.js";
import { EventRecord } from "../events/event-record.js";
import { MessageTemplate } from "../templates/message-template.js";
import { templateFor } from "../templates/template-cache.js";

const NO_MESSAGE = MessageTemplate.parse("");
const LONE_VALUE = MessageTemplate.parse("{@Value}");

/** Turns the arguments of a log call, `([error,] [properties,] template, ...values)`, into an event. */
export function bindCall(rank: number, call: readonly unknown[], settings: CaptureSettings): EventRecord {
  const first = call[0];
  if (typeof first !== "string") return bindWithLeadingArguments(rank, call, settings);
  const event = new EventRecord(Date.now(), rank, templateFor(first), settings);
  bindValues(event, call, 1);
  return event;
}

function bindWithLeadingArguments(
  rank: number,
  call: readonly unknown[],
  settings: CaptureSettings,
): EventRecord {
  const event = new EventRecord(Date.now(), rank, NO_MESSAGE, settings);
  let start = 0;
  while (start < call.length && !isTemplate(call[start])) start++;
  const hasTemplate = start < call.length;
  if (hasTemplate) {
    const template = call[start] as string | MessageTemplate;
    event.setTemplate(typeof template === "string" ? templateFor(template) : template);
    bindValues(event, call, start + 1);
  }
  const unnamed: unknown[] = [];
  for (let i = 0; i < start; i++) {
    if (call[i] === undefined || call[i] === null || adoptArgument(event, call[i])) continue;
    if (hasTemplate && event.capturedError === undefined)
      event.setError(captureError(call[i], event.snapshot()));
    else unnamed.push(call[i]);
  }
  if (unnamed.length > 0) {
    event.add("Value", event.capture(unnamed.length === 1 ? unnamed[0] : unnamed, "destructure"));
  }
  if (!hasTemplate && event.capturedError !== undefined) {
    event.setTemplate(MessageTemplate.fromValue(event.capturedError.message || event.capturedError.type));
  } else if (!hasTemplate && unnamed.length > 0) {
    event.setTemplate(LONE_VALUE);
  }
  return event;
}

/** Adapters pass a `MessageTemplate` where the message must not be read as a template. */
function isTemplate(argument: unknown): boolean {
  return typeof argument === "string" || kindOf(argument) === "template";
}

function bindValues(event: EventRecord, call: readonly unknown[], start: number): void {
  const { bindings, simpleShape } = event.template;
  const count = call.length - start;
  if (simpleShape !== undefined && count === bindings.length) {
    event.fillHoles(simpleShape, call, start);
    return;
  }
  for (const { name, argument, mode } of bindings) {
    if (argument < count) event.set(name, event.capture(call[start + argument], mode));
  }
  bindSurplus(event, call.slice(start));
}

function bindSurplus(event: EventRecord, values: readonly unknown[]): void {
  const { bindings, isPositional } = event.template;
  const bound = new Set(bindings.map((binding) => binding.argument));
  values.forEach((value, index) => {
    if (bound.has(index) || adoptArgument(event, value)) return;
    if (bindings.length > 0 && !isPositional) event.add(`__${index}`, event.capture(value, "default"));
  });
}

/** An argument without a hole: an error becomes the event's, and a plain object's fields become properties. */
function adoptArgument(event: EventRecord, argument: unknown): boolean {
  const kind = kindOf(argument);
  if (kind === "error" && event.capturedError === undefined) {
    event.setError(captureError(argument, event.snapshot()));
    return true;
  }
  if (kind !== "plain") return false;
  for (const [name, member] of entriesOf(argument as object))
    event.add(name, event.capture(member, "destructure"));
  return true;
}
