import { parseExact, toDecimal } from "../numbers/exact.js";
import { isIdentifier } from "./identifiers.js";
import type { Source } from "./source.js";
import { type Token, Tokens } from "./tokens.js";
import { constant, type Node, node } from "./tree.js";

const COMPARISONS = ["=", "<>", "<", "<=", ">", ">=", "in", "like", "not"];
/** Loosest first. Each groups from the left, `^` too. */
const ARITHMETIC = [["+", "-"], ["*", "/", "%"], ["^"]];

export function parseExpression(source: Source): Node {
  const tokens = new Tokens(source);
  const expression = new ExpressionParser(tokens).expression();
  tokens.expect("#end", "an operator or the end");
  return expression;
}

/** Reads one expression from `tokens`, and leaves what follows it. */
export class ExpressionParser {
  readonly #tokens: Tokens;
  #depth = 0;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  expression(): Node {
    return this.#nested(() => this.#logical("or", () => this.#logical("and", () => this.#comparison())));
  }

  #nested(parse: () => Node): Node {
    this.#tokens.source.checkDepth(++this.#depth, this.#tokens.peek().at);
    const parsed = parse();
    this.#depth--;
    return parsed;
  }

  /** One node for the whole chain, so that a long list of alternatives does not count as nesting. */
  #logical(operator: string, operand: () => Node): Node {
    const operands = [operand()];
    while (this.#tokens.accept(operator)) operands.push(operand());
    return operands.length === 1 ? operands[0] : node("call", operator, operands[0].at, operands);
  }

  #comparison(): Node {
    let left = this.#arithmetic(0);
    for (;;) {
      const token = this.#tokens.accept(...COMPARISONS);
      if (token === undefined) return left;
      const name = token.kind === "not" ? `not ${this.#negatedOperator()}` : token.kind;
      const operands = [left, this.#arithmetic(0)];
      left = this.#withModifier(node("call", name === "not like" ? "like" : name, token.at, operands));
      // The negation stays outside a wildcard: `A[?] not like 'x'` means that none is like it.
      if (name === "not like") left = node("call", "strict not", token.at, [left]);
    }
  }

  #negatedOperator(): string {
    return (this.#tokens.accept("in", "like") ?? this.#tokens.unexpected("`in` or `like`")).kind;
  }

  #withModifier(call: Node): Node {
    return this.#tokens.accept("ci") ? { ...call, ignoreCase: true } : call;
  }

  #arithmetic(level: number): Node {
    if (level === ARITHMETIC.length) return this.#nullTest();
    let left = this.#arithmetic(level + 1);
    for (;;) {
      const token = this.#tokens.accept(...ARITHMETIC[level]);
      if (token === undefined) return left;
      left = node("call", token.kind, token.at, [left, this.#arithmetic(level + 1)]);
    }
  }

  #nullTest(): Node {
    const operand = this.#unary();
    const token = this.#tokens.accept("is");
    if (token === undefined) return operand;
    const name = this.#tokens.accept("not") ? "is not null" : "is null";
    this.#tokens.expect("null");
    return node("call", name, token.at, [operand]);
  }

  #unary(): Node {
    const token = this.#tokens.accept("-", "not");
    if (token === undefined) return this.#path();
    return node("call", token.kind === "-" ? "unary -" : "not", token.at, [
      this.#nested(() => this.#unary()),
    ]);
  }

  #path(): Node {
    let receiver = this.#primary();
    for (;;) {
      const token = this.#tokens.accept(".", "[");
      if (token === undefined) return receiver;
      if (token.kind === ".") {
        receiver = access(".", receiver, constant(this.#word("a name").text, token.at));
        continue;
      }
      const wildcard = this.#tokens.accept("?", "*");
      receiver = wildcard
        ? node("wildcard", wildcard.kind, token.at, [receiver])
        : access("[]", receiver, this.expression());
      this.#tokens.expect("]");
    }
  }

  /** A name, or a keyword where nothing but a name can stand. */
  #word(expected: string): Token {
    return isIdentifier(this.#tokens.peek().text) ? this.#tokens.take() : this.#tokens.unexpected(expected);
  }

  #primary(): Node {
    const tokens = this.#tokens;
    const { kind, text, at } = tokens.peek();
    if (tokens.accept("#string")) return constant(unquote(text), at);
    if (tokens.accept("#number")) return this.#number(text, at);
    if (tokens.accept("true", "false", "null")) return constant(kind === "null" ? null : kind === "true", at);
    if (tokens.accept("#builtIn")) return node("builtIn", text, at);
    if (tokens.accept("[")) return node("array", "", at, this.#list("]", this.#element));
    if (tokens.accept("{")) return node("object", "", at, this.#list("}", this.#member));
    if (tokens.accept("if")) return node("call", "if", at, ["then", "else", ""].map(this.#before, this));
    if (tokens.accept("(")) return this.#before(")");
    tokens.expect("#name", "an expression");
    if (!tokens.accept("(")) return node("name", text, at);
    return this.#withModifier(node("call", text, at, this.#list(")", this.expression)));
  }

  #before(closer: string): Node {
    const expression = this.expression();
    if (closer !== "") this.#tokens.expect(closer);
    return expression;
  }

  #number(text: string, at: number): Node {
    const exact = parseExact(text.startsWith("0x") ? String(BigInt(text)) : text);
    return exact ? constant(toDecimal(exact), at) : this.#tokens.source.fail("this number is too large.", at);
  }

  #list(closer: string, item: (this: ExpressionParser) => Node): Node[] {
    if (this.#tokens.accept(closer)) return [];
    const items = [item.call(this)];
    while (this.#tokens.accept(",")) items.push(item.call(this));
    this.#tokens.expect(closer, `\`,\` or \`${closer}\``);
    return items;
  }

  #element(): Node {
    const spread = this.#tokens.accept("..");
    return spread ? node("spread", "", spread.at, [this.expression()]) : this.expression();
  }

  #member(): Node {
    const tokens = this.#tokens;
    if (tokens.peek().kind === "..") return this.#element();
    const { kind, text, at } = tokens.accept("#string", "#builtIn") ?? this.#word("a member");
    if (tokens.peek().kind !== ":" && (kind === "#name" || kind === "#builtIn"))
      return node("member", text, at, [node(kind === "#name" ? "name" : "builtIn", text, at)]);
    tokens.expect(":");
    return node("member", kind === "#string" ? unquote(text) : text, at, [this.expression()]);
  }
}

/** `@p.A` and `@p['A']` are the property itself, which spares building `@p` and tells `Rest()` of it. */
function access(operator: string, receiver: Node, key: Node): Node {
  const isProperty = receiver.kind === "builtIn" && receiver.name === "@p" && typeof key.value === "string";
  return isProperty
    ? node("property", key.value as string, receiver.at)
    : node("call", operator, key.at, [receiver, key]);
}

function unquote(literal: string): string {
  return literal.slice(1, -1).replaceAll("''", "'");
}
