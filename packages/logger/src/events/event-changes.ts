import { captureError } from "../capture/errors.js";
import { keepUnchanged, recapture } from "../capture/recapture.js";
import type { CaptureSettings } from "../capture/settings.js";
import { entriesOf } from "../capture/summaries.js";
import { MessageTemplate } from "../templates/message-template.js";
import { templateFor } from "../templates/template-cache.js";
import { Shape } from "../values/shape.js";
import type { Value } from "../values/values.js";
import type { EventRecord, PropertyMask } from "./event-record.js";
import type { EventChanges } from "./full-log-event.js";
import { fromLoggedError, isLoggedError } from "./logged-errors.js";

/** Changes a copy that nobody else holds yet. What is new passes through `masks`; the rest has done so. */
export function applyChanges(
  copy: EventRecord,
  changes: EventChanges,
  settings: CaptureSettings,
  masks: readonly PropertyMask[],
): void {
  if ("traceId" in changes) copy.setTrace(changes.traceId, copy.spanId);
  if ("spanId" in changes) copy.setTrace(copy.traceId, changes.spanId);
  if (changes.properties ?? changes.set ?? changes.remove) changeProperties(copy, changes, settings);
  const { messageTemplate = copy.messageTemplate } = changes;
  const hasNewTemplate = messageTemplate !== copy.messageTemplate;
  if (!hasNewTemplate && !("error" in changes)) return;

  const draft = copy.copy();
  draft.setTemplate(untrustedTemplate(hasNewTemplate ? messageTemplate : ""));
  // A new template may put a value after a secret key, so only then are the values masked again.
  if (!hasNewTemplate) draft.setProperties(Shape.empty, []);
  const { error } = changes;
  if (error === undefined) draft.setError(undefined);
  else draft.setError(isLoggedError(error) ? fromLoggedError(error) : captureError(error, draft.snapshot()));
  for (const mask of masks) mask.maskEvent(draft);
  if ("error" in changes) copy.setError(draft.capturedError);
  if (!hasNewTemplate) return;
  copy.setTemplate(draft.template);
  copy.setProperties(draft.shape, draft.values.slice());
}

function changeProperties(copy: EventRecord, changes: EventChanges, settings: CaptureSettings): void {
  const earlier = new Map(copy.shape.keys.map((name, index) => [name, copy.values[index]]));
  const next = new Map<string, Value>(changes.properties === undefined ? earlier : []);
  for (const [name, value] of [...entriesOf(changes.properties ?? {}), ...entriesOf(changes.set ?? {})]) {
    next.set(name, keepUnchanged(recapture(value, settings), earlier.get(name)));
  }
  for (const name of [changes.remove ?? []].flat()) next.delete(name);
  const kept = [...earlier].filter(([name]) => next.has(name));
  copy.setProperties(
    Shape.of(kept.map(([name]) => name)),
    kept.map(([, value]) => value),
  );
  for (const [name, value] of next) if (!Object.is(value, earlier.get(name))) copy.set(name, value);
}

/** A plugin may have made the text from a logged value, so text output escapes its line breaks. */
export function untrustedTemplate(text: string): MessageTemplate {
  const template = templateFor(text);
  return /[\r\n]/.test(text) ? MessageTemplate.fromValue(text).withTokens(template.tokens) : template;
}
