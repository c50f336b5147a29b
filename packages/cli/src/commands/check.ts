import type { Inspection, OutlineNode } from "@hushlog/settings-config/internal";
import { unmaskedPlaces } from "../checking/coverage.js";
import { withOwnMasking } from "../checking/own-masking.js";
import { defineCommand, FINDINGS, SUCCESS } from "../command.js";
import { inspectSettings, maskStagesOf, problemText, SETTINGS_FILE, SETTINGS_OPTIONS } from "../settings.js";

/** A longer line does not push the origins of all the others to the right. */
const WIDEST_COLUMN = 60;

export const check = defineCommand({
  summary: "Validate a configuration, and show its pipeline and where each value came from",
  operands: "[file...]",
  options: {
    strict: { description: "Also fail on a warning, or if a sink can receive unmasked events" },
    ...SETTINGS_OPTIONS,
  },
  async run(invocation) {
    const { operands, options, terminal } = invocation;
    const inspection = inspectSettings(operands.length > 0 ? operands : [SETTINGS_FILE], invocation);
    for (const problem of inspection.warnings) terminal.say(`warning: ${problemText(problem)}`);
    for (const problem of inspection.errors) terminal.say(`error: ${problemText(problem)}`);
    if (inspection.errors.length > 0) return FINDINGS;
    const unmasked = options.strict ? unmaskedPlaces(inspection) : [];
    for (const place of unmasked) terminal.say(`error: ${place}`);
    const isRefused = options.strict === true && unmasked.length + inspection.warnings.length > 0;
    await terminal.write(report(inspection, isRefused));
    return isRefused ? FINDINGS : SUCCESS;
  },
});

function report(inspection: Inspection, isRefused: boolean): string {
  const { environment, files, pipeline, hasSink, warnings } = inspection;
  const stages = maskStagesOf(inspection);
  const rows = withOwnMasking(pipeline, stages).flatMap((node) => rowsOf(node, ""));
  const width = Math.min(
    WIDEST_COLUMN,
    rows.reduce((most, [text]) => Math.max(most, text.length), 0),
  );
  const isMasked = stages.length > 0;
  return [
    `Environment: ${environment}`,
    `Files: ${files.join(", ")}`,
    "",
    ...rows.map(([text, origin]) => `${text.padEnd(width)}  ${origin}`.trimEnd()),
    "",
    ...(hasSink ? [] : ["No sink is configured: unless code adds one, events go nowhere."]),
    ...(isMasked ? [] : ['Masking is off: add "WithSensitiveDataMasking" to Enrich to turn it on.']),
    `The configuration is valid${warnings.length > 0 ? ", with warnings" : ""}${isRefused ? ", but fails --strict" : ""}.`,
    "",
  ].join("\n");
}

function rowsOf(
  { key, value, origin = "", children }: OutlineNode,
  indent: string,
): [text: string, origin: string][] {
  const label = key === undefined ? "-" : `${key}:`;
  return [
    [`${indent}${label} ${value ?? ""}`.trimEnd(), origin],
    ...children.flatMap((child) => rowsOf(child, `${indent}${key === undefined ? "    " : "  "}`)),
  ];
}
