import { EncodingFormatter } from "@hushlog/logger/internal/formatting";
import { errorText } from "@hushlog/logger/internal/rendering";
import { environment } from "@hushlog/logger/internal/runtime";
import { NODE_LEVELS } from "../lines/levels.js";
import { lineEncoder } from "../lines/line-encoder.js";
import type { Fields, LineFormat, LineOptions } from "../lines/line-format.js";
import { jsonSyntax } from "../lines/syntax.js";
import { isoTime } from "../lines/time.js";

/** Writes the JSON of AWS Lambda's own Node.js runtime, which CloudWatch Logs reads anywhere. */
export class AwsFormatter extends EncodingFormatter {
  constructor(options: LineOptions = {}) {
    super(lineEncoder(awsFormat(options)));
  }
}

/** Where Lambda's runtime keeps the current invocation: newer ones in a store, older ones under a symbol. */
interface LambdaGlobals {
  readonly awslambda?: { readonly InvokeStore?: { getRequestId?(): unknown } };
  readonly [key: symbol]: unknown;
}

function awsFormat({ maximumBytes = 250_000 }: LineOptions): LineFormat {
  const isLambda = Boolean(environment().AWS_LAMBDA_FUNCTION_NAME);
  return {
    syntax: jsonSyntax(),
    opening: (time, rank) => ({ timestamp: isoTime(time), level: NODE_LEVELS[rank].toUpperCase() }),
    messageKey: "message",
    ...(isLambda && { ambient: invocation, reserved: ["requestId"] }),
    trace: (traceId, spanId) => ({ traceId, spanId }),
    error: (error) => ({
      errorType: error.type,
      errorMessage: error.message,
      stackTrace: errorText(error).split("\n"),
    }),
    maximumBytes,
  };
}

function invocation(): Fields | undefined {
  const globals = globalThis as unknown as LambdaGlobals;
  const stored = globals.awslambda?.InvokeStore?.getRequestId?.();
  // The store answers with a dash between invocations.
  const requestId = stored && stored !== "-" ? stored : globals[Symbol.for("aws.lambda.runtime.requestId")];
  return typeof requestId === "string" ? { requestId } : undefined;
}
