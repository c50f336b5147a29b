import { TextBuilder } from "./text-builder.js";

/** A secret's place in a text, and what to write in its stead. */
export interface SecretSpan {
  readonly start: number;
  readonly end: number;
  /** The operator or the kind of rule that found it. */
  readonly kind: string;
  readonly replacement: string;
}

/** `spans` must be in order and not overlap. */
export function replaceSpans(text: string, spans: readonly Omit<SecretSpan, "kind">[]): string {
  const builder = new TextBuilder();
  let copied = 0;
  for (const { start, end, replacement } of spans) {
    builder.add(text.slice(copied, start), replacement);
    copied = end;
  }
  return builder.finish(text.slice(copied));
}

/** Puts spans in order. Of two that overlap, the first or longer one is kept, and stretched over the other. */
export function withoutOverlaps<Span extends { start: number; end: number }>(
  spans: readonly Span[],
): readonly Span[] {
  if (spans.every((span, index) => index === 0 || span.start >= spans[index - 1].end)) return spans;
  const apart: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = apart.at(-1);
    if (last === undefined || span.start >= last.end) apart.push(span);
    else if (span.end > last.end) apart[apart.length - 1] = { ...last, end: span.end };
  }
  return apart;
}

/** The one span that turns `text` into `masked`, for a change whose parts are not known. */
export function spanOfChange(text: string, masked: string, kind: string): SecretSpan {
  const shorter = Math.min(text.length, masked.length);
  let start = 0;
  while (start < shorter && text[start] === masked[start]) start++;
  const tail = Math.min(commonTail(text, masked), shorter - start);
  return { start, end: text.length - tail, kind, replacement: masked.slice(start, masked.length - tail) };
}

/** How many characters two texts have in common at their ends. */
export function commonTail(one: string, other: string): number {
  const shorter = Math.min(one.length, other.length);
  let length = 0;
  while (length < shorter && one[one.length - 1 - length] === other[other.length - 1 - length]) length++;
  return length;
}
