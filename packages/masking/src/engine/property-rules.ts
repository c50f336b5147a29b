import { isScalar, isSequence, MaskedText, stringOf, type Value } from "@hushlog/logger/internal/values";
import { charactersOf, showEnds } from "../formats/mask-format.js";
import { isKeyedHash } from "../operators/keyed-hash.js";
import type { MaskSources } from "../operators/operator-set.js";
import { comparable } from "../options/names.js";
import { Settings } from "../options/settings.js";
import { isMasked, type KeyRule, textOf } from "./key-rule.js";

/** A rule, and the lower-case property names that it is for. */
export interface PropertyRule {
  matches(name: string): boolean;
  readonly rule: KeyRule;
}

export const EXCLUDED: KeyRule = { apply: (value) => value };

/** `ExcludeProperties` and then `MaskProperties`; the first that matches decides. */
export function readPropertyRules(options: Settings, sources: MaskSources, tally: string[]): PropertyRule[] {
  return [
    ...options.names("excludeProperties").map((name) => ({ matches: matcher(name, false), rule: EXCLUDED })),
    ...options.list("maskProperties", (entry, path) => {
      const property = new Settings(
        typeof entry === "string" ? { name: entry } : entry,
        path,
        "name options",
      );
      const names = "showFirst showLast preserveLength wildcardMatch hash";
      const settings = new Settings(property.get("options"), `${path}.options`, names);
      return {
        matches: matcher(property.required("name"), settings.flag("wildcardMatch", false)),
        rule: maskingRule(readPartialMask(settings, sources), sources.maskValue, tally),
      };
    }),
  ];
}

function matcher(pattern: string, hasWildcards: boolean): (name: string) => boolean {
  const wanted = comparable(pattern).toLowerCase();
  if (!hasWildcards) return (name) => comparable(name) === wanted;
  const escaped = wanted.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replace(/\*+/g, "[^]*");
  const wildcard = new RegExp(`^${escaped}$`);
  return (name) => wildcard.test(comparable(name));
}

/** Undefined from a partial mask means that the whole value is hidden. */
type PartialMask = (value: Value) => string | undefined;

function maskingRule(partial: PartialMask | undefined, maskValue: string, tally: string[]): KeyRule {
  return {
    apply(value) {
      if (isMasked(value) || value === maskValue) return value;
      if (partial !== undefined && isSequence(value)) return undefined;
      const masked = partial?.(value);
      if (masked === value) return value;
      tally.push("MaskProperties");
      return masked === undefined ? maskValue : new MaskedText(masked);
    },
  };
}

function readPartialMask(settings: Settings, sources: MaskSources): PartialMask | undefined {
  // .NET writes -1 for a count that is not set.
  const [first, last] = [settings.integer("showFirst", -1), settings.integer("showLast", -1)].map((count) =>
    Math.max(0, count),
  );
  const preservesLength = settings.flag("preserveLength", true);
  const showsEnds = first + last > 0;
  if (settings.flag("hash", false)) {
    if (showsEnds) throw settings.fault("hash", "cannot go with showFirst or showLast.");
    const hash = sources.hash();
    return (value) => {
      const text = value !== null && isScalar(value) ? textOf(value) : undefined;
      return text === undefined || isKeyedHash(text) ? text : hash(text);
    };
  }
  if (!showsEnds) return undefined;
  return (value) => {
    const characters = charactersOf(stringOf(value) ?? "");
    const { length } = characters;
    if (first > 0 && last > 0 && first + last >= length) {
      return length < 3 ? undefined : showEnds(characters, 1, "***", length > 3 ? 1 : 0);
    }
    if (length < 2) return undefined;
    const [left, right] = first + last < length ? [first, last] : [Math.sign(first), Math.sign(last)];
    return showEnds(characters, left, "*".repeat(preservesLength ? length - left - right : 3), right);
  };
}
