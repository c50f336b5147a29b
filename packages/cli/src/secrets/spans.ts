import type { SecretSpan } from "@hushlog/masking/internal";

export interface Finding extends SecretSpan {
  /** More of a secret that is reported elsewhere: its later lines or pieces, or its copy in a message. */
  readonly isRepeat?: boolean;
}

export function shifted(finding: Finding, offset: number): Finding {
  return { ...finding, start: finding.start + offset, end: finding.end + offset };
}

/** In order. Of findings that overlap, the first takes in the others. */
export function merged(findings: readonly Finding[]): Finding[] {
  const result: Finding[] = [];
  for (const finding of findings.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = result.at(-1);
    if (last === undefined || finding.start >= last.end) result.push(finding);
    else result[result.length - 1] = { ...last, end: Math.max(last.end, finding.end) };
  }
  return result;
}
