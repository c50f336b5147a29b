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

const TEMPLATE = Symbol.for("hushlog.template");
const NONE: readonly never[] = [];

/** A parsed message template. */
export class MessageTemplate {
  static parse(text: string): MessageTemplate {
    return new MessageTemplate(text, parseTokens(text), false);
  }

  /** A text without braces that may never be seen again. */
  static oneOff(text: string): MessageTemplate {
    return new MessageTemplate(text, [text], false, undefined, true);
  }

  /** A message that came from a value, such as an error's: it has no holes, and text output escapes it whole. */
  static fromValue(message: string): MessageTemplate {
    return new MessageTemplate(doubleBraces(message), [message], true, undefined, true);
  }

  /** A message that is the text of the property `name`, and so must be hidden if that is. */
  static fromProperty(name: string, message: string): MessageTemplate {
    return new MessageTemplate(doubleBraces(message), [message], true, name, true);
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
  /** Its `text` is the whole message, and seldom comes again: keeping anything on it would cost more than it saves. */
  readonly isOneOff: boolean;
  #derived: Derived | undefined;

  private constructor(
    readonly text: string,
    readonly tokens: readonly Token[],
    readonly isFromValue: boolean,
    /** The property whose text this is, if any. */
    readonly property?: string,
    isPassing = false,
  ) {
    this.isOneOff = isPassing && tokens.length === 1 && tokens[0] === text;
    if (this.isOneOff) {
      this.holes = this.bindings = NONE;
      this.isPositional = false;
      this.simpleShape = Shape.empty;
      return;
    }
    this.holes = tokens.filter((token) => typeof token !== "string");
    this.isPositional = this.holes.length > 0 && this.holes.every((hole) => /^\d/.test(hole.name));
    this.bindings = this.isPositional
      ? bindByPosition(this.holes)
      : this.holes.map(({ name, mode }, argument) => ({ name, argument, mode }));
    const shape = Shape.of(this.bindings.map((binding) => binding.name));
    const isSimple = this.bindings.every((binding, index) => binding.argument === index);
    this.simpleShape = isSimple && shape.size === this.bindings.length ? shape : undefined;
  }

  /** This template with other tokens, as the mask stage needs. */
  withTokens(tokens: readonly Token[]): MessageTemplate {
    return new MessageTemplate(writeTokens(tokens), tokens, this.isFromValue, this.property, this.isOneOff);
  }

  /** This template where it may have come from a value, so that text output escapes it whole. */
  distrusted(): MessageTemplate {
    return new MessageTemplate(this.text, this.tokens, true, undefined, this.isOneOff);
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

function bindByPosition(holes: readonly Hole[]): Binding[] {
  const byName = new Map(holes.map(({ name, mode }) => [name, { name, argument: Number(name), mode }]));
  return [...byName.values()].sort((a, b) => a.argument - b.argument);
}
