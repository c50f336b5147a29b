import { nearMiss } from "@hushlog/logger/internal/runtime";
import type { Problems } from "../problems/problems.js";
import type { Origin, Setting } from "../settings/setting.js";
import { SECTION_KEYS } from "./logger-section.js";

/** A section named `Serilog` and the `Hushlog` beside it, or a section of any other name alone. */
export function findSections(
  root: Setting,
  sectionName: string,
  file: Origin,
  problems: Problems,
): Setting[] {
  const sibling = sectionName.replace(/(^|:)serilog$/i, "$1Hushlog");
  const names = [...new Set([sectionName, sibling])];
  const sections: Setting[] = [];
  for (const name of names) {
    const section = root.find(name);
    // A variable of that name is not a section.
    if (section !== undefined && section.latestScalar === undefined) sections.push(section);
    else if (section?.children.length) sections.push(section);
    else reportMisspelt(root, name, problems);
  }
  if (sections.length === 0 && problems.errors.length === 0) {
    const quoted = names.map((name) => `"${name}"`).join(" or ");
    problems.warn(file, `No source has a ${quoted} section, so nothing is configured.`);
  }
  for (const section of sections) problems.reportRepeatedKeys(section);
  return sections;
}

/** Other sections are the app's own, unless one has nearly our name and holds our keys. */
function reportMisspelt(root: Setting, name: string, problems: Problems): void {
  for (const other of root.children) {
    const isLogger = other.children.length > 0 && SECTION_KEYS.some((key) => other.find(key) !== undefined);
    if (isLogger && !/\d$/.test(other.key) && nearMiss(other.key, [name]) !== undefined) {
      problems.error(other, `"${other.key}" is not read. Did you mean "${name}"?`);
    }
  }
}
