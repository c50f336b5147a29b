import type { Engine } from "../engine/engine.js";
import { type Learner, learnerFor } from "../learning/learner.js";
import type { MaskingOptions } from "../options/options.js";
import { createEngine } from "../profiles/create-engine.js";
import { UNEXAMINED } from "../scanning/scanner.js";
import { replaceSpans, type SecretSpan } from "../scanning/span.js";
import { textSpans } from "../spans/document-spans.js";
import { isJson, opensLikeJson, readJson } from "../spans/json-tree.js";
import { TemplatePlanner } from "../stage/template-plan.js";
import { EventSpans } from "./event-spans.js";
import { KnownCandidates } from "./known-candidates.js";
import { processSpellings, startOfUnfinished } from "./unfinished-values.js";

/** Says where the secrets in existing logs are. Spans come in order and never overlap. */
export interface SecretFinder {
  /** Reads a line of JSON as JSON, so that key rules apply and it stays valid; any other as text. */
  findInLine(line: string): readonly SecretSpan[];
  findInText(text: string): readonly SecretSpan[];
  /** An offset in the first line, from `from` on, that may hold a secret; or -1. */
  nextCandidate(chunk: string, from: number): number;
  /** Where the text's end starts to spell a secret of the environment or configuration; its length if nowhere. */
  startOfUnfinished(text: string): number;
}

export function createSecretFinder(options?: MaskingOptions): SecretFinder {
  const engine = createEngine(options);
  return secretFinderOn(engine, learnerFor(engine));
}

/** For an engine that has other users, who must share its one learner. */
export function secretFinderOn(engine: Engine, learner: Learner | undefined): SecretFinder {
  const { scanner, known, hasCustomOperators } = engine.text;
  const candidates = new KnownCandidates(engine.text);
  const templates = new TemplatePlanner(engine);
  let openings: readonly string[] | undefined;
  const needsEveryJsonLine = hasCustomOperators || engine.book.hasOwnRules;

  function findInLine(line: string): readonly SecretSpan[] {
    if (!opensLikeJson(line)) return textSpans(line, engine);
    try {
      // Reading JSON costs far more than a scan, and most lines have no key or text that calls for it.
      if (!needsEveryJsonLine && !scanner.isSuspect(line) && !known.isIn(line)) return [];
      if (!isJson(line)) return textSpans(line, engine);
      const [event] = readJson(line);
      const collector = new EventSpans(engine, templates, event);
      collector.visit(event, undefined);
      return collector.spans;
    } catch (fault) {
      const replacement = JSON.stringify(engine.text.failClosed(fault));
      return [{ start: 0, end: line.trimEnd().length, kind: UNEXAMINED, replacement }];
    } finally {
      engine.text.tally.length = 0;
    }
  }

  /** A line is an event: what is hidden in one place of it is hidden in the others. */
  function findEverywhere(
    text: string,
    find: (text: string) => readonly SecretSpan[],
  ): readonly SecretSpan[] {
    learner?.refresh();
    const spans = find(text);
    const hidden = learner?.takeHidden();
    if (learner === undefined || hidden === undefined) return spans;
    const rest = replaceSpans(text, spans);
    if (!hidden.mayBeIn(rest) || textSpans(rest, learner.echoEngine(hidden.values)).length === 0)
      return spans;
    const all = known.with(hidden.values, () => find(text));
    learner.takeHidden();
    return all;
  }

  const findInText = (text: string): readonly SecretSpan[] => textSpans(text, engine);

  return {
    findInLine: (line) => findEverywhere(line, findInLine),
    findInText: (text) => findEverywhere(text, findInText),
    nextCandidate(chunk, from) {
      if (needsEveryJsonLine) return from < chunk.length ? from : -1;
      learner?.refresh();
      return candidates.next(chunk, from);
    },
    startOfUnfinished(text) {
      openings ??= learner === undefined ? [] : processSpellings(engine);
      return startOfUnfinished(text, openings);
    },
  };
}
