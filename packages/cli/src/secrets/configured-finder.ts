import { existsSync } from "node:fs";
import { createSecretFinder, merged, type SecretFinder, withLooseMembers } from "@hushlog/masking/internal";
import { CommandError, type Invocation } from "../command.js";
import { inspectSettings, maskStagesOf, problemText, SETTINGS_FILE, SETTINGS_OPTIONS } from "../settings.js";

export const RULE_OPTIONS = {
  config: {
    short: "c",
    value: "file",
    description: `Take the rules from this file, not from ./${SETTINGS_FILE}`,
  },
  "no-config": { description: "Use the default rules, whatever files there are" },
  ...SETTINGS_OPTIONS,
} as const;

/** The logger's own rules where it has some, and otherwise the defaults. */
export function configuredFinder(invocation: Invocation<typeof RULE_OPTIONS>): SecretFinder {
  const { options } = invocation;
  if (options["no-config"] && options.config !== undefined)
    throw new CommandError("Give --config or --no-config, not both.");
  const path = options.config ?? SETTINGS_FILE;
  if (options["no-config"] || (options.config === undefined && !existsSync(path)))
    return createSecretFinder();
  const inspection = inspectSettings([path], invocation);
  const { errors } = inspection;
  // Going on with the defaults would let through what only these rules hide.
  if (errors.length > 0) {
    throw new CommandError(
      `${errors.map(problemText).join("\n")}\nFix ${path}, or use the default rules with --no-config.`,
    );
  }
  const finders = maskStagesOf(inspection).map((stage) => withLooseMembers(createSecretFinder(stage), stage));
  return finders.length > 1 ? combined(finders) : (finders[0] ?? createSecretFinder());
}

function combined(finders: readonly SecretFinder[]): SecretFinder {
  return {
    findInLine: (line) => merged(finders.flatMap((finder) => finder.findInLine(line))),
    findInText: (text) => merged(finders.flatMap((finder) => finder.findInText(text))),
    nextCandidate: (_text, from) => from,
    startOfUnfinished: (text) => Math.min(...finders.map((finder) => finder.startOfUnfinished(text))),
  };
}
