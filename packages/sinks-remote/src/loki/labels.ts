import type { EventRecord } from "@hushlog/logger/internal/events";
import { jsonText, quoteJson, scalarFormatter } from "@hushlog/logger/internal/rendering";
import { argumentReader, textOfUtf8, utf8Length, utf8Of } from "@hushlog/logger/internal/runtime";
import { isScalar } from "@hushlog/logger/internal/values";
import { objectText } from "../shipping/json-text.js";
import type { GrafanaLokiSinkArgs } from "./args.js";
import { GRAFANA_LOKI_SINK_ARGS } from "./args.schema.js";
import { GRAFANA_LEVELS } from "./loki-json.js";

/** Readers of an event's values, by the name that Loki gets. */
type Sources = Map<string, (event: EventRecord) => string | undefined>;

// Loki's default limits.
const MOST_LABELS = 15;
const MOST_LABEL_BYTES = 2048;
const MOST_NAME_LENGTH = 1024;
const MOST_METADATA = 128;
const MOST_METADATA_BYTES = 64_000;

/** Loki needs one label, and would itself add this one. */
const NO_LABELS = '{"service_name":"unknown_service"}';

/** For set-up code. The result gives an event's labels as JSON. Fixed labels win, then the level, then properties. */
export function labelWriter(args: GrafanaLokiSinkArgs): (event: EventRecord) => string {
  const sources = propertySources(args.propertiesAsLabels, "propertiesAsLabels");
  if (args.handleLogLevelAsLabel !== false) sources.set("level", ({ rank }) => GRAFANA_LEVELS[rank]);
  const { labels } = args;
  const fixed = Array.isArray(labels)
    ? labels.map(({ key, value }) => [key, value])
    : Object.entries(labels ?? {});
  for (const [name, value] of fixed) {
    if (!name || typeof labels !== "object" || (typeof value === "object" && value !== null))
      throw new TypeError("labels must be text by name, or a list of { key, value }.");
    sources.set(labelName(name), () => String(value ?? ""));
  }
  if (sources.size > MOST_LABELS)
    throw new RangeError(
      `labels, propertiesAsLabels and the level make ${sources.size} labels. Loki takes ${MOST_LABELS}.`,
    );
  return (event) => membersOf(sources, event, MOST_LABEL_BYTES) ?? NO_LABELS;
}

/** For set-up code. The result gives an event's structured metadata as JSON, if it has any. */
export function metadataWriter(args: GrafanaLokiSinkArgs): (event: EventRecord) => string | undefined {
  const given = argumentReader(GRAFANA_LOKI_SINK_ARGS, args);
  const sources = propertySources(args.propertiesAsStructuredMetadata, "propertiesAsStructuredMetadata");
  if (given("traceIdMode") === "StructuredMetadata") sources.set("TraceId", ({ traceId }) => traceId);
  if (given("spanIdMode") === "StructuredMetadata") sources.set("SpanId", ({ spanId }) => spanId);
  if (sources.size > MOST_METADATA)
    throw new RangeError(
      `propertiesAsStructuredMetadata makes ${sources.size} entries. Loki takes ${MOST_METADATA}.`,
    );
  const share = Math.floor((MOST_METADATA_BYTES - [...sources.keys()].join("").length) / sources.size);
  return (event) => membersOf(sources, event, share);
}

function propertySources(given: readonly string[] | undefined, argument: string): Sources {
  const names = given ?? [];
  if (!Array.isArray(names)) throw new TypeError(`${argument} must be a list of names.`);
  const scalars = scalarFormatter();
  const textOf = (name: string, event: EventRecord): string | undefined => {
    const value = event.get(name);
    if (value === undefined || value === null) return undefined;
    return isScalar(value) ? scalars(value, undefined) : jsonText(value);
  };
  return new Map(names.map((name) => [labelName(name), (event) => textOf(name, event)]));
}

/** Two underscores at the start are Loki's own. A digit there gets `param` before it, as in Serilog's sink. */
function labelName(name: string): string {
  return name
    .replace(/\W/g, "_")
    .replace(/^_+/, "_")
    .replace(/^(?!\D)/, "param")
    .slice(0, MOST_NAME_LENGTH);
}

/** Undefined if no value is left: to Loki, an empty one is none. */
function membersOf(sources: Sources, event: EventRecord, mostBytes: number): string | undefined {
  const members = [...sources].flatMap(([name, read]): [string, string][] => {
    const value = read(event);
    return value ? [[name, quoteJson(cut(value, mostBytes))]] : [];
  });
  return members.length === 0 ? undefined : objectText(members);
}

function cut(text: string, mostBytes: number): string {
  if (utf8Length(text) <= mostBytes) return text;
  return textOfUtf8(utf8Of(text), 0, mostBytes).replace(/\ufffd+$/, "");
}
