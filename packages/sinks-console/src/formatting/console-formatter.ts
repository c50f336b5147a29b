import type { FormatProvider, Formatter, Theme } from "@hushlog/logger";
import { type OutputDialect, OutputTemplateFormatter } from "@hushlog/logger/internal/formatting";
import { align, safeErrorText } from "@hushlog/logger/internal/rendering";
import {
  type ColorDepth,
  painters,
  paintJson,
  paintScalar,
  SPACED_JSON,
} from "@hushlog/logger/internal/themes";
import { isScalar } from "@hushlog/logger/internal/values";
import { CONSOLE_SINK_ARGS } from "../console-sink.schema.js";
import { paintDisplay } from "./console-values.js";

export interface ConsoleFormatterOptions {
  readonly outputTemplate?: string | undefined;
  readonly formatProvider?: FormatProvider | undefined;
  readonly theme: Theme;
  readonly depth: ColorDepth;
}

const FRAME_INDENT = "   ";

const CONSOLE_DIALECT: OutputDialect = {
  messageValues: (isLiteral, isJson, scalars) => (value, format, painter) => {
    if (isLiteral && isScalar(value)) return paintScalar(value, format, painter, scalars);
    return isJson ? paintJson(value, painter, SPACED_JSON) : paintDisplay(value, format, painter, scalars);
  },
  properties: (isJson, scalars) => CONSOLE_DIALECT.messageValues(false, isJson, scalars),
  spacing: SPACED_JSON,
  exception:
    () =>
    ({ capturedError }, painter) => {
      if (capturedError === undefined) return "";
      const own = painter.forProperty("Exception");
      let text = "";
      for (const line of safeErrorText(capturedError).replace(/\n$/, "").split("\n"))
        text += `${own.paint(line.startsWith(FRAME_INDENT) ? "SecondaryText" : "Text", line)}\n`;
      return text;
    },
  // The newline itself takes none of the width.
  newLine: (alignment) => align("\n", alignment && alignment + Math.sign(alignment)),
  padsMissing: "property",
};

/** Renders an output template as Serilog's console does, in as much colour as `depth` allows. */
export function consoleFormatter(options: ConsoleFormatterOptions): Formatter {
  const { theme, depth } = options;
  return templateFormatter(options, depth === 0 ? undefined : painters(theme, depth, "every"));
}

export function templateFormatter(
  { outputTemplate, formatProvider }: Omit<ConsoleFormatterOptions, "theme" | "depth">,
  painterFor?: ReturnType<typeof painters>,
): Formatter {
  return new OutputTemplateFormatter(
    { outputTemplate: outputTemplate ?? CONSOLE_SINK_ARGS.outputTemplate.default, formatProvider },
    CONSOLE_DIALECT,
    painterFor,
  );
}
