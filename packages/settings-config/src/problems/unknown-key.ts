import { nearMiss, suggestion } from "@hushlog/logger/internal/runtime";
import { isComment, type Setting } from "../settings/setting.js";
import type { Problems } from "./problems.js";
import { isProtective, quoteName } from "./secrets.js";

export interface KeyRules {
  readonly valid: readonly string[];
  /** Nothing here may be skipped. */
  readonly isStrict: boolean;
  /** Says what is wrong with a key that is no typo, because it is valid somewhere else. */
  readonly explainStray?: (key: string) => string | undefined;
}

/** A typo stops the start, and so does anything that may have been meant to hide data. The rest is said once. */
export function reportUnknownKey(setting: Setting, rules: KeyRules, problems: Problems): void {
  const { key } = setting;
  if (isComment(setting) && !rules.isStrict) return;
  const unknown = `${quoteName(key)} is not known here.`;
  if (rules.isStrict || mayHideData(setting)) {
    const reason = rules.isStrict ? "" : " It is not skipped, because it may be meant to hide data.";
    problems.error(setting, unknown + (suggestion(key, rules.valid) || reason || expected(rules.valid)));
    return;
  }
  const stray = rules.explainStray?.(key);
  const meant = nearMiss(key, rules.valid);
  if (stray !== undefined) problems.warn(setting, `${quoteName(key)} ${stray}`);
  else if (meant !== undefined) problems.error(setting, `${unknown} Did you mean "${meant}"?`);
  else problems.warn(setting, `${unknown} It is ignored.${suggestion(key, rules.valid)}`);
}

/** By its key, or by a key, a type or a module path below it. */
function mayHideData(setting: Setting): boolean {
  const isName = (text: string): boolean => /^[A-Z][\w.:]*(?:,.*)?$|^\S+#\w+$/.test(text);
  return setting
    .descendants()
    .filter((each) => !isComment(each))
    .some(
      ({ key, scalar }) =>
        isProtective(key) || (scalar !== undefined && isName(scalar.text) && isProtective(scalar.text)),
    );
}

/** Reports each key of `section` that is not valid. */
export function reportUnknownKeys(section: Setting, rules: KeyRules, problems: Problems): void {
  for (const child of section.children) {
    if (!rules.valid.some((key) => sameName(key, child.key))) reportUnknownKey(child, rules, problems);
  }
}

export const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function expected(valid: readonly string[]): string {
  return valid.length === 0 ? "" : ` Expected one of: ${valid.join(", ")}.`;
}
