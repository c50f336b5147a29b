import { ReportableError } from "@hushlog/logger/internal/runtime";
import type { MaskingOperator } from "../options/masking-operator.js";
import { decodedLayers } from "../scanning/decoded-layers.js";
import { mayHaveEscapes } from "../scanning/encodings.js";
import { replaceSpans, type SecretSpan, spanOfChange } from "../scanning/span.js";

/** Put into encoded text, these would end the string or the line that the escapes kept whole. */
const STRUCTURAL = /["\\\x00-\x1f]/;

/** Runs a user's operator on a text, and on what the text says once its escapes are undone. */
export function applyOperator(operator: MaskingOperator, text: string, maskValue: string): string {
  const masked = ask(operator, text, maskValue);
  if (!mayHaveEscapes(text)) return masked;
  const spans = changesOf(text, masked, maskValue, "");
  const asWritten = spans.length;
  const answered = decodedLayers(masked).map((layer) => layer.text);
  for (const layer of decodedLayers(text)) {
    const result = ask(operator, layer.text, maskValue);
    if (result === masked || answered.includes(result)) continue;
    for (const { start, end, kind, replacement } of changesOf(layer.text, result, maskValue, "")) {
      const safe = STRUCTURAL.test(replacement) ? maskValue : replacement;
      spans.push({ start: layer.locate(start), end: layer.locate(end), kind, replacement: safe });
    }
  }
  return spans.length === asWritten ? masked : replaceSpans(text, reconciled(spans, maskValue));
}

/** Where an operator changed a text: each place of the mask value, or else all its changes as one span. */
export function changesOf(text: string, masked: string, maskValue: string, kind: string): SecretSpan[] {
  if (masked === text) return [];
  const [first, ...kept] = masked.split(maskValue);
  const spans: SecretSpan[] = [];
  let start = text.startsWith(first) && kept.length > 0 ? first.length : -1;
  for (const [index, part] of kept.entries()) {
    if (start < 0) break;
    const end = index === kept.length - 1 ? text.length - part.length : text.indexOf(part, start + 1);
    if (end > start && text.slice(start, end) !== maskValue)
      spans.push({ start, end, kind, replacement: maskValue });
    start = end > start && text.startsWith(part, end) ? end + part.length : -1;
  }
  return start < 0 ? [spanOfChange(text, masked, kind)] : spans;
}

function ask(operator: MaskingOperator, text: string, maskValue: string): string {
  const result: unknown = operator.mask(text, maskValue);
  if (typeof result === "string") return result;
  // An `async` operator that fails would otherwise end the process.
  Promise.resolve(result).catch(() => {});
  throw new ReportableError("An operator must return a string.");
}

/** Of readings that agree on a place, the most decoded one counts. Where they only overlap, all is hidden. */
function reconciled(spans: readonly SecretSpan[], maskValue: string): SecretSpan[] {
  const apart: SecretSpan[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = apart.at(-1);
    if (last?.start === span.start && last.end === span.end) apart[apart.length - 1] = span;
    else if (last === undefined || span.start >= last.end) apart.push(span);
    else apart[apart.length - 1] = { ...last, end: Math.max(last.end, span.end), replacement: maskValue };
  }
  return apart;
}
