import type { KeyRule } from "./key-rule.js";

/** Which kinds of document are read, in one kind of place. */
export interface DocumentKinds {
  readonly json: boolean;
  readonly xml: boolean;
}

/** What a masking profile gives the engine and those who drive it. */
export interface ProfileRules {
  readonly pairKeys: readonly (readonly [string, string])[];
  ruleFor(key: string): KeyRule | undefined;
  urlRule(): KeyRule;
  documentRule(kinds: DocumentKinds): KeyRule;
  maskUrl(url: string): string;
}
