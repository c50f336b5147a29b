import { currentExchange } from "./exchange.js";
import { CORRELATION_ID_HEADER, isUsableId } from "./identifiers.js";
import { headerOf } from "./messages.js";

const TRACESTATE = /^[\x20-\x7e]{1,512}$/;

/** The headers that carry the current request's id and trace to the next service. Empty outside a request. */
export function outgoingHeaders(): Record<string, string> {
  const exchange = currentExchange();
  if (exchange === undefined) return {};
  const { request, trace } = exchange;
  const tracestate = trace.isInbound ? headerOf(request, "tracestate") : undefined;
  const correlationId = headerOf(request, CORRELATION_ID_HEADER);
  return {
    ...(isUsableId(correlationId) && { [CORRELATION_ID_HEADER]: correlationId }),
    [exchange.settings.requestIdHeader]: exchange.requestId,
    traceparent: `00-${trace.traceId}-${trace.spanId}-${trace.flags}`,
    ...(tracestate !== undefined && TRACESTATE.test(tracestate) && { tracestate }),
  };
}
