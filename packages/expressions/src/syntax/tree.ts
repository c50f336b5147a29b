import type { Scalar } from "@hushlog/logger/internal/values";

/** One node of an expression. All kinds have the same fields, so that a rewrite needs no case for each. */
export interface Node {
  /**
   * - `name`: a property, or a local that `#each` or `quantified` binds; `property`: never a local
   * - `call`: a function, or an operator under its own symbol
   * - `wildcard`: `operand[?]` or `operand[*]`; `quantified`: what the rewrite makes of one
   * - `member` and `spread`: the parts of an `object`; an `array` has spreads too
   */
  readonly kind:
    | "constant"
    | "name"
    | "property"
    | "builtIn"
    | "call"
    | "wildcard"
    | "quantified"
    | "array"
    | "object"
    | "member"
    | "spread";
  readonly name: string;
  readonly operands: readonly Node[];
  /** The offset in the source, for errors. */
  readonly at: number;
  readonly value?: Scalar;
  /** The `ci` modifier. */
  readonly ignoreCase?: boolean;
}

export function node(kind: Node["kind"], name: string, at: number, operands: readonly Node[] = []): Node {
  return { kind, name, operands, at };
}

export function constant(value: Scalar, at: number): Node {
  return { ...node("constant", "", at), value };
}

/** Whether `candidate` calls one of `names`, which are in lower case. */
export function isCall(candidate: Node, ...names: string[]): boolean {
  return candidate.kind === "call" && names.includes(candidate.name.toLowerCase());
}

export type Block = readonly TemplatePart[];

export type TemplatePart = { readonly kind: "text"; readonly text: string } | HolePart | IfPart | EachPart;

export interface HolePart {
  readonly kind: "hole";
  readonly expression: Node;
  /** The width to pad to; negative aligns left. */
  readonly alignment: number | undefined;
  readonly format: string | undefined;
}

export interface IfPart {
  readonly kind: "if";
  readonly branches: readonly { readonly condition: Node; readonly body: Block }[];
  readonly otherwise: Block;
}

export interface EachPart {
  readonly kind: "each";
  /** Item and index, or key and value. */
  readonly names: readonly string[];
  readonly collection: Node;
  readonly body: Block;
  readonly delimiter: Block;
  readonly otherwise: Block;
}
