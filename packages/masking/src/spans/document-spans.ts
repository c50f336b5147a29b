import { jsonText } from "@hushlog/logger/internal/rendering";
import { isScalar, Shape, type Structure, type Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { either, type KeyRule, partRule } from "../engine/key-rule.js";
import { memberRules } from "../engine/member-plan.js";
import { UNEXAMINED } from "../scanning/scanner.js";
import { type SecretSpan, spanOfChange } from "../scanning/span.js";
import type { JsonNode } from "./json-tree.js";

/** The secrets in a text, by all operators. The changes of the user's own operators come as one span. */
export function textSpans(text: string, { text: masker }: Engine): readonly SecretSpan[] {
  const mark = masker.tally.length;
  try {
    const custom = masker.maskCustom(text);
    if (custom === text) return masker.spans(text);
    const masked = masker.known.isIn(text) ? masker.mask(text) : masker.maskBuiltIn(custom);
    return [spanOfChange(text, masked, masker.tally[mark])];
  } catch (fault) {
    return [{ start: 0, end: text.length, kind: UNEXAMINED, replacement: masker.failClosed(fault) }];
  } finally {
    if (masker.tally.length > mark) masker.tally.length = mark;
  }
}

/** Collects the secrets in JSON, by the engine's own rules. Replacing them leaves valid JSON valid. */
export class JsonSpans {
  readonly spans: SecretSpan[] = [];

  constructor(protected readonly engine: Engine) {}

  visit(node: JsonNode, rule: KeyRule | undefined): void {
    const { value, children = [] } = node;
    if (node.start === node.end) return;
    if (rule !== undefined && this.#replace(node, () => this.engine.applyRule(rule, value))) return;
    if (node.isQuoted) this.addInString(node, textSpans(value as string, this.engine));
    else if (isScalar(value)) this.#replace(node, () => this.engine.mask(value, undefined));
    else if (node.keys !== undefined) this.#visitObject(node.keys, children, value as Structure, rule);
    else {
      const rules = this.engine.itemRules(value as readonly Value[], rule);
      for (const [index, child] of children.entries()) this.visit(child, rules?.[index]);
    }
  }

  protected visitMember(_name: string, node: JsonNode, rule: KeyRule | undefined): void {
    this.visit(node, rule);
  }

  /** Takes spans of the decoded string. */
  protected addInString(node: JsonNode, spans: readonly SecretSpan[]): void {
    const locate = (offset: number): number => node.start + 1 + (node.locate?.(offset) ?? offset);
    for (const { start, end, kind, replacement } of spans) {
      this.spans.push({
        start: locate(start),
        end: locate(end),
        kind,
        replacement: JSON.stringify(replacement).slice(1, -1),
      });
    }
  }

  #visitObject(
    keys: readonly JsonNode[],
    children: readonly JsonNode[],
    object: Structure,
    enclosing: KeyRule | undefined,
  ): void {
    const { planner } = this.engine;
    const plan = planner.planFor(object.shape);
    const rules = memberRules(plan, object.values, enclosing);
    // JSON lets a key repeat, and a shape does not.
    const hasRepeats = keys.length !== object.shape.size;
    for (const [index, key] of keys.entries()) {
      const name = String(key.value);
      const own = hasRepeats ? planner.planFor(Shape.of([name])) : plan;
      const masked = own.renamed?.shape.keys[hasRepeats ? 0 : index] ?? name;
      if (masked !== name) {
        const kind = textSpans(name, this.engine)[0]?.kind ?? UNEXAMINED;
        this.spans.push({ start: key.start, end: key.end, kind, replacement: JSON.stringify(masked) });
      }
      this.visitMember(
        name,
        children[index],
        hasRepeats ? either(own.rules[0], partRule(enclosing, name)) : rules[index],
      );
    }
  }

  /** Returns whether `mask` decided on the node. */
  #replace({ start, end, value }: JsonNode, mask: () => Value | undefined): boolean {
    const { tally } = this.engine.text;
    const mark = tally.length;
    const masked = mask();
    const [kind] = tally.splice(mark);
    if (masked === undefined || kind === undefined) return masked !== undefined;
    const replacement = jsonText(masked);
    if (replacement !== jsonText(value)) this.spans.push({ start, end, kind, replacement });
    return true;
  }
}
