import type { Inspection, OutlineNode } from "@hushlog/settings-config/internal";
import { defineCommand, FINDINGS, SUCCESS } from "../command.js";
import { inspectSettings, maskStagesOf, problemText, SETTINGS_FILE, SETTINGS_OPTIONS } from "../settings.js";

/** A longer line does not push the origins of all the others to the right. */
const WIDEST_COLUMN = 60;

export const check = defineCommand({
  summary: "Validate a configuration, and show its pipeline and where each value came from",
  operands: "[file...]",
  options: SETTINGS_OPTIONS,
  async run(invocation) {
    const { operands, terminal } = invocation;
    const inspection = inspectSettings(operands.length > 0 ? operands : [SETTINGS_FILE], invocation);
    for (const problem of inspection.warnings) terminal.say(`warning: ${problemText(problem)}`);
    for (const problem of inspection.errors) terminal.say(`error: ${problemText(problem)}`);
    if (inspection.errors.length > 0) return FINDINGS;
    await terminal.write(report(inspection));
    return SUCCESS;
  },
});

function report(inspection: Inspection): string {
  const { environment, files, pipeline, hasSink, warnings } = inspection;
  const rows = pipeline.flatMap((node) => rowsOf(node, ""));
  const width = Math.min(WIDEST_COLUMN, Math.max(0, ...rows.map(([text]) => text.length)));
  const isMasked = maskStagesOf(inspection).length > 0;
  return [
    `Environment: ${environment}`,
    `Files: ${files.join(", ")}`,
    "",
    ...rows.map(([text, origin]) => `${text.padEnd(width)}  ${origin}`.trimEnd()),
    "",
    ...(hasSink ? [] : ["No sink is configured: unless code adds one, events go nowhere."]),
    ...(isMasked ? [] : ['Masking is off: add "WithSensitiveDataMasking" to Enrich to turn it on.']),
    `The configuration is valid${warnings.length > 0 ? ", with warnings" : ""}.`,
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
