import type { Formatter } from "@hushlog/logger";
import { type EventRecord, recordOf } from "@hushlog/logger/internal/events";
import { jsonText, quoteJson } from "@hushlog/logger/internal/rendering";
import { type CapturedError, isCapturedError, type Value } from "@hushlog/logger/internal/values";
import { ownErrorText } from "../shipping/event-text.js";
import { objectText, quoteIfAny } from "../shipping/json-text.js";
import type { GrafanaLokiSinkArgs } from "./args.js";

export const GRAFANA_LEVELS = ["trace", "debug", "info", "warning", "error", "fatal"] as const;

const RESERVED = /^(?:Message|MessageTemplate|Exception|TraceId|SpanId|level)$/;

/** The line of Serilog's Loki sink: the message, the error, and the properties beside them. */
export function lokiJsonFormatter(
  args: Pick<GrafanaLokiSinkArgs, "handleLogLevelAsLabel" | "traceIdMode" | "spanIdMode">,
): Formatter {
  return {
    format(given) {
      const event = recordOf(given);
      const members: [string, string | undefined][] = [
        ["Message", quoteJson(event.renderMessage())],
        ["MessageTemplate", quoteJson(event.template.text)],
        ["level", args.handleLogLevelAsLabel === false ? `"${GRAFANA_LEVELS[event.rank]}"` : undefined],
        ["Exception", event.capturedError && errorJson(event.capturedError)],
        ["TraceId", args.traceIdMode === "Body" ? quoteIfAny(event.traceId) : undefined],
        ["SpanId", args.spanIdMode === "Body" ? quoteIfAny(event.spanId) : undefined],
      ];
      for (const [index, name] of event.shape.keys.entries())
        members.push([RESERVED.test(name) ? freeName(name, event) : name, jsonText(event.values[index])]);
      return `${objectText(members)}\n`;
    },
  };
}

function freeName(name: string, event: EventRecord): string {
  return event.get(`_${name}`) === undefined ? `_${name}` : freeName(`_${name}`, event);
}

function errorJson(error: CapturedError): string {
  const inner = (error.errors ?? []).filter((each: Value | CapturedError) => isCapturedError(each));
  return objectText([
    ["Type", quoteJson(error.type)],
    ["Message", quoteJson(error.message)],
    ["StackTrace", quoteJson(ownErrorText(error))],
    ["InnerException", isCapturedError(error.cause) ? errorJson(error.cause) : undefined],
    ["InnerExceptions", inner.length > 0 ? `[${inner.map(errorJson).join(",")}]` : undefined],
  ]);
}
