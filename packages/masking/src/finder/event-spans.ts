import { templateFor } from "@hushlog/logger/internal/templates";
import type { Structure } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { either, type KeyRule } from "../engine/key-rule.js";
import { spanOfChange } from "../scanning/span.js";
import { JsonSpans, textSpans } from "../spans/document-spans.js";
import type { JsonNode } from "../spans/json-tree.js";
import { isOwnProperty } from "../stage/own-properties.js";
import type { TemplatePlan, TemplatePlanner } from "../stage/template-plan.js";

const TEMPLATE_KEYS = ["@mt", "MessageTemplate"];

/** For a line of JSON that may be an event: its template keeps its holes, and their values are masked instead. */
export class EventSpans extends JsonSpans {
  readonly #template: string | undefined;
  readonly #plan: TemplatePlan | undefined;

  constructor(engine: Engine, templates: TemplatePlanner, event: JsonNode) {
    super(engine);
    const texts =
      event.keys === undefined ? [] : TEMPLATE_KEYS.map((key) => (event.value as Structure).get(key));
    this.#template = texts.find((text) => typeof text === "string");
    const template = this.#template === undefined ? undefined : templateFor(this.#template);
    this.#plan = template?.holes.length ? templates.planFor(template) : undefined;
  }

  protected override visitMember(name: string, node: JsonNode, rule: KeyRule | undefined): void {
    const [template, plan] = [this.#template, this.#plan];
    const { known } = this.engine.text;
    if (known.hasCallers && node.children === undefined && isOwnProperty(name)) {
      known.withoutCallers(() => this.visit(node, either(rule, plan?.holeRules?.get(name))));
    } else if (template === undefined || node.value !== template || !TEMPLATE_KEYS.includes(name)) {
      this.visit(node, either(rule, plan?.holeRules?.get(name)));
    } else if (plan === undefined) {
      known.inMessage(() => this.visit(node, rule));
    } else if (plan.masked !== undefined) {
      const { template: masked, kinds } = plan.masked;
      for (const secret of plan.masked.secrets) this.engine.text.lessons.note(secret);
      const hasSecretHoles = plan.holeRules !== undefined;
      this.addInString(
        node,
        hasSecretHoles || known.isIn(template)
          ? [spanOfChange(template, masked.text, kinds[0])]
          : textSpans(template, this.engine),
      );
    }
  }
}
