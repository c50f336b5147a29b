import type { SecretSpan } from "../scanning/span.js";

export interface Finding extends SecretSpan {
  /** More of a secret that is reported elsewhere: its later lines or pieces, or its copy in a message. */
  readonly isRepeat?: boolean | undefined;
}

/** The same finding at another place. Spreading it would take several times the memory. */
export function placed(
  { kind, replacement, isRepeat: wasRepeat }: Finding,
  start: number,
  end: number,
  isRepeat = wasRepeat,
): Finding {
  return { start, end, kind, replacement, isRepeat };
}

export function shifted(finding: Finding, offset: number): Finding {
  return placed(finding, finding.start + offset, finding.end + offset);
}

/** In order. Of findings that overlap, the first takes in the others. */
export function merged(findings: readonly Finding[]): Finding[] {
  const result: Finding[] = [];
  for (const finding of findings.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = result.at(-1);
    if (last === undefined || finding.start >= last.end) result.push(finding);
    else result[result.length - 1] = placed(last, last.start, Math.max(last.end, finding.end));
  }
  return result;
}
