import type { Plugin } from "@hushlog/logger";

/** A table of a plugin. */
export type Kind = keyof Plugin;

/** What a place in the configuration asks for. */
export interface Role {
  readonly kind: Kind;
  /** With its article, for messages. */
  readonly noun: string;
  /** What a user's own object must have. */
  readonly method?: string;
  /** Among values: the word in `provides`. */
  readonly provides?: string;
}

/** By the word of `ArgumentSchema.resolve`. */
export const ROLES = {
  sink: { kind: "sinks", noun: "a sink", method: "emit" },
  enricher: { kind: "enrichers", noun: "an enricher", method: "enrich" },
  filter: { kind: "filters", noun: "a filter", method: "isEnabled" },
  policy: { kind: "destructuringPolicies", noun: "a destructuring policy", method: "tryDestructure" },
  formatter: { kind: "formatters", noun: "a formatter", method: "format" },
  maskingOperator: { kind: "maskingOperators", noun: "a masking operator", method: "mask" },
} as const satisfies Record<string, Role>;

export const KINDS: readonly Kind[] = [
  "sinks",
  "enrichers",
  "filters",
  "filterSwitches",
  "destructuringPolicies",
  "formatters",
  "maskingOperators",
  "values",
];

export function roleOf(word: string): Role {
  if (Object.hasOwn(ROLES, word)) return ROLES[word as keyof typeof ROLES];
  return { kind: "values", noun: nounFor(word), provides: word };
}

/** `rollingInterval` gives `a rolling interval`. */
export function nounFor(identifier: string): string {
  const words = identifier.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  return `${/^[aeio]/.test(words) ? "an" : "a"} ${words}`;
}
