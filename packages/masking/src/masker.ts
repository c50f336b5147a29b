import { DEFAULT_CAPTURE, Snapshot } from "@hushlog/logger/internal/capture";
import { toPlainValue, type Value } from "@hushlog/logger/internal/values";
import { lineMaskerOn } from "./finder/line-masker.js";
import { learnerFor } from "./learning/learner.js";
import { valueMaskerFor } from "./learning/value-masker.js";
import type { MaskingOptions } from "./options/options.js";
import { createEngine } from "./profiles/create-engine.js";

/** Masks without a logger. No method changes its argument, and `mode` has no effect. */
export interface Masker {
  /** Applies the operators to a text. */
  maskText(text: string): string;
  /** A masked copy, as plain data: an instance or an error becomes an object, and a `Set` an array. */
  maskObject(value: unknown): unknown;
  /** Applies the profile's URL patterns, its rules to the query, and then the operators. */
  maskUrl(url: string | URL): string;
  /** What `value` becomes under `key`, or undefined if it stays as it is. */
  tryMask(key: string, value: unknown): unknown;
}

/** What `createMasker` returns. */
export interface FullMasker extends Masker {
  /**
   * Masks a line that another logger has written, as `hushlog mask` would: only the secrets change, and JSON
   * stays valid. It works detached, as pino's `hooks.streamWrite`.
   */
  maskLine(line: string): string;
}

/** A copy must not lose what a log event may. */
const WIDE_LIMITS = {
  ...DEFAULT_CAPTURE,
  maximumDepth: 200,
  maximumStringLength: 128 * 1024 * 1024,
  maximumCollectionCount: Number.MAX_SAFE_INTEGER,
  maximumErrorSize: Number.POSITIVE_INFINITY,
};

const capture = (value: unknown): Value => new Snapshot(WIDE_LIMITS).capture(value, "destructure");

/** Takes the options of `withSensitiveDataMasking`, and throws when they are not valid. */
export function createMasker(options?: MaskingOptions): FullMasker;
/** `ReturnType` reads the last signature, so any `Masker` can stand in for the result, as in a mock. */
export function createMasker(options?: MaskingOptions): Masker;
export function createMasker(options?: MaskingOptions): FullMasker {
  const engine = createEngine(options);
  const { text: masker, profile } = engine;
  const learner = learnerFor(engine);
  const mask = valueMaskerFor(engine, learner);
  let maskLine: FullMasker["maskLine"] | undefined;
  // Only loggers keep counts.
  const uncounted = <Result>(result: Result): Result => {
    masker.tally.length = 0;
    return result;
  };
  return {
    maskText: (text) => uncounted(mask(String(text), undefined) as string),
    maskObject: (value) => uncounted(toPlainValue(mask(capture(value), undefined))),
    maskUrl: (url) => uncounted(mask(profile?.maskUrl(String(url)) ?? String(url), undefined) as string),
    maskLine(line) {
      maskLine ??= lineMaskerOn(engine, learner, options);
      return uncounted(maskLine(String(line)));
    },
    tryMask(key, value) {
      const masked = mask(capture(value), engine.book.forKey(String(key)));
      return uncounted(masker.tally.length === 0 ? undefined : toPlainValue(masked));
    },
  };
}
