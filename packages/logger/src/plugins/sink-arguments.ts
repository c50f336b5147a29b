import type { DeclaredArguments } from "../runtime/arguments.js";
import type { ArgumentSchema } from "./plugin.js";
import { FORMAT_PROVIDER_ARGUMENT } from "./provider-argument.js";
import { argsSchema, levelSchema } from "./schemas.js";

/**
 * The schema of a sink's `Args`, from its declared arguments. `inFiles` holds what concerns settings files
 * alone: an argument that only .NET has, or more keywords for one that a file spells in its own way.
 */
export function argsOf(
  declared: DeclaredArguments,
  inFiles: Readonly<Record<string, ArgumentSchema>> = {},
): ArgumentSchema {
  const properties = { ...declared, ...inFiles } as Record<string, ArgumentSchema>;
  const required: string[] = [];
  for (const [name, { isRequired, ...schema }] of Object.entries(declared)) {
    if (isRequired) required.push(name);
    properties[name] = { ...completed(schema as ArgumentSchema), ...inFiles[name] };
  }
  return argsSchema(properties, ...required);
}

function completed(schema: ArgumentSchema): ArgumentSchema {
  if (schema.resolve === "formatProvider") return FORMAT_PROVIDER_ARGUMENT;
  const { format, ...rest } = schema;
  return format === "level" ? { ...levelSchema(""), ...rest } : schema;
}
