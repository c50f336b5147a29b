import type { Enricher } from "@hushlog/logger";
import type { MaskingOptions } from "@hushlog/masking";
import { maskingOptionsOf } from "@hushlog/masking/internal";
import type { ConfigurationProblem } from "@hushlog/settings-config";
import { describeProblem, type Inspection, inspectConfiguration } from "@hushlog/settings-config/internal";
import type { Invocation } from "./command.js";

export const SETTINGS_FILE = "appsettings.json";

export const SETTINGS_OPTIONS = {
  environment: { short: "e", value: "name", description: "Lay appsettings.<name>.json over the file" },
  section: { value: "name", description: "Read this section in place of Serilog" },
} as const;

/** Reads the files as the logger would, and opens no sink. */
export function inspectSettings(
  paths: readonly string[],
  { builtIns, options }: Invocation<typeof SETTINGS_OPTIONS>,
): Inspection {
  return inspectConfiguration(builtIns, paths, {
    environment: options.environment,
    sectionName: options.section,
  });
}

export function problemText(problem: ConfigurationProblem): string {
  return describeProblem(problem, "\n  ");
}

/** The options of each mask stage. */
export function maskStagesOf({ products }: Inspection): MaskingOptions[] {
  return products.flatMap((product) => (product ? (maskingOptionsOf(product as Enricher) ?? []) : []));
}
