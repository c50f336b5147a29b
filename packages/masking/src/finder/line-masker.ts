import type { Engine } from "../engine/engine.js";
import type { Learner } from "../learning/learner.js";
import type { MaskingOptions } from "../options/options.js";
import { replaceSpans, type SecretSpan } from "../scanning/span.js";
import { isJson, opensLikeJson } from "../spans/json-tree.js";
import { withLooseMembers } from "./loose-members.js";
import { ignoringNoise } from "./noise.js";
import { withRenderings } from "./renderings.js";
import { secretFinderOn } from "./secret-finder.js";

/** Masks what a logger writes at once: a line of JSON, several of those, or a text of any number of lines. */
export function lineMaskerOn(
  engine: Engine,
  learner: Learner | undefined,
  options: MaskingOptions | undefined,
): (text: string) => string {
  const finder = withLooseMembers(secretFinderOn(engine, learner), options);
  const find = (line: string): readonly SecretSpan[] => withRenderings(line, finder.findInLine(line));

  function maskOne(text: string): string {
    // Without its ending, which a secret that is cut off would take with it.
    const line = text.trimEnd();
    const spans = ignoringNoise(line, find);
    return spans.length === 0 ? text : replaceSpans(text, spans);
  }

  return (text) => {
    const firstEnd = text.indexOf("\n");
    if (firstEnd < 0 || firstEnd === text.length - 1 || !opensLikeJson(text)) return maskOne(text);
    const lines = text.split("\n");
    return lines.every((line) => line.trim() === "" || isJson(line))
      ? lines.map(maskOne).join("\n")
      : maskOne(text);
  };
}
