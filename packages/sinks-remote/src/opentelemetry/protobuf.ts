import { ByteWriter } from "@hushlog/logger/internal/rendering";

type ScalarType = "string" | "hex" | "varint" | "fixed64" | "double";
type MessageType =
  | "Request"
  | "ResourceLogs"
  | "Resource"
  | "ScopeLogs"
  | "Scope"
  | "LogRecord"
  | "KeyValue"
  | "AnyValue"
  | "ArrayValue"
  | "KeyValueList";
type Field = readonly [number: number, type: ScalarType | MessageType];

/** The fields of `ExportLogsServiceRequest` that we write, by their JSON names. */
const MESSAGES: Record<MessageType, Record<string, Field>> = {
  Request: { resourceLogs: [1, "ResourceLogs"] },
  ResourceLogs: { resource: [1, "Resource"], scopeLogs: [2, "ScopeLogs"] },
  Resource: { attributes: [1, "KeyValue"] },
  ScopeLogs: { scope: [1, "Scope"], logRecords: [2, "LogRecord"] },
  Scope: { name: [1, "string"] },
  LogRecord: {
    timeUnixNano: [1, "fixed64"],
    severityNumber: [2, "varint"],
    severityText: [3, "string"],
    body: [5, "AnyValue"],
    attributes: [6, "KeyValue"],
    traceId: [9, "hex"],
    spanId: [10, "hex"],
    observedTimeUnixNano: [11, "fixed64"],
  },
  KeyValue: { key: [1, "string"], value: [2, "AnyValue"] },
  AnyValue: {
    stringValue: [1, "string"],
    boolValue: [2, "varint"],
    intValue: [3, "varint"],
    doubleValue: [4, "double"],
    arrayValue: [5, "ArrayValue"],
    kvlistValue: [6, "KeyValueList"],
  },
  ArrayValue: { values: [1, "AnyValue"] },
  KeyValueList: { values: [1, "KeyValue"] },
};

const VARINT = 0;
const EIGHT_BYTES = 1;
const WITH_LENGTH = 2;
const FOUR_BYTES = 5;

/** An export request in OTLP's JSON, as protobuf. Working from the JSON keeps the two encodings alike. */
export function protobufOf(requestJson: string): Buffer {
  const output = new ByteWriter(requestJson.length);
  writeMessage(JSON.parse(requestJson), "Request", output);
  return Buffer.from(output.bytes.buffer, 0, output.length);
}

function writeMessage(message: Record<string, unknown>, type: MessageType, output: ByteWriter): void {
  for (const [name, value] of Object.entries(message)) {
    for (const item of Array.isArray(value) ? value : [value]) writeField(MESSAGES[type][name], item, output);
  }
}

function writeField([number, type]: Field, value: unknown, output: ByteWriter): void {
  if (type === "varint") {
    output.writeByte((number << 3) | VARINT);
    for (const byte of varintOf(BigInt(value as string | number | boolean))) output.writeByte(byte);
  } else if (type === "fixed64" || type === "double") {
    output.writeByte((number << 3) | EIGHT_BYTES);
    output.reserve(8);
    if (type === "double") output.view.setFloat64(output.length, Number(value), true);
    else output.view.setBigUint64(output.length, BigInt(value as string), true);
    output.length += 8;
  } else {
    output.writeByte((number << 3) | WITH_LENGTH);
    // One byte is left for the length, which is all that most fields need.
    output.writeByte(0);
    const start = output.length;
    if (type === "string") output.writeText(value as string);
    else if (type === "hex") for (const byte of Buffer.from(value as string, "hex")) output.writeByte(byte);
    else writeMessage(value as Record<string, unknown>, type, output);
    fillInLength(start, output);
  }
}

function fillInLength(start: number, output: ByteWriter): void {
  const length = output.length - start;
  if (length < 0x80) {
    output.bytes[start - 1] = length;
    return;
  }
  const prefix = varintOf(BigInt(length));
  const extra = prefix.length - 1;
  output
    .reserve(extra)
    .copyWithin(start + extra, start, output.length)
    .set(prefix, start - 1);
  output.length += extra;
}

function varintOf(value: bigint): number[] {
  const bytes: number[] = [];
  let rest = BigInt.asUintN(64, value);
  for (; rest >= 0x80n; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80);
  bytes.push(Number(rest));
  return bytes;
}

/** `partial_success.rejected_log_records` of an export response; zero when it has none or is malformed. */
export function rejectedCountOf(response: Buffer): number {
  const partialSuccess = firstFieldOf(response);
  const count = typeof partialSuccess === "object" ? firstFieldOf(partialSuccess) : undefined;
  return typeof count === "number" ? count : 0;
}

/** Field 1 of a message, wherever it stands. */
function firstFieldOf(message: Buffer): Buffer | number | undefined {
  let at = 0;
  const readVarint = (): number => {
    let value = 0;
    for (let scale = 1; at < message.length; scale *= 0x80) {
      const byte = message[at++];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) break;
    }
    return value;
  };
  while (at < message.length) {
    const tag = readVarint();
    const wireType = tag % 8;
    const value = wireType === VARINT || wireType === WITH_LENGTH ? readVarint() : 0;
    if (tag === ((1 << 3) | VARINT)) return value;
    if (tag === ((1 << 3) | WITH_LENGTH)) return message.subarray(at, at + value);
    at += { [EIGHT_BYTES]: 8, [WITH_LENGTH]: value, [FOUR_BYTES]: 4 }[wireType] ?? 0;
  }
  return undefined;
}
