import { EventRecord } from "../events/event-record.js";
import type { LogEvent } from "../events/log-event.js";
import { detached } from "../runtime/detached.js";
import { detachValue } from "../values/detach-values.js";

/** The same event, for a sink that holds it: from now on it takes only the memory that it seems to. */
export function keepable(event: LogEvent): LogEvent {
  if (!EventRecord.is(event)) return event;
  const { template, values, capturedError, traceId, spanId } = event;
  for (let i = 0; i < values.length; i++) event.setValueAt(i, detachValue(values[i]));
  if (capturedError !== undefined) detachValue(capturedError);
  event.setTrace(traceId && detached(traceId), spanId && detached(spanId));
  // Any other template was parsed from a copy.
  if (template.isFromValue || template.oneOffText !== undefined) {
    const tokens = template.tokens.map((token) => (typeof token === "string" ? detached(token) : token));
    event.setTemplate(template.withTokens(tokens, detached(template.text)));
  }
  return event;
}
