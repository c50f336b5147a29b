import { configurationsSince } from "@hushlog/logger/internal/context";
import type { Engine } from "../engine/engine.js";
import { SECRET_KEYS } from "../keys/secret-keys.js";
import { learnableParts } from "../known/learnable.js";
import { spellingsOf } from "../known/spellings.js";
import { configurationSecrets, environmentSecrets } from "../learning/process-secrets.js";
import { createEngine } from "../profiles/create-engine.js";

/** The secrets of the environment and the configurations, as a text may spell them. A set never gives out its own. */
export function processSpellings(engine: Engine): string[] {
  const judge = engine.text.uses(SECRET_KEYS) ? engine : createEngine({ excludeProperties: engine.excluded });
  const configured = configurationsSince(0).flatMap((settings) => configurationSecrets(settings, judge));
  return [...environmentSecrets(judge), ...configured].flatMap(learnableParts).flatMap(spellingsOf);
}

/** The first offset from which the rest of the text is the start of a value, and not all of it. */
export function startOfUnfinished(text: string, values: readonly string[]): number {
  let start = text.length;
  for (const value of values) {
    let at = text.indexOf(value[0], text.length - value.length + 1);
    while (at >= 0 && at < start && !value.startsWith(text.slice(at))) at = text.indexOf(value[0], at + 1);
    if (at >= 0 && at < start) start = at;
  }
  return start;
}
