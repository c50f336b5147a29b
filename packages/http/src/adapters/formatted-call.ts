import { kindOf } from "@hushlog/logger/internal/capture";
import { type Hole, MessageTemplate, type Token } from "@hushlog/logger/internal/templates";

const SPECIFIER = /%[sdifjoOc%]/g;
const ENDS_IN_LABEL = /[:=]\s*$/;

/**
 * Turns the arguments of `console.log`, or of a logger like it, into those of a log call. The text is
 * never read as a template. Values go into holes, `Arg1` and on, so that masking sees their keys.
 */
export function formattedCall(args: readonly unknown[]): unknown[] {
  const message = new Message();
  const [first] = args;
  const isFormat = typeof first === "string" && args.length > 1;
  const used = isFormat ? fillSpecifiers(first, args, message) : 0;
  for (let i = used; i < args.length; i++) {
    if (i > 0) message.addText(" ");
    message.addArgument(args[i]);
  }
  return message.toCall();
}

/** Returns how many arguments it used, the format included. */
function fillSpecifiers(format: string, args: readonly unknown[], message: Message): number {
  let used = 1;
  let at = 0;
  for (const { 0: specifier, index } of format.matchAll(SPECIFIER)) {
    if (specifier !== "%%" && used === args.length) continue;
    message.addText(format.slice(at, index));
    at = index + specifier.length;
    if (specifier === "%%") message.addText("%");
    else if (specifier === "%c") used++;
    else message.addValue(args[used++], "%j%o%O".includes(specifier));
  }
  message.addText(format.slice(at));
  return used;
}

class Message {
  readonly #tokens: Token[] = [];
  readonly #values: unknown[] = [];
  #text = "";
  #error: unknown;

  addText(text: string): void {
    this.#text += text;
  }

  /** A string is more of the message, unless it follows a label such as `password:`. */
  addArgument(value: unknown): void {
    if (typeof value === "string" && !ENDS_IN_LABEL.test(this.#text.slice(-8))) this.addText(value);
    else this.addValue(value, true);
  }

  addValue(value: unknown, destructure: boolean): void {
    const isError = this.#error === undefined && kindOf(value) === "error";
    if (isError) this.#error = value;
    if (this.#text !== "") this.#tokens.push(this.#text);
    this.#text = "";
    this.#values.push(value);
    this.#tokens.push(holeFor(`Arg${this.#values.length}`, value, destructure && !isError));
  }

  toCall(): unknown[] {
    const template = MessageTemplate.fromValue(this.#text);
    if (this.#tokens.length === 0) return [template];
    const tokens = this.#text === "" ? this.#tokens : [...this.#tokens, this.#text];
    return [this.#error, template.withTokens(tokens), ...this.#values];
  }
}

function holeFor(name: string, value: unknown, destructure: boolean): Hole {
  const isStructure = destructure && typeof value === "object" && value !== null;
  const format = typeof value === "string" ? "l" : undefined;
  return {
    raw: `{${isStructure ? "@" : ""}${name}${format === undefined ? "" : `:${format}`}}`,
    name,
    mode: isStructure ? "destructure" : "default",
    alignment: undefined,
    format,
  };
}
