import { SelfLog } from "@hushlog/logger";
import { describeFault } from "@hushlog/logger/internal/runtime";
import type { FramesDeriver, StackFrames, Value } from "@hushlog/logger/internal/values";
import { FixedTexts, KNOWN_SECRETS, KnownValues } from "../known/known-values.js";
import { BUILT_IN_OPERATORS, type BuiltInName } from "../operators/built-in.js";
import { applyOperator, changesOf } from "../operators/custom-operators.js";
import { isKeyedHash } from "../operators/keyed-hash.js";
import type { OperatorSet } from "../operators/operator-set.js";
import { DEFAULT_MASK } from "../operators/regex-masking-operator.js";
import { isChecksum } from "../scanning/checksums.js";
import type { Finding } from "../scanning/detector.js";
import type { PackingHistory } from "../scanning/event-texts.js";
import { isIdOrTime } from "../scanning/ids-and-times.js";
import { LONGEST_TEXT, Scanner, UNEXAMINED } from "../scanning/scanner.js";
import type { Screen } from "../scanning/screen.js";
import { replaceSpans, type SecretSpan, withoutOverlaps } from "../scanning/span.js";
import { ALIKE, CleanTexts, KEPT } from "./clean-texts.js";
import { Lessons } from "./lessons.js";

/** V8 makes no slice of this length, so keeping such a text keeps no other alive. */
const LONGEST_WORD = 12;
/** A longer text would pin too much memory. */
const LONGEST_REMEMBERED = 4096;
/** Nothing shorter than `pw=x` holds one. */
const SHORTEST_SECRET = 4;
const MOST_RESCANS = 4;
/** Nothing is learnt from these: they are hidden already, no secret, or found anywhere by their form. */
const teachesNothing = (kind: string): boolean =>
  kind === "EmailAddress" || kind === KNOWN_SECRETS || kind === UNEXAMINED;

/** Applies operators to text. */
export class TextMasker {
  /** The kind of each thing masked so far. Whoever drives the engine empties it. */
  readonly tally: string[] = [];
  readonly scanner: Scanner;
  readonly screen: Screen;
  readonly known = new KnownValues();
  readonly lessons = new Lessons();
  /** Without detectors, the scanner gives no sign of escapes either. */
  readonly hasDetectors: boolean;
  #isRehearsing = false;
  readonly #operators: OperatorSet;
  readonly #hasOwnMasks: boolean;
  readonly #clean: CleanTexts;
  /** A mask makes new boundaries, beside which another secret may show. Only a known mask is safe to reread. */
  readonly #rescans: number;
  /** Undefined for frames in which a detector finds something. */
  readonly harmlessFrames: FramesDeriver<FixedTexts | undefined> = {
    fromFrames: (text) => (this.scanner.find(text).length > 0 ? undefined : new FixedTexts([text])),
  };

  constructor(
    readonly maskValue: string,
    operators: OperatorSet,
  ) {
    this.#operators = operators;
    const names = [...operators.builtIn.keys()] as BuiltInName[];
    const detectors = names.flatMap((name) => BUILT_IN_OPERATORS[name].detectors());
    this.#clean = new CleanTexts(names.some((name) => BUILT_IN_OPERATORS[name].isOptIn));
    this.scanner = new Scanner(detectors);
    this.screen = this.scanner.screen;
    this.hasDetectors = detectors.length > 0;
    this.#hasOwnMasks = [...operators.builtIn.values()].some(Boolean);
    this.#rescans = maskValue === DEFAULT_MASK && !this.#hasOwnMasks ? MOST_RESCANS : 0;
  }

  get hasCustomOperators(): boolean {
    return this.#operators.custom.length > 0;
  }

  count(kinds: readonly string[]): void {
    for (const kind of kinds) this.tally.push(kind);
  }

  /** Counts what a cached plan hid, and notes it, as if it had been found just now. */
  replay({
    kinds,
    secrets,
  }: {
    readonly kinds: readonly string[];
    readonly secrets: readonly Value[];
  }): void {
    this.count(kinds);
    for (const secret of secrets) this.lessons.note(secret);
  }

  uses(operator: string): boolean {
    return this.#operators.builtIn.has(operator);
  }

  /** One of the built-in operators, with the mask that it has here. */
  operatorsFor(kind: string): OperatorSet {
    return { builtIn: new Map([[kind, this.#operators.builtIn.get(kind)]]), custom: [] };
  }

  /** The mask for one secret of a built-in kind. */
  maskFor(kind: string, secret: string): string {
    const own = this.#hasOwnMasks ? this.#operators.builtIn.get(kind) : undefined;
    return own === undefined ? this.maskValue : isKeyedHash(secret) ? secret : own(secret);
  }

  /** The same string when there is nothing to mask. Never throws. */
  mask(text: string): string {
    try {
      return this.#operators.custom.length === 0 ? this.maskBuiltIn(text) : this.#maskByAll(text);
    } catch (fault) {
      return this.failClosed(fault);
    }
  }

  /** Like `mask`, for a text that holds no known value and is not worth remembering. */
  maskOnce(text: string): string {
    try {
      return !this.hasCustomOperators && this.scanner.find(text).length === 0 ? text : this.mask(text);
    } catch (fault) {
      return this.failClosed(fault);
    }
  }

  /** Like `mask`. What a custom operator says may change, so it is asked each time. */
  maskFrames(frames: StackFrames): string {
    const plain = !this.hasCustomOperators && frames.isRepeated && frames.derive(this.harmlessFrames);
    return plain && !this.known.isAmong(plain) ? frames.text : this.mask(frames.text);
  }

  /** For a text that is known to have no secret and no escape, which `mask` then does not scan. */
  noteClean(text: string): void {
    if (text.length <= LONGEST_REMEMBERED) this.#clean.keep(text);
  }

  /** True only if no operator would find anything in the text or in a part of it. */
  isSurelyClean(text: string): boolean {
    if (this.hasCustomOperators || this.scanner.hasClue(text)) return false;
    // Each escape is a clue.
    return !(this.hasDetectors ? this.known.isWrittenIn(text) : this.known.isIn(text));
  }

  /** Until `screen.end()`, the screen knows which of an event's texts `mask` would leave as they are. */
  screenEvent(values: readonly Value[], history: PackingHistory): void {
    if (this.hasDetectors && !this.hasCustomOperators) this.screen.begin(values, history, this.known);
  }

  /** What `work` would hide by its form or its name. Nothing is counted, and no user's operator runs. */
  rehearse(work: () => void): Value[] {
    const [mark, wasRehearsing] = [this.tally.length, this.#isRehearsing];
    this.#isRehearsing = true;
    try {
      return this.known.without(() => this.lessons.during(work));
    } finally {
      this.#isRehearsing = wasRehearsing;
      if (this.tally.length > mark) this.tally.length = mark;
    }
  }

  /** What stands for a value whose masking threw. */
  failClosed(fault: unknown): string {
    SelfLog.write(`Masking failed, and the value was replaced whole: ${describeFault(fault)}`);
    this.tally.push(UNEXAMINED);
    return this.maskValue;
  }

  maskCustom(text: string): string {
    if (text.length > LONGEST_TEXT || this.#isRehearsing) return text;
    let masked = text;
    for (const { name, operator } of this.#operators.custom) {
      const result = applyOperator(operator, masked, this.maskValue);
      if (result === masked) continue;
      this.tally.push(name);
      for (const { start, end, replacement } of changesOf(masked, result, this.maskValue, name))
        if (replacement === this.maskValue) this.lessons.note(masked.slice(start, end));
      masked = result;
    }
    return masked;
  }

  maskBuiltIn(text: string): string {
    const { length } = text;
    if (!this.hasDetectors && length <= LONGEST_TEXT)
      return length < this.known.shortest ? text : this.maskKnown(text);
    if (length >= this.known.shortest && this.known.isWrittenIn(text)) return this.#scanWithKnown(text);
    if (length < SHORTEST_SECRET) return text;
    if (length <= LONGEST_WORD && this.#clean.isWord(text, this.scanner)) return text;
    return this.#maskLonger(text);
  }

  #maskLonger(text: string): string {
    if (isIdOrTime(text, this.screen) || isChecksum(text, this.screen)) return text;
    if (text.length > LONGEST_REMEMBERED) return this.#scan(text);
    const sight = this.#clean.see(text);
    if (sight === KEPT) return text;
    const masked = this.#scan(text);
    // Behind an escape may lie a value that is not known yet.
    if (sight === ALIKE && Object.is(masked, text) && !this.scanner.sawEscapes) this.#clean.keep(text);
    return masked;
  }

  /** Like `mask`, where a record has said that these parts are secret too. */
  maskWith(text: string, findings: readonly Finding[]): string {
    return this.mask(this.#replace(text, withoutOverlaps([...findings, ...this.#findWithKnown(text)]), 0));
  }

  /** Hides the known values alone. */
  maskKnown(text: string): string {
    try {
      return this.known.isIn(text) ? this.#replace(text, withoutOverlaps(this.known.find(text)), 0) : text;
    } catch (fault) {
      return this.failClosed(fault);
    }
  }

  /** What the built-in operators find, but for what is masked already. */
  spans(text: string): readonly SecretSpan[] {
    return this.#spansOf(text, this.known.isIn(text) ? this.#findWithKnown(text) : this.scanner.find(text));
  }

  /** The user's operators go first, but one that hid a part of a known value would leave the rest unknown. */
  #maskByAll(text: string): string {
    const mark = this.tally.length;
    const custom = this.maskCustom(text);
    if (custom === text || !this.known.isIn(text)) return this.maskBuiltIn(custom);
    const changes = changesOf(text, custom, this.maskValue, this.tally[mark]);
    const known = this.#spansOf(text, this.known.find(text));
    this.count(known.map(({ kind }) => kind));
    // A change that is more than a mask may have a known value inside it, and goes whole.
    const others = changes.map((change) =>
      change.replacement !== this.maskValue &&
      known.some(({ start, end }) => start < change.end && end > change.start)
        ? { ...change, replacement: this.maskValue }
        : change,
    );
    return this.maskBuiltIn(replaceSpans(text, withoutOverlaps([...known, ...others])));
  }

  #spansOf(text: string, findings: readonly Finding[]): SecretSpan[] {
    const spans: SecretSpan[] = [];
    for (const { start, end, kind, quote } of findings) {
      if (end - start <= this.maskValue.length && text.startsWith(this.maskValue, start)) continue;
      const secret = text.slice(start, end);
      const mask = this.maskFor(kind, secret);
      if (mask === secret || isKeyedHash(secret)) continue;
      if (!teachesNothing(kind)) this.lessons.note(secret);
      const mark = quote === undefined ? "" : text.slice(quote.start, quote.end);
      spans.push({ start, end, kind, replacement: mark + mask + mark });
    }
    return spans;
  }

  #scan(text: string): string {
    const findings = this.scanner.find(text);
    if (this.scanner.sawEscapes && this.known.isIn(text)) return this.#scanWithKnown(text);
    return findings.length === 0 ? text : this.#replace(text, findings, this.#rescans);
  }

  #scanWithKnown(text: string): string {
    return this.#replace(text, this.#findWithKnown(text), this.#rescans);
  }

  /** Both read the text as it was written, so that neither hides a part of what the other would find whole. */
  #findWithKnown(text: string): readonly Finding[] {
    return withoutOverlaps([...this.scanner.find(text), ...this.known.find(text)]);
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
