import { ExpressionTemplate } from "@hushlog/expressions";
import { prettyFormatter } from "@hushlog/formatters/internal";
import type { Formatter } from "@hushlog/logger";
import { recordOf } from "@hushlog/logger/internal/events";
import { type ColorDepth, colorDepth, formatterForStream } from "@hushlog/logger/internal/themes";
import { consoleFormatter, themeNamed } from "@hushlog/sinks-console/internal";
import { CommandError, type OptionValues } from "../command.js";

export const COLOR_OPTIONS = {
  color: { description: "Use colour even when stdout is not a terminal" },
  "no-color": { description: "Use no colour" },
} as const;

export const FORMAT_OPTIONS = {
  template: {
    short: "t",
    value: "text",
    description: "An output template, or an expression template such as '{@t} {@m}'",
  },
  pretty: { short: "p", description: "Show events as the Pretty formatter does" },
  theme: { value: "name", description: 'A theme that "hushlog themes" shows' },
  ...COLOR_OPTIONS,
} as const;

/** What only an expression template has: a built-in property, a directive or a function call. */
const EXPRESSION_SYNTAX = /\{\s*(?:#|[^{}:]*(?:@(?:[tlmxpir]|mt|tr|sp)\b|\w\())/;

const WITH_PROPERTIES = "[{Timestamp:HH:mm:ss} {Level:u3}] {Message:lj} {Properties:j}{NewLine}{Exception}";

export function depthFor(options: OptionValues<typeof COLOR_OPTIONS>): ColorDepth {
  return options["no-color"] ? 0 : colorDepth(1, options.color);
}

export function eventFormatter(options: OptionValues<typeof FORMAT_OPTIONS>): Formatter {
  // A shell makes it hard to type these two.
  const template = options.template?.replaceAll("\\n", "\n").replaceAll("\\t", "\t");
  const depth = depthFor(options);
  if (options.pretty) {
    if (template !== undefined) throw new CommandError("Give either --pretty or --template, not both.");
    return prettyFormatter(options.theme === undefined ? undefined : themeNamed(options.theme), depth);
  }
  const theme = themeNamed(options.theme ?? "SystemLiterate");
  if (template !== undefined && EXPRESSION_SYNTAX.test(template)) {
    const colors = depth === 0 ? {} : { theme, applyThemeWhenOutputIsRedirected: true };
    return formatterForStream(new ExpressionTemplate(template, colors), 1);
  }
  const formatter = consoleFormatter({ outputTemplate: template, theme, depth });
  if (template !== undefined) return formatter;
  // As on the console, followed by whatever the message does not show.
  const withProperties = consoleFormatter({ outputTemplate: WITH_PROPERTIES, theme, depth });
  return {
    format(event) {
      const {
        shape,
        template: { holes },
      } = recordOf(event);
      const showsAll = shape.keys.every((key) => holes.some(({ name }) => name === key));
      return (showsAll ? formatter : withProperties).format(event);
    },
  };
}
