import { compilePattern } from "@hushlog/logger/internal/plugins";
import { type MaskFormat, parseMaskFormat } from "../formats/mask-format.js";
import { comparable } from "../options/names.js";
import { Settings } from "../options/settings.js";

export const PROFILE_SETTINGS =
  "Enabled Rules NamedFormatters|NamedFormatterDefintions|NamedFormatterDefinitions MaskJsonNumberEnabled MaskNestedKvpEnabled KeyKeyValueKeys SerializedKeys SerializedKeysCaseSensitive MaskJsonSerializedEnabled MaskXmlSerializedEnabled MaskJsonSerializedOnXmlAttributeEnabled MaskXmlSerializedOnXmlAttributeEnabled JsonMinLength XmlMinLength ValueMinLength MaskUrlEnabled UrlKeys UrlMaskingPatterns Description";
const FORMATTER_SETTINGS = "Name Format ValuePattern IgnoreCase Enabled Description RemoveNode";

/** Masks a value by the first formatter that fits it; undefined when none does. */
export type Formatting = (value: string) => string | null | undefined;

interface Matcher {
  readonly isPlain: boolean;
  matches(text: string): boolean;
}

interface Formatter {
  readonly fits: Matcher | undefined;
  readonly format: MaskFormat;
}

/** The formatters of the rule for a key. */
type Rules = (key: string) => readonly Formatter[] | undefined;

const RULE_SETTINGS = "KeyName IgnoreKeyCase Formatters Description";

/**
 * Finds the formatting of a key. Files merge key by key, so a rule of the overlay may inherit a `Name` or a
 * `ValuePattern` that disarms it, or stand behind another. So it is also read alone, and wins if it shows no more.
 */
export function readRules(profile: Settings, overlay?: unknown): (key: string) => Formatting | undefined {
  const named = readNamedFormatters(profile);
  const rules = profile
    .entries("Rules")
    .map(
      ([name, source]) =>
        [name, new Settings(source, `${profile.path}.Rules.${name}`, RULE_SETTINGS)] as const,
    );
  const merged = rulesOf(
    rules.map(([name, rule]) => {
      if (rule.get("Formatters") === undefined) throw rule.fault("Formatters", "is needed.");
      return [keyMatcher(name, rule), readFormatters(rule, named)];
    }),
  );
  const overlaid = new Settings(overlay, profile.path, PROFILE_SETTINGS).entries("Rules");
  const own = rulesOf(
    rules.flatMap(([name, rule]) => {
      const [, source] = overlaid.find(([other]) => other.toLowerCase() === name.toLowerCase()) ?? [];
      const formatters = readFormatters(
        wholeFormattersOf(new Settings(source, rule.path, RULE_SETTINGS)),
        named,
      );
      return formatters.length === 0 ? [] : [[keyMatcher(name, rule), formatters]];
    }),
  );
  return (key) => {
    const [usual, rivals] = [merged(key), own(key)];
    if (usual === undefined) return undefined;
    return (value) => stricter(rivals && fitting(rivals, value), fitting(usual, value), value)?.(value);
  };
}

function readNamedFormatters(profile: Settings): Map<string, Settings> {
  const named = new Map<string, Settings>();
  for (const [name, source] of profile.entries("NamedFormatters")) {
    const settings = new Settings(source, `${profile.path}.NamedFormatters.${name}`, FORMATTER_SETTINGS);
    if (settings.get("Format") !== undefined) readFormatter(settings);
    named.set(name.toLowerCase(), settings);
  }
  return named;
}

/** Rules with plain names are tried before patterns. */
function rulesOf(rules: [key: Matcher, formatters: Formatter[]][]): Rules {
  rules.sort(([a], [b]) => Number(b.isPlain) - Number(a.isPlain));
  return (key) => rules.find(([{ matches }]) => matches(key))?.[1];
}

function keyMatcher(name: string, rule: Settings): Matcher {
  const ignoresCase = rule.flag("IgnoreKeyCase", true);
  const keyName = rule.text("KeyName") ? rule : new Settings({ KeyName: name }, rule.path, "KeyName");
  const { isPlain, matches } = keyName.parsed("KeyName", (text) => matcher(text, ignoresCase));
  if (!isPlain) return { isPlain, matches };
  const plain = matcher(comparable(keyName.required("KeyName")), ignoresCase);
  return { isPlain, matches: (key) => plain.matches(comparable(key)) };
}

/** Leaves out an overlay's formatters that only adjust the one beneath them. A list may come keyed by index. */
function wholeFormattersOf(rule: Settings): Settings {
  const Formatters = Object.values(rule.get("Formatters") ?? []).filter((source) => {
    const own = new Settings(source, rule.path, FORMATTER_SETTINGS);
    return own.text("Name") || own.text("Format");
  });
  return new Settings({ Formatters }, rule.path, RULE_SETTINGS);
}

function fitting(formatters: readonly Formatter[], value: string): MaskFormat | undefined {
  return formatters.find(({ fits }) => fits === undefined || fits.matches(value))?.format;
}

/** The format that lets fewer characters through, and of two that are equal the first. */
function stricter(
  a: MaskFormat | undefined,
  b: MaskFormat | undefined,
  value: string,
): MaskFormat | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  const marked = value.replace(/[^@]/gu, "\0");
  const shownBy = (format: MaskFormat): number => (format(marked) ?? "").split("\0").length;
  return shownBy(a) <= shownBy(b) ? a : b;
}

function readFormatters(rule: Settings, named: ReadonlyMap<string, Settings>): Formatter[] {
  return rule
    .list("Formatters", (source, path) => {
      const own = new Settings(source, path, FORMATTER_SETTINGS);
      const name = own.text("Name");
      const settings = name ? named.get(name.toLowerCase()) : own;
      if (settings === undefined)
        throw own.fault("Name", `is "${name}", and no named formatter has that name.`);
      return own.flag("Enabled", true) && settings.flag("Enabled", true) ? [readFormatter(settings)] : [];
    })
    .flat();
}

function readFormatter(settings: Settings): Formatter {
  if (settings.flag("RemoveNode", false))
    throw settings.fault("RemoveNode", 'is not supported. Use the format "null".');
  const ignoresCase = settings.flag("IgnoreCase", false);
  return {
    format: settings.parsed("Format", parseMaskFormat),
    fits: settings.text("ValuePattern")
      ? settings.parsed("ValuePattern", (text) => matcher(text, ignoresCase))
      : undefined,
  };
}

function matcher(pattern: string, ignoresCase: boolean): Matcher {
  if (/[+*?[\]|().\\^$]/.test(pattern)) {
    const expression = compilePattern(pattern, ignoresCase ? "i" : "");
    return { isPlain: false, matches: (text) => expression.test(text) };
  }
  const lower = pattern.toLowerCase();
  return {
    isPlain: true,
    matches: (text) => (ignoresCase ? text.toLowerCase() === lower : text === pattern),
  };
}
