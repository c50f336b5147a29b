import { recordOf } from "../events/event-record.js";
import { type LevelSwitch, toLevelSwitch } from "../events/level-switch.js";
import { type LevelName, rankOf } from "../events/levels.js";
import { type Enricher, type Filter, type FinalEnricher, runEnrichers, runsLast } from "../events/stages.js";

/** Adds one property to every event. `destructure` captures it as `@` does. */
export function withProperty(name: string, value: unknown, destructure: boolean = false): Enricher {
  if (typeof name !== "string" || name === "") throw new TypeError("withProperty needs a property name.");
  return { enrich: (_event, add) => add(name, value, destructure) };
}

/** Applies `enrichers` only to events at `level` or above. */
export function atLevel(level: LevelName | LevelSwitch, ...enrichers: Enricher[]): Enricher {
  const levelSwitch = toLevelSwitch(level);
  return conditionalEnricher((event) => recordOf(event).rank >= rankOf(levelSwitch.minimumLevel), enrichers);
}

/** Applies `enrichers` only to the events that `applies` accepts. */
export function conditionalEnricher(applies: Filter["isEnabled"], enrichers: readonly Enricher[]): Enricher {
  const conditional: Enricher = {
    enrich(event, add) {
      if (applies(event)) runEnrichers(enrichers, event, add);
    },
  };
  return enrichers.some(runsLast) ? ({ ...conditional, runsLast: true } as FinalEnricher) : conditional;
}
