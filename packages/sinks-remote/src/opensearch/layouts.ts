import type { Formatter } from "@hushlog/logger";
import type { EventRecord } from "@hushlog/logger/internal/events";
import {
  errorText,
  JsonValueEncoder,
  jsonText,
  quoteJson,
  renderMessage,
  type ScalarFormatter,
} from "@hushlog/logger/internal/rendering";
import { type CapturedError, stringOf, type Value } from "@hushlog/logger/internal/values";
import { listErrors, ownErrorText } from "../shipping/event-text.js";
import { formattedObject, mergedText, objectText, quoteIfAny } from "../shipping/json-text.js";
import type { OpenSearchSinkArgs } from "./args.js";

/**
 * The shape of documents. Each is made of two JSON objects, kept apart so that a document
 * whose properties the index refuses can be sent again with them as one string.
 */
export interface Layout {
  /** The members whose types never vary. */
  head(event: EventRecord): string;
  properties(event: EventRecord): string;
  join(head: string, properties: string): string;
}

/** The member that holds the properties as a string. */
export const PROPERTIES_AS_TEXT = "fieldsJson";

const OWN_MEMBERS = [
  "@timestamp",
  "level",
  "messageTemplate",
  "message",
  "traceId",
  "spanId",
  "exceptions",
  "fields",
  PROPERTIES_AS_TEXT,
];
const VALUES = new JsonValueEncoder("_typeTag");
const ECS_VERSION = "8.11.0";

/** The documents of Serilog's community sinks. */
export function serilogLayout(inlineFields: boolean, scalars: ScalarFormatter): Layout {
  // At the top, a property must not pass for one of the document's own members.
  const keyOf = (name: string): string =>
    inlineFields && OWN_MEMBERS.includes(name) ? `fields.${name}` : name;
  return {
    head: (event) =>
      objectText([
        ["@timestamp", timestampText(event)],
        ["level", `"${event.level}"`],
        ["messageTemplate", quoteJson(event.template.text)],
        ["message", quoteJson(renderMessage(event, scalars))],
        ["traceId", quoteIfAny(event.traceId)],
        ["spanId", quoteIfAny(event.spanId)],
        ["exceptions", event.capturedError && exceptionsText(event.capturedError)],
      ]),
    properties: ({ shape, values }) =>
      objectText(shape.keys.map((name, index) => [keyOf(name), jsonText(values[index], VALUES)])),
    join: inlineFields ? mergedText : (head, fields) => mergedText(head, `{"fields":${fields}}`),
  };
}

/** The Elastic Common Schema: text and booleans are `labels`, and other properties `metadata`. */
export function ecsLayout(args: OpenSearchSinkArgs, scalars: ScalarFormatter): Layout {
  const { includeHost = true, includeProcess = true, includeActivity = true } = args;
  const host = includeHost
    ? JSON.stringify({ hostname: process.getBuiltinModule("node:os").hostname() })
    : undefined;
  const isLabel = (value: Value): boolean => typeof value === "boolean" || stringOf(value) !== undefined;
  return {
    head: (event) =>
      objectText([
        ["@timestamp", timestampText(event)],
        ["log.level", `"${event.level}"`],
        ["message", quoteJson(renderMessage(event, scalars))],
        ["ecs.version", `"${ECS_VERSION}"`],
        ["log.logger", quoteIfAny(stringOf(event.get("SourceContext")))],
        ["trace.id", includeActivity ? quoteIfAny(event.traceId) : undefined],
        ["span.id", includeActivity ? quoteIfAny(event.spanId) : undefined],
        ["host", host],
        ["process", includeProcess ? `{"pid":${process.pid}}` : undefined],
        ["error", event.capturedError && ecsErrorText(event.capturedError)],
      ]),
    properties({ shape, values, template }) {
      const labels = new Map<string, string>();
      const metadata = new Map<string, string>();
      for (const [index, name] of shape.keys.entries()) {
        const group = isLabel(values[index]) && name !== "MessageTemplate" ? labels : metadata;
        group.set(name, jsonText(values[index]));
      }
      labels.set("MessageTemplate", quoteJson(template.text));
      return objectText([
        ["labels", objectText(labels)],
        ["metadata", metadata.size > 0 ? objectText(metadata) : undefined],
      ]);
    },
    join: mergedText,
  };
}

/** The document is the formatter's alone, so a second attempt reveals nothing that it leaves out. */
export function formatterLayout(formatter: Formatter): Layout {
  const head = (event: EventRecord): string => `{"@timestamp":${timestampText(event)}}`;
  return {
    head,
    properties(event) {
      const { text, keys } = formattedObject(formatter, event);
      // A data stream refuses a document without it.
      return keys.includes("@timestamp") ? text : mergedText(head(event), text);
    },
    join: (_, document) => document,
  };
}

function timestampText({ time }: EventRecord): string {
  return `"${new Date(time).toISOString()}"`;
}

function exceptionsText(outermost: CapturedError): string {
  const exceptions = listErrors(outermost).map(({ error, depth }) =>
    objectText([
      ["Depth", String(depth)],
      ["ClassName", quoteJson(error.type)],
      ["Message", quoteJson(error.message)],
      ["StackTraceString", quoteJson(ownErrorText(error))],
    ]),
  );
  return `[${exceptions.join(",")}]`;
}

function ecsErrorText(error: CapturedError): string {
  return objectText([
    ["type", quoteJson(error.type)],
    ["message", quoteJson(error.message)],
    ["stack_trace", quoteJson(errorText(error))],
  ]);
}
