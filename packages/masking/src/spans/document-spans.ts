import { isScalar, jsonText, Shape, type Structure, type Value } from "@hushlog/logger/internal";
import type { Engine } from "../engine/engine.js";
import { either, type KeyRule } from "../engine/key-rule.js";
import { memberRules } from "../engine/member-plan.js";
import { UNEXAMINED } from "../scanning/scanner.js";
import { type JsonNode, readJson } from "./json-tree.js";
import { type SecretSpan, spanOfChange } from "./span.js";

/** The secrets in a text, by all operators. The changes of the user's own operators come as one span. */
export function textSpans(text: string, { text: masker }: Engine): readonly SecretSpan[] {
  const mark = masker.tally.length;
  try {
    const custom = masker.maskCustom(text);
    if (custom === text) return masker.spans(text);
    return [spanOfChange(text, masker.maskBuiltIn(custom), masker.tally[mark])];
  } catch (fault) {
    return [{ start: 0, end: text.length, kind: UNEXAMINED, replacement: masker.failClosed(fault) }];
  } finally {
    masker.tally.length = mark;
  }
}

/** The secrets in JSON, by the engine's own rules. Replacing them leaves valid JSON valid. */
export function jsonSpans(text: string, engine: Engine): SecretSpan[] {
  const spans: SecretSpan[] = [];
  const { tally } = engine.text;

  /** Returns whether `masked` decided on the node. */
  function replace(node: JsonNode, mask: () => Value | undefined): boolean {
    const mark = tally.length;
    const masked = mask();
    const [kind] = tally.splice(mark);
    if (masked === undefined) return false;
    const replacement = jsonText(masked);
    if (kind !== undefined && replacement !== jsonText(node.value))
      spans.push({ start: node.start, end: node.end, kind, replacement });
    return true;
  }

  function visitString(node: JsonNode, value: string): void {
    const locate = (offset: number): number => node.start + 1 + (node.locate?.(offset) ?? offset);
    for (const { start, end, kind, replacement } of textSpans(value, engine)) {
      spans.push({
        start: locate(start),
        end: locate(end),
        kind,
        replacement: JSON.stringify(replacement).slice(1, -1),
      });
    }
  }

  function visitObject(
    keys: readonly JsonNode[],
    children: readonly JsonNode[],
    object: Structure,
    rule: KeyRule | undefined,
  ): void {
    const plan = object.shape.derive(engine.planner);
    const rules = memberRules(plan, object.values, rule?.members);
    const hasRepeats = keys.length !== object.shape.size;
    keys.forEach((key, index) => {
      const name = String(key.value);
      const own = hasRepeats ? Shape.of([name]).derive(engine.planner) : plan;
      const masked = own.renamed?.shape.keys[hasRepeats ? 0 : index] ?? name;
      if (masked !== name) {
        const kind = textSpans(name, engine)[0]?.kind ?? UNEXAMINED;
        spans.push({ start: key.start, end: key.end, kind, replacement: JSON.stringify(masked) });
      }
      visit(children[index], hasRepeats ? either(own.rules[0], rule?.members) : rules[index]);
    });
  }

  function visit(node: JsonNode, rule: KeyRule | undefined): void {
    const { value, children = [], keys } = node;
    if (node.start === node.end || (rule !== undefined && replace(node, () => rule.apply(value)))) return;
    if (typeof value === "string" && text[node.start] === '"') visitString(node, value);
    else if (isScalar(value)) replace(node, () => engine.mask(value, undefined));
    else if (keys !== undefined) visitObject(keys, children, value as Structure, rule);
    else {
      const rules = engine.itemRules(value as readonly Value[], rule);
      for (const [index, child] of children.entries()) visit(child, rules?.[index]);
    }
  }

  for (const node of readJson(text)) visit(node, undefined);
  return spans;
}
