import type { Source } from "../syntax/source.js";
import { isCall, type Node, node } from "../syntax/tree.js";

/** The tests that a wildcard among their operands spreads over. */
const TESTS = [
  ...["=", "<>", "<", "<=", ">", ">=", "in", "not in", "like", "is null", "is not null"],
  ...["contains", "startswith", "endswith", "ismatch", "isdefined"],
];

/** Turns `A[?].B = 1` into "for some item of A, item.B = 1", and refuses a tree that is too deep. */
export function expandWildcards(root: Node, source: Source): Node {
  return expand(root, 1);

  function expand(current: Node, depth: number): Node {
    source.checkDepth(depth, current.at);
    if (current.kind === "wildcard") return expandOperands(quantify(current, itemOf(current)), depth);
    const wildcard = findAmong(spreadOperands(current), depth);
    if (wildcard === undefined) return expandOperands(current, depth);
    return expand(quantify(wildcard, withItem(current, wildcard, depth)), depth + 1);
  }

  function expandOperands(current: Node, depth: number): Node {
    return { ...current, operands: current.operands.map((operand) => expand(operand, depth + 1)) };
  }

  /** The first wildcard that no nearer test has a claim to. */
  function findAmong(candidates: readonly Node[], depth: number): Node | undefined {
    for (const candidate of candidates) {
      source.checkDepth(depth, candidate.at);
      if (candidate.kind === "wildcard") return candidate;
      if (candidate.kind !== "call" || isCall(candidate, ...TESTS)) continue;
      const wildcard = findAmong(candidate.operands, depth + 1);
      if (wildcard) return wildcard;
    }
    return undefined;
  }

  function withItem(current: Node, wildcard: Node, depth: number): Node {
    source.checkDepth(depth, current.at);
    if (current.kind === "wildcard" && current.at === wildcard.at) return itemOf(current);
    return {
      ...current,
      operands: current.operands.map((operand) => withItem(operand, wildcard, depth + 1)),
    };
  }
}

/** The local's name is `?` or `*` and an offset, so it tells the quantifier and no user can write it. */
function itemOf(wildcard: Node): Node {
  return node("name", `${wildcard.name}${wildcard.at}`, wildcard.at);
}

/** The operands in which a wildcard repeats the whole of `current`. */
function spreadOperands(current: Node): readonly Node[] {
  if (current.kind === "quantified") return current.operands.slice(0, 1);
  return isCall(current, ...TESTS) ? current.operands : [];
}

function quantify(wildcard: Node, test: Node): Node {
  return node("quantified", itemOf(wildcard).name, wildcard.at, [wildcard.operands[0], test]);
}
