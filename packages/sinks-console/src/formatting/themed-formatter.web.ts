import type { Formatter } from "@hushlog/logger";
import type { ConsoleSinkArgs } from "../console-sink.js";
import { templateFormatter } from "./console-formatter.js";

/** There is no terminal, so a bundle does without the themes. */
export function themedFormatter(args: ConsoleSinkArgs): Formatter {
  return templateFormatter(args);
}
