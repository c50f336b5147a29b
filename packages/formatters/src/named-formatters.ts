import type { Formatter } from "@hushlog/logger";
import { suggestion } from "@hushlog/logger/internal/runtime";
import { AutoFormatter } from "./auto-formatter.js";
import { AwsFormatter } from "./formats/aws.js";
import { DatadogFormatter } from "./formats/datadog.js";
import { EcsFormatter } from "./formats/ecs.js";
import { GcpFormatter } from "./formats/gcp.js";
import { JsonLineFormatter } from "./formats/json-line.js";
import { LogfmtFormatter } from "./formats/logfmt.js";
import { PinoFormatter } from "./formats/pino.js";
import { PrettyFormatter } from "./pretty/pretty-formatter.js";

const FORMATTERS = {
  Auto: AutoFormatter,
  Pretty: PrettyFormatter,
  Json: JsonLineFormatter,
  Pino: PinoFormatter,
  Logfmt: LogfmtFormatter,
  Ecs: EcsFormatter,
  Gcp: GcpFormatter,
  Aws: AwsFormatter,
  Datadog: DatadogFormatter,
};

/** The name of a formatter, as configuration has it. */
export type FormatName = "Auto" | "Pretty" | "Json" | "Pino" | "Logfmt" | "Ecs" | "Gcp" | "Aws" | "Datadog";

/** The formatter of a name in any letter case, with its default options. */
export function formatterNamed(wanted: string): Formatter {
  const names = Object.keys(FORMATTERS) as FormatName[];
  const name = names.find((each) => each.toLowerCase() === wanted.trim().toLowerCase());
  if (name !== undefined) return new FORMATTERS[name]();
  throw new RangeError(
    `"${wanted}" is not a format.${suggestion(wanted, names)} Use one of ${names.join(", ")}, or a formatter.`,
  );
}
