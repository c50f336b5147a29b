// A record waits as OTLP's JSON, so the bridge and the OTLP sink map an event in the same way.
import { contextOf, type SpanIds } from "./logs-api.js";

type KeyValues = readonly { key: string; value: AnyValue }[];

interface AnyValue {
  stringValue?: string;
  boolValue?: boolean;
  intValue?: string;
  doubleValue?: number | string;
  arrayValue?: { values: AnyValue[] };
  kvlistValue?: { values: KeyValues };
}

export interface OtlpRecord {
  timeUnixNano: string;
  severityNumber: number;
  severityText: string;
  body: AnyValue;
  attributes: KeyValues;
  traceId?: string;
  spanId?: string;
}

/** What the API's `emit` takes. */
export function apiRecordOf(record: OtlpRecord, span: SpanIds): object {
  const time = new Date(Number(BigInt(record.timeUnixNano) / 1_000_000n));
  return {
    timestamp: time,
    observedTimestamp: time,
    severityNumber: record.severityNumber,
    severityText: record.severityText,
    body: plainValue(record.body),
    attributes: Object.fromEntries(record.attributes.map(({ key, value }) => [key, attributeOf(value)])),
    context: contextOf({ ...span, ...record }),
  };
}

/** The SDK drops an empty object, and a list of objects or of mixed types, so these go as JSON text. */
function attributeOf(given: AnyValue): unknown {
  const value = plainValue(given);
  if (given.kvlistValue?.values.length === 0) return "{}";
  if (!Array.isArray(value)) return value;
  const types = new Set(value.filter((item) => item !== null).map((item) => typeof item));
  return types.size > 1 || types.has("object") ? JSON.stringify(value) : value;
}

function plainValue({ arrayValue, kvlistValue, intValue, doubleValue, ...value }: AnyValue): unknown {
  if (arrayValue) return arrayValue.values.map(plainValue);
  if (kvlistValue)
    return Object.fromEntries(kvlistValue.values.map((each) => [each.key, plainValue(each.value)]));
  if (intValue !== undefined) return Number.isSafeInteger(Number(intValue)) ? Number(intValue) : intValue;
  return doubleValue === undefined ? (value.stringValue ?? value.boolValue ?? null) : Number(doubleValue);
}
