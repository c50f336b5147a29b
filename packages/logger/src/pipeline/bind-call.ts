import { kindOf } from "../capture/classify.js";
import type { CaptureSettings } from "../capture/settings.js";
import { EventRecord } from "../events/event-record.js";
import { MessageTemplate } from "../templates/message-template.js";
import { distrustedTemplateFor, templateFor } from "../templates/template-cache.js";
import { LooseArguments } from "./loose-arguments.js";
import { PlainText } from "./plain-text.js";

const NO_MESSAGE = MessageTemplate.parse("");

/** Turns the arguments of a log call, `([error,] [properties,] template, ...values)`, into an event. */
export function bindCall(rank: number, call: readonly unknown[], settings: CaptureSettings): EventRecord {
  const first = call[0];
  if (call.length === 2 && typeof call[1] === "string" && kindOf(first) === "plain")
    return bindFields(rank, first as object, templateFor(call[1]), settings);
  const template = typeof first === "string" ? templateFor(first) : NO_MESSAGE;
  const event = new EventRecord(Date.now(), rank, template, settings);
  if (typeof first !== "string") bindWithLeadingArguments(event, call);
  else if (!fillsHolesExactly(event, call, 1)) bindUnevenCall(event, call);
  return event;
}

/** `({ id }, "Paid")`, the way of most calls that were written for pino. */
function bindFields(
  rank: number,
  fields: object,
  template: MessageTemplate,
  settings: CaptureSettings,
): EventRecord {
  const event = new EventRecord(Date.now(), rank, template, settings);
  const loose = new LooseArguments(event);
  loose.addFields(fields);
  loose.finish();
  return event;
}

/** The way of most other calls: each argument from `start` on has a hole of its own. */
function fillsHolesExactly(event: EventRecord, call: readonly unknown[], start: number): boolean {
  const { simpleShape } = event.template;
  if (simpleShape === undefined || call.length - start !== simpleShape.size) return false;
  event.fillHoles(simpleShape, call, start);
  return true;
}

function bindUnevenCall(event: EventRecord, call: readonly unknown[]): void {
  const loose = new LooseArguments(event);
  const template = templateAfterThrownText(event.template, call);
  if (template === undefined) {
    bindValues(event, call, 1, loose);
  } else {
    event.setTemplate(template);
    loose.takeAsError(call[0]);
    bindValues(event, call, 2, loose);
  }
  loose.finish();
}

/** For `(thrownText, "Order {Id} failed", 7)`. That template may be a value after all, so it is not trusted. */
function templateAfterThrownText(
  text: MessageTemplate,
  call: readonly unknown[],
): MessageTemplate | undefined {
  const second = call[1];
  if (call.length < 3 || text.holes.length > 0 || typeof second !== "string" || !second.includes("{"))
    return undefined;
  // A mark for each argument, as in `("%s took %d ms", "/users/{id}", 12)`, leaves no doubt.
  if (isPlainText(text) && text.derive(PlainText.deriver).markCount === call.length - 1) return undefined;
  const template = distrustedTemplateFor(second);
  const { bindings } = template;
  const isFilled = bindings.length > 0 && bindings.every(({ argument }) => argument < call.length - 2);
  return isFilled ? template : undefined;
}

function bindWithLeadingArguments(event: EventRecord, call: readonly unknown[]): void {
  const loose = new LooseArguments(event);
  let start = 0;
  while (start < call.length && !isTemplate(call[start])) start++;
  const hasTemplate = start < call.length;
  if (hasTemplate) {
    const template = call[start] as string | MessageTemplate;
    event.setTemplate(typeof template === "string" ? templateFor(template) : template);
    if (!fillsHolesExactly(event, call, start + 1)) bindValues(event, call, start + 1, loose);
  }
  for (let i = 0; i < start; i++) loose.takeLeading(call[i], hasTemplate);
  if (hasTemplate) loose.finish();
  else loose.finishWithMessage();
}

/** Adapters pass a `MessageTemplate` where the message must not be read as a template. */
function isTemplate(argument: unknown): boolean {
  return typeof argument === "string" || kindOf(argument) === "template";
}

function isPlainText({ holes, text }: MessageTemplate): boolean {
  return holes.length === 0 && !text.includes("{");
}

function bindValues(
  event: EventRecord,
  call: readonly unknown[],
  start: number,
  loose: LooseArguments,
): void {
  if (isPlainText(event.template)) {
    bindAfterPlainText(event, call.slice(start), loose);
    return;
  }
  const { bindings, isPositional } = event.template;
  for (const { name, argument, mode } of bindings) {
    if (start + argument < call.length) event.set(name, event.capture(call[start + argument], mode));
  }
  const bound = new Set(bindings.map((binding) => binding.argument));
  call.slice(start).forEach((value, index) => {
    if (bound.has(index) || loose.adopt(value)) return;
    if (bindings.length > 0 && !isPositional) event.add(`__${index}`, event.capture(value, "default"));
  });
}

/** `("Paid %s", name)`, `("Failed:", reason)` and `("Saved", { id })`. */
function bindAfterPlainText(event: EventRecord, args: readonly unknown[], loose: LooseArguments): void {
  const { template } = event;
  const markCount = template.text.includes("%") ? template.derive(PlainText.deriver).markCount : 0;
  // An argument that a mark takes is adopted too.
  const shown = args.filter((value, index) => !loose.adopt(value) || index < markCount);
  const message =
    shown.length === 0 ? undefined : template.derive(PlainText.deriver).format(shown, loose.error);
  if (message === undefined) return;
  event.setTemplate(message.template);
  for (const { name, argument, mode } of message.template.bindings)
    event.set(name, event.capture(message.values[argument], mode));
}
