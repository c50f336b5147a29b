import type { ArgumentSchema, DestructuringPolicy, Plugin, PluginEntry } from "@hushlog/logger";
import type { Class } from "@hushlog/logger/internal/capture";
import { argsSchema } from "@hushlog/logger/internal/plugins";
import { DEFAULT_BLACKLIST } from "./blacklist.js";
import { withSensitiveInformationIsolation } from "./enricher.js";
import {
  asSensitive,
  asSensitiveByTransforming,
  hasNonSensitiveProperties,
  hasSensitiveProperties,
} from "./policies.js";

const SENSITIVE_TYPE: ArgumentSchema = { resolve: "class", description: "The class's module path." };

function strictArgs(properties: Record<string, ArgumentSchema>, ...required: string[]): ArgumentSchema {
  return { ...argsSchema(properties, ...required), strict: true };
}

function names(description: string): ArgumentSchema {
  return { type: "array", items: { type: "string" }, description };
}

function memberPolicy(
  factory: typeof hasSensitiveProperties,
  description: string,
): PluginEntry<DestructuringPolicy> {
  return {
    description,
    args: strictArgs(
      { sensitiveType: SENSITIVE_TYPE, properties: names("The members' names.") },
      "sensitiveType",
      "properties",
    ),
    create: (args: { sensitiveType: Class<object>; properties: string[] }) =>
      factory(args.sensitiveType, ...args.properties),
  };
}

export const isolationPlugin: Plugin = {
  enrichers: {
    WithSensitiveInformationIsolation: {
      description: "Moves marked values and blacklisted properties under __sensitiveInfo, after masking.",
      aliases: [
        "SensitiveInformationEnricher",
        "Collector.Serilog.Enrichers.SensitiveInformation.SensitiveInformationEnricher",
      ],
      args: strictArgs({
        blacklistedPropertyNames: names(`Names to isolate besides ${DEFAULT_BLACKLIST.join(", ")}.`),
      }),
      create: withSensitiveInformationIsolation,
    },
  },
  destructuringPolicies: {
    AsSensitive: {
      description: "Marks each instance of a class as sensitive.",
      args: strictArgs(
        {
          sensitiveType: SENSITIVE_TYPE,
          stringify: {
            type: "boolean",
            default: false,
            description: "Logs toString() in place of the members.",
          },
        },
        "sensitiveType",
      ),
      create: (args: { sensitiveType: Class<object>; stringify?: boolean }) =>
        asSensitive(args.sensitiveType, args),
    },
    AsSensitiveByTransforming: {
      description: "Logs what a function makes of each instance of a class, marked as sensitive.",
      args: strictArgs(
        {
          sensitiveType: SENSITIVE_TYPE,
          transform: { resolve: "class", description: "The function's module path." },
        },
        "sensitiveType",
        "transform",
      ),
      create: (args: { sensitiveType: Class<object>; transform: (value: object) => unknown }) =>
        asSensitiveByTransforming(args.sensitiveType, args.transform),
    },
    HasSensitiveProperties: memberPolicy(
      hasSensitiveProperties,
      "Marks these members of a class as sensitive.",
    ),
    HasNonSensitiveProperties: memberPolicy(
      hasNonSensitiveProperties,
      "Marks all members of a class but these as sensitive.",
    ),
  },
};
