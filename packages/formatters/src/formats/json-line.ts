import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { type CapturedError, isCapturedError, Structure, type Value } from "@hushlog/logger/internal/values";
import { NODE_LEVELS } from "../lines/levels.js";
import { lineEncoder } from "../lines/line-encoder.js";
import type { LineOptions } from "../lines/line-format.js";
import { jsonSyntax } from "../lines/syntax.js";
import { isoTime } from "../lines/time.js";

/** Writes one JSON line for no platform in particular: `time`, `level`, `message`, then the properties. */
export class JsonLineFormatter extends EncodingFormatter {
  constructor({ maximumBytes }: LineOptions = {}) {
    super(
      lineEncoder({
        syntax: jsonSyntax(),
        opening: (time, rank) => ({ time: isoTime(time), level: NODE_LEVELS[rank] }),
        messageKey: "message",
        trace: (traceId, spanId) => ({ traceId, spanId }),
        error: (error) => ({ err: errorValue(error) }),
        maximumBytes,
      }),
    );
  }
}

function errorValue(error: CapturedError | Value): Value {
  if (!isCapturedError(error)) return error;
  const { type, message, stack, properties, cause, errors } = error;
  const members: [string, Value][] = Object.entries({ type, message, stack });
  for (const [key, value] of properties?.entries() ?? [])
    members.push([key === "type" ? "fields.type" : key, value]);
  if (cause !== undefined) members.push(["cause", errorValue(cause)]);
  if (errors !== undefined) members.push(["errors", errors.map(errorValue)]);
  return Structure.fromEntries(members);
}
