import { SelfLog } from "@hushlog/logger";
import { describeFault, ReportableError } from "@hushlog/logger/internal/runtime";
import type { FramesDeriver, StackFrames } from "@hushlog/logger/internal/values";
import { BUILT_IN_OPERATORS, type BuiltInName } from "../operators/built-in.js";
import { isKeyedHash } from "../operators/keyed-hash.js";
import type { OperatorSet } from "../operators/operator-set.js";
import { DEFAULT_MASK } from "../operators/regex-masking-operator.js";
import type { Finding } from "../scanning/detector.js";
import { isIdOrTime } from "../scanning/ids-and-times.js";
import { LONGEST_TEXT, Scanner, UNEXAMINED } from "../scanning/scanner.js";
import { replaceSpans, type SecretSpan } from "../scanning/span.js";

const CLEAN_SLOTS = 256;
/** A shorter text is scanned as soon as it is looked up. */
const SHORTEST_REMEMBERED = 8;
/** A longer text would pin too much memory. */
const LONGEST_REMEMBERED = 4096;
/** Nothing shorter than `pw=x` holds one. */
const SHORTEST_SECRET = 4;
const MOST_RESCANS = 4;

/** Applies operators to text. */
export class TextMasker {
  /** The kind of each thing masked so far. Whoever drives the engine empties it. */
  readonly tally: string[] = [];
  readonly scanner: Scanner;
  readonly #operators: OperatorSet;
  /** Texts lately found clean, in a slot that needs no hash: context values repeat. */
  readonly #clean: string[] = new Array(CLEAN_SLOTS).fill("");
  /** A mask makes new boundaries, beside which another secret may show. Only a known mask is safe to reread. */
  readonly #rescans: number;
  readonly #clueInFrames: FramesDeriver<boolean> = { fromFrames: (text) => this.scanner.hasClue(text) };

  constructor(
    readonly maskValue: string,
    operators: OperatorSet,
  ) {
    this.#operators = operators;
    const names = [...operators.builtIn.keys()] as BuiltInName[];
    this.scanner = new Scanner(names.flatMap((name) => BUILT_IN_OPERATORS[name].detectors()));
    const isPlain = maskValue === DEFAULT_MASK && ![...operators.builtIn.values()].some(Boolean);
    this.#rescans = isPlain ? MOST_RESCANS : 0;
  }

  get hasCustomOperators(): boolean {
    return this.#operators.custom.length > 0;
  }

  count(kinds: readonly string[]): void {
    for (const kind of kinds) this.tally.push(kind);
  }

  uses(operator: string): boolean {
    return this.#operators.builtIn.has(operator);
  }

  /** The mask for one secret of a built-in kind. */
  maskFor(kind: string, secret: string): string {
    const own = this.#operators.builtIn.get(kind);
    return own === undefined ? this.maskValue : isKeyedHash(secret) ? secret : own(secret);
  }

  /** The same string when there is nothing to mask. Never throws. */
  mask(text: string): string {
    try {
      return this.maskBuiltIn(this.#operators.custom.length === 0 ? text : this.maskCustom(text));
    } catch (fault) {
      return this.failClosed(fault);
    }
  }

  /** Like `mask`. What a custom operator says may change, so it is asked each time. */
  maskFrames(frames: StackFrames): string {
    const isClean = !this.hasCustomOperators && frames.isRepeated && !frames.derive(this.#clueInFrames);
    return isClean ? frames.text : this.mask(frames.text);
  }

  /** What stands for a value whose masking threw. */
  failClosed(fault: unknown): string {
    SelfLog.write(`Masking failed, and the value was replaced whole: ${describeFault(fault)}`);
    this.tally.push(UNEXAMINED);
    return this.maskValue;
  }

  maskCustom(text: string): string {
    if (text.length > LONGEST_TEXT) return text;
    let masked = text;
    for (const { name, operator } of this.#operators.custom) {
      const result: unknown = operator.mask(masked, this.maskValue);
      if (typeof result !== "string") {
        // An `async` operator that fails would otherwise end the process.
        Promise.resolve(result).catch(() => {});
        throw new ReportableError("An operator must return a string.");
      }
      if (result !== masked) this.tally.push(name);
      masked = result;
    }
    return masked;
  }

  maskBuiltIn(text: string): string {
    const { length } = text;
    if (length < SHORTEST_SECRET || isIdOrTime(text)) return text;
    if (length < SHORTEST_REMEMBERED || length > LONGEST_REMEMBERED) return this.#scan(text);
    const slot =
      (length * 31 + text.charCodeAt(length - 2) * 7 + text.charCodeAt(length >> 1)) & (CLEAN_SLOTS - 1);
    if (this.#clean[slot] === text) return text;
    const masked = this.#scan(text);
    if (masked === text) this.#clean[slot] = text;
    return masked;
  }

  /** What the built-in operators find, but for what is masked already. */
  spans(text: string): readonly SecretSpan[] {
    return this.#spansOf(text, this.scanner.find(text));
  }

  #spansOf(text: string, findings: readonly Finding[]): SecretSpan[] {
    const spans: SecretSpan[] = [];
    for (const { start, end, kind, quote } of findings) {
      if (end - start <= this.maskValue.length && text.startsWith(this.maskValue, start)) continue;
      const secret = text.slice(start, end);
      const mask = this.maskFor(kind, secret);
      if (mask === secret || isKeyedHash(secret)) continue;
      const mark = quote === undefined ? "" : text.slice(quote.start, quote.end);
      spans.push({ start, end, kind, replacement: mark + mask + mark });
    }
    return spans;
  }

  #scan(text: string): string {
    const findings = this.scanner.find(text);
    return findings.length === 0 ? text : this.#replace(text, findings, this.#rescans);
  }

  #replace(text: string, findings: readonly Finding[], rescans: number): string {
    const spans = this.#spansOf(text, findings);
    for (const span of spans) this.tally.push(span.kind);
    const isWhole = spans.length === 1 && spans[0].end - spans[0].start === text.length;
    const masked = isWhole ? spans[0].replacement : replaceSpans(text, spans);
    if (rescans === 0 || spans.length === 0 || masked === this.maskValue) return masked;
    return this.#replace(masked, this.scanner.find(masked), rescans - 1);
  }
}
