import type { Plugin, PluginEntry } from "@hushlog/logger";
import { argsSchema } from "@hushlog/logger/internal/plugins";
import { accessTokenRule, payloadRule, type SanitizingRule } from "./rules.js";
import { SanitizingFormatter, type SanitizingOptions } from "./sanitizing-formatter.js";

const NAMESPACE = "SeriLog.LogSanitizingFormatter";

function ruleEntry(
  rule: SanitizingRule,
  dotnetName: string,
  description: string,
): PluginEntry<SanitizingRule> {
  return {
    description,
    aliases: [dotnetName, `${NAMESPACE}.SanitizingFormatRules.${dotnetName}`],
    provides: ["sanitizingRule"],
    create: () => rule,
  };
}

export const sanitizingPlugin: Plugin = {
  formatters: {
    SanitizingFormatter: {
      description: "Wraps a formatter, and passes the template, the error and each text value through rules.",
      aliases: ["JsonLogSanitizingFormatter", `${NAMESPACE}.JsonLogSanitizingFormatter`],
      args: {
        ...argsSchema({
          formatter: {
            resolve: "formatter",
            aliases: ["jsonFormatter"],
            default: "JsonFormatter",
            description: "The formatter to wrap.",
          },
          rules: {
            type: "array",
            items: { resolve: "sanitizingRule" },
            // The second is .NET's own spelling.
            aliases: ["sanitizingFormatRules", "saninitizerRules"],
            default: ["PayloadRule", "AccessTokenRule"],
            description: "Applied in order, by name or module path. A list replaces the default.",
          },
          processor: {
            resolve: "sanitizingProcessor",
            description: "The module path of your own processor, which replaces the default processing.",
          },
          sanitizeLogContent: {
            type: "boolean",
            default: true,
            description: "False passes events on untouched.",
          },
        }),
        strict: true,
      },
      create: (args: SanitizingOptions) => new SanitizingFormatter(args),
    },
  },
  values: {
    PayloadRule: ruleEntry(
      payloadRule,
      "PayloadSanitizingFormatRule",
      'Hides all that follows the word "payload".',
    ),
    AccessTokenRule: ruleEntry(
      accessTokenRule,
      "AccessTokenSanitizingFormatRule",
      "Hides an access_token, and the JSON that holds it.",
    ),
  },
};
