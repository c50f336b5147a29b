import {
  asScalar,
  type Class,
  toMaximumCollectionCount,
  toMaximumDepth,
  toMaximumErrorSize,
  toMaximumStringLength,
} from "../../capture/policies.js";
import type { CaptureLimits, DestructuringPolicy } from "../../capture/settings.js";
import { fromLogContext } from "../../context/log-context.js";
import type { LevelSwitch } from "../../events/level-switch.js";
import type { LogLevel } from "../../events/levels.js";
import type { Enricher, Filter } from "../../events/stages.js";
import { atLevel, withProperty } from "../../pipeline/enrichers.js";
import type { Plugin, PluginEntry } from "../plugin.js";
import { argsSchema, levelSchema } from "../schemas.js";

function ownExtension<Extension>(kind: "enricher" | "filter" | "policy"): PluginEntry<Extension> {
  return {
    description: `Uses your own ${kind}.`,
    args: argsSchema({ [kind]: { resolve: kind, description: `The ${kind}, usually a module path.` } }, kind),
    create: (args: Record<string, Extension>) => args[kind],
  };
}

function limit(
  argument: string,
  minimum: number,
  create: (limit: number) => CaptureLimits,
  description: string,
): PluginEntry<CaptureLimits> {
  return {
    description,
    args: argsSchema({ [argument]: { type: "integer", minimum, description: "The limit." } }, argument),
    create: (args: Record<string, number>) => create(args[argument]),
  };
}

export const pipelinePlugin: Plugin = {
  enrichers: {
    FromLogContext: { description: "Adds the properties of LogContext.", create: fromLogContext },
    WithProperty: {
      description: "Adds one fixed property.",
      args: argsSchema(
        {
          name: { type: "string", description: "The property's name." },
          value: { raw: true, description: "The property's value." },
          destructureObjects: {
            type: "boolean",
            default: false,
            description: "Captures the value as @ does.",
          },
        },
        "name",
        "value",
      ),
      create: (args: { name: string; value: unknown; destructureObjects?: boolean }) =>
        withProperty(args.name, args.value, args.destructureObjects),
    },
    AtLevel: {
      description: "Applies enrichers only from a level up.",
      args: argsSchema(
        {
          configureEnricher: { resolve: "enrichers", description: "The enrichers to apply." },
          enrichFromLevel: { ...levelSchema("The lowest level to enrich."), default: "Verbose" },
          levelSwitch: { resolve: "levelSwitch", description: "Replaces enrichFromLevel." },
        },
        "configureEnricher",
      ),
      create: (args: {
        configureEnricher: Enricher[];
        enrichFromLevel?: LogLevel;
        levelSwitch?: LevelSwitch;
      }) => atLevel(args.levelSwitch ?? args.enrichFromLevel ?? "Verbose", ...args.configureEnricher),
    },
    With: ownExtension<Enricher>("enricher"),
  },
  filters: { With: ownExtension<Filter>("filter") },
  destructuringPolicies: {
    With: ownExtension<DestructuringPolicy>("policy"),
    ToMaximumDepth: limit(
      "maximumDestructuringDepth",
      0,
      toMaximumDepth,
      "Captures nothing deeper than this.",
    ),
    ToMaximumStringLength: limit(
      "maximumStringLength",
      2,
      toMaximumStringLength,
      "Cuts strings under @ and $.",
    ),
    ToMaximumCollectionCount: limit(
      "maximumCollectionCount",
      1,
      toMaximumCollectionCount,
      "Keeps only the first items of each collection.",
    ),
    ToMaximumErrorSize: limit(
      "maximumErrorSize",
      256,
      toMaximumErrorSize,
      "Limits the characters that an error's members hold together, beside its message, stack and causes.",
    ),
    AsScalar: {
      description: "Logs instances of a class as their toString(), even under @.",
      args: argsSchema(
        { scalarType: { resolve: "class", description: "The class's module path." } },
        "scalarType",
      ),
      create: (args: { scalarType: Class<object> }) => asScalar(args.scalarType),
    },
  },
};
