import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { errorText } from "@hushlog/logger/internal/rendering";
import { NODE_LEVELS } from "../lines/levels.js";
import { lineEncoder } from "../lines/line-encoder.js";
import type { LineOptions } from "../lines/line-format.js";
import { logfmtSyntax } from "../lines/logfmt-syntax.js";
import { isoTime } from "../lines/time.js";

/** Writes `key=value` pairs, as Loki and Heroku read them. An object is one value: its JSON. */
export class LogfmtFormatter extends EncodingFormatter {
  constructor({ maximumBytes }: LineOptions = {}) {
    super(
      lineEncoder({
        syntax: logfmtSyntax(),
        opening: (time, rank) => ({ time: isoTime(time), level: NODE_LEVELS[rank] }),
        messageKey: "msg",
        trace: (traceId, spanId) => ({ trace_id: traceId, span_id: spanId }),
        error: (error) => ({ error: error.message, error_type: error.type, stack: errorText(error) }),
        maximumBytes,
      }),
    );
  }
}
