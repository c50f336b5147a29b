import { isScalar, isSequence, stringOf } from "@hushlog/logger/internal/values";
import { formatScalar } from "../evaluation/built-in-scalars.js";
import type { Compiler } from "../evaluation/compiler.js";
import { type Result, textOf } from "../evaluation/results.js";
import { countOf } from "../numbers/numeric-values.js";
import { foldCase } from "../patterns/fold-case.js";
import { likeMatcher } from "../patterns/like.js";
import { regexSearcher } from "../patterns/regex.js";
import { ANY_NUMBER, binary, type Definition, type Definitions, listed, unary } from "./definition.js";

/** `Replace` can multiply the lengths of two logged strings. */
const LONGEST_REPLACED = 8 * 1024 * 1024;

export const TEXT_FUNCTIONS: Definitions = {
  Contains: search((text, part) => text.includes(part)),
  StartsWith: search((text, part) => text.startsWith(part)),
  EndsWith: search((text, part) => text.endsWith(part)),
  IndexOf: search((text, part) => text.indexOf(part)),
  LastIndexOf: search((text, part) => text.lastIndexOf(part)),
  Length: unary((value) => (isSequence(value) ? value : textOf(value))?.length),
  Substring: listed([2, 3], substring),
  Concat: listed(ANY_NUMBER, (values) => (values.length < 2 ? values[0] : textsOf(values)?.join(""))),
  Replace: listed([3, 3], replace),
  ToString: listed([1, 2], toText),
  like: matching(likeMatcher),
  IndexOfMatch: matching(regexSearcher),
  IsMatch: matching((...settings) => {
    const indexIn = regexSearcher(...settings);
    return (text) => indexIn(text) >= 0;
  }),
};

function search(find: (text: string, part: string) => Result): Definition {
  return binary((left, right, ignoreCase) => {
    const text = textOf(left);
    const part = textOf(right);
    if (text === undefined || part === undefined) return undefined;
    return ignoreCase ? find(foldCase(text), foldCase(part)) : find(text, part);
  });
}

/** The pattern must be a literal, so that it is compiled once and a logged value never becomes one. */
function matching(
  prepare: (
    pattern: string,
    ignoreCase: boolean,
    fail: (problem: string) => never,
  ) => (text: string) => Result,
): Definition {
  return {
    arity: [2, 2],
    compile([subject], { name, operands: [, pattern], ignoreCase = false }, compiler) {
      if (typeof pattern.value !== "string") {
        compiler.warn(`${name} is always undefined unless its pattern is a string literal.`);
        return () => undefined;
      }
      const match = prepare(pattern.value, ignoreCase, (problem) =>
        compiler.source.fail(`this regular expression ${problem}.`, pattern.at),
      );
      return (event, locals) => {
        const text = stringOf(subject(event, locals));
        return text === undefined ? undefined : match(text);
      };
    },
  };
}

function textsOf(values: readonly Result[]): string[] | undefined {
  const texts = values.map(textOf);
  return texts.every((text) => text !== undefined) ? texts : undefined;
}

function substring([value, from, count]: readonly Result[]): Result {
  const text = textOf(value);
  const start = countOf(from);
  if (text === undefined || start === undefined || start >= text.length) return undefined;
  const length = count === undefined ? text.length : countOf(count);
  return length === undefined ? undefined : text.slice(start, start + length);
}

function replace(values: readonly Result[], ignoreCase: boolean): Result {
  const [text, part, replacement] = textsOf(values) ?? [];
  if (!part) return undefined;
  const kept = ignoreCase ? foldCase(text).split(foldCase(part)) : text.split(part);
  if ((kept.length - 1) * replacement.length > LONGEST_REPLACED) return undefined;
  let at = 0;
  return kept
    .map(({ length }) => {
      const original = text.slice(at, at + length);
      at += length + part.length;
      return original;
    })
    .join(replacement);
}

function toText(
  [value, format = null]: readonly Result[],
  _ignoreCase: boolean,
  { scalars }: Compiler,
): Result {
  const formatText = textOf(format);
  if (value === undefined || value === null || !isScalar(value)) return undefined;
  return format === null || formatText !== undefined ? formatScalar(value, formatText, scalars) : undefined;
}
