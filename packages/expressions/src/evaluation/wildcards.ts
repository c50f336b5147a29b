import type { Source } from "../syntax/source.js";
import { isCall, type Node, node } from "../syntax/tree.js";

/** The tests that a wildcard among their operands spreads over. */
const TESTS = [
  ...["=", "<>", "<", "<=", ">", ">=", "in", "not in", "like", "is null", "is not null"],
  ...["contains", "startswith", "endswith", "ismatch", "isdefined"],
];

/** A wildcard, and the node that held it, with the wildcard's item in its place. */
interface Claim {
  readonly wildcard: Node;
  readonly rest: Node;
}

/** Turns `A[?].B = 1` into "for some item of A, item.B = 1", and refuses a tree that is too deep. */
export function expandWildcards(root: Node, source: Source): Node {
  return expand(root, 1);

  function expand(current: Node, depth: number): Node {
    source.checkDepth(depth, current.at);
    const spreads = current.kind === "quantified" || isCall(current, ...TESTS);
    const claim = spreads ? claimWithin(current, depth) : undefined;
    if (claim !== undefined) return expand(quantify(claim), depth + 1);
    // A wildcard that no test claims asks whether the items themselves are `true`.
    const plain = current.kind === "wildcard" ? quantify(claimOf(current)) : current;
    return { ...plain, operands: plain.operands.map((operand) => expand(operand, depth + 1)) };
  }

  /** The first wildcard below `owner` to which no nearer test has a claim. */
  function claimWithin(owner: Node, depth: number): Claim | undefined {
    source.checkDepth(depth, owner.at);
    // What stands between an indexer's brackets is an expression of its own.
    const searched = isCall(owner, "[]") ? owner.operands.slice(0, 1) : owner.operands;
    for (const [index, operand] of searched.entries()) {
      let claim: Claim | undefined;
      if (operand.kind === "wildcard") claim = claimOf(operand);
      else if (operand.kind === "call" && !isCall(operand, ...TESTS)) claim = claimWithin(operand, depth + 1);
      if (claim) return { ...claim, rest: { ...owner, operands: owner.operands.with(index, claim.rest) } };
    }
    return undefined;
  }
}

function claimOf(wildcard: Node): Claim {
  return { wildcard, rest: node("name", itemName(wildcard), wildcard.at) };
}

/** `?` or `*` and an offset: it tells the quantifier, and no user can write it. */
function itemName({ name, at }: Node): string {
  return `${name}${at}`;
}

function quantify({ wildcard, rest }: Claim): Node {
  return node("quantified", itemName(wildcard), wildcard.at, [wildcard.operands[0], rest]);
}
