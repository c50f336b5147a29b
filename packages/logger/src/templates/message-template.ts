import { type Derived, recall, remember } from "../values/derived.js";
import { Shape } from "../values/shape.js";
import type { CaptureMode } from "./parse.js";
import { doubleBraces, type Hole, parseTokens, type Token, writeTokens } from "./parse.js";

/** Which argument fills a property, and how it is captured. */
export interface Binding {
  readonly name: string;
  readonly argument: number;
  readonly mode: CaptureMode;
}

/** Works something out from a template. Its identity is the cache key, so keep one instance. */
export interface TemplateDeriver<Result> {
  fromTemplate(template: MessageTemplate): Result;
}

/** What follows from a template's holes. */
type Layout = Pick<MessageTemplate, "holes" | "isPositional" | "bindings" | "simpleShape">;

const TEMPLATE = Symbol.for("hushlog.template");
const NO_HOLES: Layout = { holes: [], isPositional: false, bindings: [], simpleShape: Shape.empty };

/** A parsed message template. */
export class MessageTemplate {
  /** `isPassing` says that the text may never be seen again. */
  static parse(text: string, isPassing = false): MessageTemplate {
    return MessageTemplate.#of(text, parseTokens(text), false, undefined, isPassing);
  }

  /** A text without braces that may never be seen again. */
  static oneOff(text: string): MessageTemplate {
    return new MessageTemplate(text, [text], false, undefined, text, NO_HOLES);
  }

  /** A message that came from a value, such as an error's: it has no holes, and text output escapes it whole. */
  static fromValue(message: string): MessageTemplate {
    return new MessageTemplate(doubleBraces(message), [message], true, undefined, message, NO_HOLES);
  }

  /** A message that is the text of the property `name`, and so must be hidden if that is. */
  static fromProperty(name: string, message: string): MessageTemplate {
    return new MessageTemplate(doubleBraces(message), [message], true, name, message, NO_HOLES);
  }

  static #of(
    text: string,
    tokens: readonly Token[],
    isFromValue: boolean,
    property: string | undefined,
    isPassing: boolean,
  ): MessageTemplate {
    const layout = layoutOf(tokens);
    const oneOffText = isPassing && layout === NO_HOLES ? tokens.join("") : undefined;
    return new MessageTemplate(text, tokens, isFromValue, property, oneOffText, layout);
  }

  /** Also knows the templates of another copy of this package. */
  static is(value: object): value is MessageTemplate {
    return TEMPLATE in value;
  }

  readonly holes: readonly Hole[];
  /** True when there are holes and each is named by a number. */
  readonly isPositional: boolean;
  /** In the order of the properties; a name may repeat only among named holes. */
  readonly bindings: readonly Binding[];
  /** The shape of the bound properties, when each argument in turn fills a name of its own. */
  readonly simpleShape: Shape | undefined;
  #derived: Derived | undefined;

  private constructor(
    readonly text: string,
    readonly tokens: readonly Token[],
    readonly isFromValue: boolean,
    /** The property whose text this is, if any. */
    readonly property: string | undefined,
    /** The whole message, if it has no holes and seldom comes again: deriving anything would cost more than it saves. */
    readonly oneOffText: string | undefined,
    layout: Layout,
  ) {
    this.holes = layout.holes;
    this.isPositional = layout.isPositional;
    this.bindings = layout.bindings;
    this.simpleShape = layout.simpleShape;
  }

  /** This template with other tokens, as the mask stage needs. */
  withTokens(tokens: readonly Token[], text: string = writeTokens(tokens)): MessageTemplate {
    return MessageTemplate.#of(text, tokens, this.isFromValue, this.property, this.oneOffText !== undefined);
  }

  /** This template where it may have come from a value, so that text output escapes it whole. */
  distrusted(): MessageTemplate {
    return new MessageTemplate(this.text, this.tokens, true, undefined, this.oneOffText, this);
  }

  /** What `deriver` makes of this template, computed once. */
  derive<Result>(deriver: TemplateDeriver<Result>): Result {
    const known = recall(deriver, this.#derived);
    return known === undefined ? this.#workOut(deriver) : (known.result as Result);
  }

  #workOut<Result>(deriver: TemplateDeriver<Result>): Result {
    const result = deriver.fromTemplate(this);
    this.#derived = remember(deriver, result, this.#derived);
    return result;
  }
}

Object.defineProperty(MessageTemplate.prototype, TEMPLATE, { value: true });

function layoutOf(tokens: readonly Token[]): Layout {
  const holes = tokens.filter((token) => typeof token !== "string");
  if (holes.length === 0) return NO_HOLES;
  const isPositional = holes.every((hole) => /^\d/.test(hole.name));
  const bindings = isPositional
    ? bindByPosition(holes)
    : holes.map(({ name, mode }, argument) => ({ name, argument, mode }));
  const shape = Shape.of(bindings.map((binding) => binding.name));
  const isSimple =
    shape.size === bindings.length && bindings.every(({ argument }, index) => argument === index);
  return { holes, isPositional, bindings, simpleShape: isSimple ? shape : undefined };
}

function bindByPosition(holes: readonly Hole[]): Binding[] {
  const byName = new Map(holes.map(({ name, mode }) => [name, { name, argument: Number(name), mode }]));
  return [...byName.values()].sort((a, b) => a.argument - b.argument);
}
