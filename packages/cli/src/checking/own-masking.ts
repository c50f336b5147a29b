import { createMasker, type MaskingOptions } from "@hushlog/masking";
import type { OutlineNode } from "@hushlog/settings-config/internal";

/** Hides, in the properties that a configuration gives each event, what its own masking would hide there. */
export function withOwnMasking(
  pipeline: readonly OutlineNode[],
  stages: readonly MaskingOptions[],
): OutlineNode[] {
  const maskers = stages.map((options) => createMasker(options));
  const masked = (node: OutlineNode, name = ""): OutlineNode => {
    const isHidden =
      node.value !== undefined && maskers.some((masker) => masker.tryMask(name, node.value) !== undefined);
    return isHidden ? { ...node, value: "***" } : node;
  };
  const visit = (node: OutlineNode): OutlineNode => {
    const name = node.children.find(({ key }) => key === "name")?.value;
    const children = node.children.map((child) => {
      if (node.key === "Properties") return masked(child, child.key);
      return name !== undefined && child.key === "value" ? masked(child, name) : visit(child);
    });
    return { ...node, children };
  };
  return pipeline.map(visit);
}
