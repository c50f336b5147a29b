import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { JsonValueEncoder } from "@hushlog/logger/internal/rendering";
import { type CapturedError, isCapturedError, Structure, type Value } from "@hushlog/logger/internal/values";
import { lineEncoder } from "../lines/line-encoder.js";
import type { LineFormat } from "../lines/line-format.js";
import { processIdentity } from "../lines/process-identity.js";
import { jsonSyntax } from "../lines/syntax.js";
import { isoTime } from "../lines/time.js";

/** Options of `PinoFormatter`. */
export interface PinoFormatterOptions {
  /** The key of the message; `msg` without it. */
  readonly messageKey?: string | undefined;
  /** The key of the error; `err` without it. */
  readonly errorKey?: string | undefined;
  /** The key of an object that holds the properties. */
  readonly nestedKey?: string | undefined;
  /** False leaves out `pid` and `hostname`. */
  readonly base?: boolean | undefined;
}

/** Writes pino's JSON lines, for pino-pretty and whatever else reads them. */
export class PinoFormatter extends EncodingFormatter {
  constructor(options: PinoFormatterOptions = {}) {
    super(lineEncoder(pinoFormat(options)));
  }
}

export function pinoFormat(options: PinoFormatterOptions): LineFormat {
  const { messageKey = "msg", errorKey = "err", nestedKey, base = true } = options;
  return {
    syntax: jsonSyntax(pinoValues()),
    opening: (time, rank) => ({ level: 10 * (rank + 1), time }),
    constants: base ? processIdentity() : {},
    messageKey,
    endsWithMessage: true,
    propertiesKey: nestedKey,
    trace: (traceId, spanId) => ({ trace_id: traceId, span_id: spanId }),
    error: (error) => ({ [errorKey]: pinoError(error) }),
  };
}

/** Values as `JSON.stringify` spells them. */
export function pinoValues(): JsonValueEncoder {
  return new JsonValueEncoder(undefined, { number: JSON.stringify, instant: ({ time }) => isoTime(time) });
}

/** An error as pino's standard serializer has it: the causes are joined to its message and its stack. */
export function pinoError(error: CapturedError): Structure {
  let { message, stack, cause } = error;
  for (; isCapturedError(cause); cause = cause.cause) {
    message += `: ${cause.message}`;
    stack += `\ncaused by: ${cause.stack}`;
  }
  const members: [string, Value][] = [
    ["type", error.type],
    ["message", message],
    ["stack", stack],
  ];
  if (error.errors !== undefined)
    members.push([
      "aggregateErrors",
      error.errors.map((each) => (isCapturedError(each) ? pinoError(each) : each)),
    ]);
  for (const [key, value] of error.properties?.entries() ?? [])
    members.push([key === "type" ? "fields.type" : key, value]);
  if (cause !== undefined) members.push(["cause", cause]);
  return Structure.fromEntries(members);
}
