import { MessageTemplate } from "./message-template.js";
import type { Hole, Token } from "./parse.js";

const MARKS = /%[sdifjoOc%]/g;
const ENDS_IN_LABEL = /[:=]\s*$/;

/** Literal text, and the marks that stand in it. */
export interface PrintfFormat {
  /** One more than there are marks. `%%` is undone. */
  readonly texts: readonly string[];
  /** The letter of each mark. */
  readonly marks: readonly string[];
}

export function parsePrintf(format: string): PrintfFormat {
  const texts = [""];
  const marks: string[] = [];
  let at = 0;
  for (const { 0: mark, index } of format.matchAll(MARKS)) {
    texts[marks.length] += format.slice(at, mark === "%%" ? index + 1 : index);
    at = index + mark.length;
    if (mark !== "%%") texts[marks.push(mark[1])] = "";
  }
  texts[marks.length] += format.slice(at);
  return { texts, marks };
}

/** How a hole shows its value: a string without quotes, an object's contents, or as a bare hole does. */
export type HoleStyle = "text" | "structure" | "default";

/** Builds a template from literal text and holes, which are named `Arg1` and on. */
export class TemplateBuilder {
  readonly #tokens: Token[] = [];
  #text = "";
  #holeCount = 0;

  /** Whether what comes next follows a label such as `password:`. */
  get endsInLabel(): boolean {
    return endsInLabel(this.#text);
  }

  addText(text: string): void {
    this.#text += text;
  }

  addHole(style: HoleStyle): void {
    if (this.#text !== "") this.#tokens.push(this.#text);
    this.#text = "";
    this.#tokens.push(holeFor(`Arg${++this.#holeCount}`, style));
  }

  build(): MessageTemplate {
    const template = MessageTemplate.fromValue(this.#text);
    if (this.#tokens.length === 0) return template;
    return template.withTokens(this.#text === "" ? this.#tokens : [...this.#tokens, this.#text]);
  }
}

export function endsInLabel(text: string): boolean {
  return ENDS_IN_LABEL.test(text.slice(-8));
}

function holeFor(name: string, style: HoleStyle): Hole {
  return {
    raw: { text: `{${name}:l}`, structure: `{@${name}}`, default: `{${name}}` }[style],
    name,
    mode: style === "structure" ? "destructure" : "default",
    alignment: undefined,
    format: style === "text" ? "l" : undefined,
  };
}
