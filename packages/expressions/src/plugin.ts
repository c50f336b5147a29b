import {
  type ArgumentSchema,
  conditionalSink,
  type Enricher,
  type Filter,
  type Plugin,
  type PluginContext,
  type PluginEntry,
  type Sink,
} from "@hushlog/logger";
import { combineSinks } from "@hushlog/logger/internal/delivery";
import { argsSchema, FORMAT_PROVIDER_ARGUMENT, themeArguments } from "@hushlog/logger/internal/plugins";
import type { ExpressionOptions } from "./evaluation/compiler.js";
import { type CompilerOptions, WARN } from "./evaluation/warnings.js";
import { when, withComputed } from "./stages/enrichers.js";
import { byExcluding, byIncludingOnly, controlledBy, FilterSwitch } from "./stages/filters.js";
import { ExpressionTemplate, type ExpressionTemplateOptions } from "./templates/expression-template.js";
import { TemplateTheme, type TemplateThemeOptions } from "./templates/template-theme.js";

type ExpressionArgs = ExpressionOptions & { expression: string };

const THEME_TYPE = "Serilog.Templates.Themes.TemplateTheme";
const NAME_RESOLVER: ArgumentSchema = {
  resolve: "nameResolver",
  description: "The module path of a NameResolver, which adds your own functions.",
};

/** The arguments of an entry that has an expression; all of `others` are required. */
function expressionArgs(description: string, others: Record<string, ArgumentSchema> = {}): ArgumentSchema {
  const required = {
    expression: { type: "string", description },
    ...others,
  } satisfies ArgumentSchema["properties"];
  return argsSchema({ ...required, nameResolver: NAME_RESOLVER }, ...Object.keys(required));
}

/** A factory whose warnings and syntax errors are shown at the argument that it compiles, or else at its entry. */
function compiling<Args, Product>(
  argument: "expression" | "template" | undefined,
  compile: (args: Args & CompilerOptions) => Product,
): (args: Args, context: PluginContext) => Product {
  return (args, context) => {
    try {
      return compile({ ...args, [WARN]: (message: string) => context.warn(message, argument) });
    } catch (fault) {
      const { name, message } = Object(fault) as Partial<Error>;
      throw name === "ExpressionError" && argument ? new SyntaxError(`${argument}: ${message}`) : fault;
    }
  };
}

const conditionOf = compiling(
  "expression",
  (args: ExpressionArgs): Filter => byIncludingOnly(args.expression, args),
);

function builtInTheme(name: "Code" | "Grayscale" | "Literate"): Record<string, PluginEntry<TemplateTheme>> {
  return {
    [`TemplateTheme::${name}`]: {
      description: `The ${name} theme, under its name for expression templates.`,
      aliases: [`${THEME_TYPE}::${name}`],
      provides: ["theme"],
      create: () => TemplateTheme[name],
    },
  };
}

/** The names that this package adds to configuration. */
export const plugin: Plugin = {
  filters: {
    ByIncludingOnly: {
      description: "Passes only the events that match an expression.",
      args: expressionArgs("An event passes when this is true."),
      create: conditionOf,
    },
    ByExcluding: {
      description: "Drops the events that match an expression.",
      args: expressionArgs("An event is dropped when this is true."),
      create: compiling("expression", (args: ExpressionArgs) => byExcluding(args.expression, args)),
    },
    ControlledBy: {
      description: "Passes the events that a filter switch passes.",
      args: argsSchema(
        { switch: { resolve: "filterSwitch", description: "A switch of FilterSwitches, such as $filter." } },
        "switch",
      ),
      create: (args: { switch: FilterSwitch }) => controlledBy(args.switch),
    },
  },
  filterSwitches: {
    FilterSwitch: {
      description: "A filter whose expression can be changed while the app runs.",
      aliases: ["Serilog.Expressions.LoggingFilterSwitch"],
      args: argsSchema({
        expression: { type: "string", description: "An event passes when this is true or empty." },
      }),
      create: compiling(
        undefined,
        (args: Partial<ExpressionArgs>) => new FilterSwitch(args.expression, args),
      ),
    },
  },
  enrichers: {
    WithComputed: {
      description: "Sets a property to the value of an expression, replacing any of that name.",
      args: expressionArgs("The property's value; undefined sets nothing.", {
        propertyName: { type: "string", description: "The property's name." },
      }),
      create: compiling("expression", (args: ExpressionArgs & { propertyName: string }) =>
        withComputed(args.propertyName, args.expression, args),
      ),
    },
    When: {
      description: "Applies enrichers only to the events that match an expression.",
      args: expressionArgs("An event is enriched when this is true.", {
        configureEnricher: { resolve: "enrichers", description: "The enrichers to apply." },
      }),
      create: (args: ExpressionArgs & { configureEnricher: Enricher[] }, context) =>
        when(conditionOf(args, context), ...args.configureEnricher),
    },
  },
  sinks: {
    Conditional: {
      description: "Gives its sinks only the events that match an expression.",
      args: expressionArgs("An event is written when this is true.", {
        configureSink: { resolve: "sinks", description: "The sinks to write to." },
      }),
      check: conditionOf,
      // `check` has given the warnings.
      create: (args: ExpressionArgs & { configureSink: Sink[] }, context) =>
        conditionalSink(conditionOf(args, { ...context, warn() {} }), combineSinks(args.configureSink)),
    },
  },
  formatters: {
    ExpressionTemplate: {
      description: "Text or JSON from a template with expressions, conditions and loops.",
      aliases: ["Serilog.Templates.ExpressionTemplate"],
      args: argsSchema(
        {
          template: { type: "string", description: "The template, with its closing newline." },
          formatProvider: FORMAT_PROVIDER_ARGUMENT,
          nameResolver: NAME_RESOLVER,
          theme: {
            resolve: "theme",
            defaultType: "TemplateTheme",
            description: "Any template or console theme.",
          },
          applyThemeWhenOutputIsRedirected: {
            type: "boolean",
            default: false,
            description: "Writes colour even when the output is not a terminal.",
          },
          encoder: {
            resolve: "templateOutputEncoder",
            description: "The module path of an object whose encode(text) rewrites the text of each hole.",
          },
        },
        "template",
      ),
      create: compiling(
        "template",
        (args: ExpressionTemplateOptions & { template: string }) =>
          new ExpressionTemplate(args.template, args),
      ),
    },
  },
  values: {
    TemplateTheme: {
      description: "A theme for an expression template, written inline.",
      aliases: [THEME_TYPE],
      provides: ["theme"],
      args: themeArguments("ansiStyles"),
      create: (args: TemplateThemeOptions) => new TemplateTheme(args),
    },
    ...builtInTheme("Code"),
    ...builtInTheme("Grayscale"),
    ...builtInTheme("Literate"),
  },
};
