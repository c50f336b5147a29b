import { activeSpan } from "@hushlog/logger/internal/context";
import { currentExchange, type Exchange } from "./exchange.js";
import { CORRELATION_ID_HEADER, isUsableId } from "./identifiers.js";
import { headerOf } from "./messages.js";
import { traceStateToSend } from "./trace-state.js";

/** The headers that carry the current request's id and trace to the next service. Empty outside a request. */
export function outgoingHeaders(): Record<string, string> {
  const exchange = currentExchange();
  if (exchange === undefined) return {};
  const correlationId = headerOf(exchange.request, CORRELATION_ID_HEADER);
  const { traceId, spanId, flags, state = "" } = currentTrace(exchange);
  const tracestate = traceStateToSend(state);
  return {
    ...(isUsableId(correlationId) && { [CORRELATION_ID_HEADER]: correlationId }),
    [exchange.settings.requestIdHeader]: exchange.requestId,
    traceparent: `00-${traceId}-${spanId}-${flags}`,
    ...(tracestate !== "" && { tracestate }),
  };
}

/** An OpenTelemetry span is exported, so the next service's spans belong under it. */
function currentTrace({ trace, request }: Exchange) {
  const span = activeSpan()?.spanContext();
  if (span === undefined) return { ...trace, state: trace.isInbound ? headerOf(request, "tracestate") : "" };
  return {
    ...span,
    flags: span.traceFlags.toString(16).padStart(2, "0"),
    state: span.traceState?.serialize(),
  };
}
