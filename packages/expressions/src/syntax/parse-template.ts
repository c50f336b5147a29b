import { ExpressionParser } from "./parse-expression.js";
import type { Source } from "./source.js";
import { type Token, Tokens } from "./tokens.js";
import type { Block, EachPart, HolePart, IfPart, Node, TemplatePart } from "./tree.js";

const MAXIMUM_ALIGNMENT = 10_000;
const PLAIN_TEXT = /[^{}]+|\{\{|\}\}/y;

export function parseTemplate(source: Source): Block {
  return new TemplateParser(source).template();
}

class TemplateParser {
  readonly #source: Source;
  readonly #tokens: Tokens;
  readonly #expressions: ExpressionParser;
  /** The `#if` and `#each` directives that are open, innermost last. */
  readonly #open: Token[] = [];

  constructor(source: Source) {
    this.#source = source;
    this.#tokens = new Tokens(source);
    this.#expressions = new ExpressionParser(this.#tokens);
  }

  template(): Block {
    return this.#block();
  }

  /** Inside a directive, stops after the `{#` of the `else`, `delimit` or `end` that closes the block. */
  #block(): Block {
    const { text } = this.#source;
    const tokens = this.#tokens;
    const parts: TemplatePart[] = [];
    while (tokens.offset < text.length) {
      const at = tokens.offset;
      PLAIN_TEXT.lastIndex = at;
      const plain = PLAIN_TEXT.exec(text)?.[0];
      if (plain !== undefined) {
        parts.push({ kind: "text", text: plain === "{{" || plain === "}}" ? plain[0] : plain });
        tokens.moveTo(at + plain.length);
      } else if (text[at] === "}") {
        this.#source.fail("unexpected `}`. Write `}}` for a brace.", at);
      } else if (text[at + 1] === "#") {
        tokens.moveTo(at + 2);
        const directive = tokens.accept("if", "each");
        if (directive !== undefined) parts.push(this.#directive(directive));
        else return this.#open.length > 0 ? parts : tokens.unexpected("`if` or `each`");
      } else {
        tokens.moveTo(at + 1);
        parts.push(this.#hole());
      }
    }
    const unclosed = this.#open.at(-1);
    return unclosed ? this.#source.fail(`this \`#${unclosed.kind}\` has no \`{#end}\`.`, unclosed.at) : parts;
  }

  #hole(): HolePart {
    const expression = this.#expressions.expression();
    const alignment = this.#tokens.accept(",") && this.#alignment();
    const format = this.#tokens.accept(":") && this.#format();
    this.#tokens.expect("}");
    return { kind: "hole", expression, alignment, format };
  }

  #alignment(): number {
    const sign = this.#tokens.accept("-") ? -1 : 1;
    const { text, at } = this.#tokens.expect("#number", "a width");
    if (/^\d+$/.test(text) && Number(text) <= MAXIMUM_ALIGNMENT) return sign * Number(text);
    return this.#source.fail(`a width is a whole number up to ${MAXIMUM_ALIGNMENT}.`, at);
  }

  #format(): string {
    const { text } = this.#source;
    const start = this.#tokens.offset;
    const brace = text.indexOf("}", start);
    this.#tokens.moveTo(brace < 0 ? text.length : brace);
    return text.slice(start, this.#tokens.offset);
  }

  #directive(keyword: Token): TemplatePart {
    this.#source.checkDepth(this.#open.push(keyword), keyword.at);
    const part = keyword.kind === "if" ? this.#if() : this.#each();
    this.#tokens.expect("end");
    this.#tokens.expect("}");
    this.#open.pop();
    return part;
  }

  #if(): IfPart {
    const branches: { condition: Node; body: Block }[] = [];
    do {
      branches.push({ condition: this.#expressions.expression(), body: this.#body() });
      if (!this.#tokens.accept("else")) return { kind: "if", branches, otherwise: [] };
    } while (this.#tokens.accept("if"));
    return { kind: "if", branches, otherwise: this.#body() };
  }

  #each(): EachPart {
    const tokens = this.#tokens;
    const names = [tokens.expect("#name", "a name").text];
    if (tokens.accept(",")) names.push(tokens.expect("#name", "a name").text);
    tokens.expect("in");
    const collection = this.#expressions.expression();
    const body = this.#body();
    const delimiter = tokens.accept("delimit") ? this.#body() : [];
    const otherwise = tokens.accept("else") ? this.#body() : [];
    return { kind: "each", names, collection, body, delimiter, otherwise };
  }

  #body(): Block {
    this.#tokens.expect("}");
    return this.#block();
  }
}
