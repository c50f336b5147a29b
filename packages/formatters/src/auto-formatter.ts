import type { Formatter } from "@hushlog/logger";
import { EncodingFormatter, encoderFor } from "@hushlog/logger/internal/formatting";
import { environment } from "@hushlog/logger/internal/runtime";
import {
  FOR_STREAM,
  formatterForStream,
  isTerminal,
  type StandardStream,
} from "@hushlog/logger/internal/themes";
import { AwsFormatter } from "./formats/aws.js";
import { DatadogFormatter } from "./formats/datadog.js";
import { EcsFormatter } from "./formats/ecs.js";
import { GcpFormatter } from "./formats/gcp.js";
import { JsonLineFormatter } from "./formats/json-line.js";
import { PrettyFormatter, type PrettyFormatterOptions } from "./pretty/pretty-formatter.js";

/** Writes `Pretty` to a terminal. Anywhere else it writes JSON: that of the platform, if its variables are set. */
export class AutoFormatter extends EncodingFormatter {
  /** `options` are for the terminal. */
  constructor(options: PrettyFormatterOptions = {}) {
    super(encoderFor(platformFormatter()));
    // A subclass with its own `format` must be heard.
    if (this.format !== AutoFormatter.prototype.format) return;
    Object.defineProperty(this, FOR_STREAM, {
      value: (stream: StandardStream) =>
        isTerminal(stream) ? formatterForStream(new PrettyFormatter(options), stream) : this,
    });
  }
}

function platformFormatter(): Formatter {
  // Lambda and Google filter by their own fields, which Datadog reads too, so they come before it.
  const platforms: [new () => Formatter, string[]][] = [
    [AwsFormatter, ["AWS_LAMBDA_FUNCTION_NAME"]],
    [GcpFormatter, ["K_SERVICE", "CLOUD_RUN_JOB", "CLOUD_RUN_WORKER_POOL", "FUNCTION_TARGET", "GAE_SERVICE"]],
    [DatadogFormatter, ["DD_SERVICE", "DD_ENV", "DD_AGENT_HOST"]],
    [EcsFormatter, ["ELASTIC_APM_SERVICE_NAME", "ELASTIC_APM_SERVER_URL"]],
    [AwsFormatter, ["ECS_CONTAINER_METADATA_URI_V4", "ECS_CONTAINER_METADATA_URI"]],
  ];
  const found = platforms.find(([, variables]) => variables.some((name) => environment()[name]));
  return new (found?.[0] ?? JsonLineFormatter)();
}
