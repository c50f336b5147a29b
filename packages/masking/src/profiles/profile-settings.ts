import { compilePattern } from "@hushlog/logger/internal/plugins";
import { type MaskFormat, parseMaskFormat } from "../formats/mask-format.js";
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

/** Finds the formatting of a key. Rules with plain names are tried before patterns. */
export function readRules(profile: Settings): (key: string) => Formatting | undefined {
  const named = new Map<string, Settings>();
  for (const [name, source] of profile.entries("NamedFormatters")) {
    const settings = new Settings(source, `${profile.path}.NamedFormatters.${name}`, FORMATTER_SETTINGS);
    if (settings.get("Format") !== undefined) readFormatter(settings);
    named.set(name.toLowerCase(), settings);
  }
  const rules = profile
    .entries("Rules")
    .map(([name, source]) => {
      const rule = new Settings(
        source,
        `${profile.path}.Rules.${name}`,
        "KeyName IgnoreKeyCase Formatters Description",
      );
      const ignoresCase = rule.flag("IgnoreKeyCase", true);
      const keyName = rule.text("KeyName") ? rule : new Settings({ KeyName: name }, rule.path, "KeyName");
      return {
        key: keyName.parsed("KeyName", (text) => matcher(text, ignoresCase)),
        formatting: readFormatting(rule, named),
      };
    })
    .sort((a, b) => Number(b.key.isPlain) - Number(a.key.isPlain));
  return (key) => rules.find((rule) => rule.key.matches(key))?.formatting;
}

function readFormatting(rule: Settings, named: ReadonlyMap<string, Settings>): Formatting {
  if (rule.get("Formatters") === undefined) throw rule.fault("Formatters", "is needed.");
  const formatters = rule
    .list("Formatters", (source, path) => {
      const own = new Settings(source, path, FORMATTER_SETTINGS);
      const name = own.text("Name");
      const settings = name ? named.get(name.toLowerCase()) : own;
      if (settings === undefined)
        throw own.fault("Name", `is "${name}", and no named formatter has that name.`);
      return own.flag("Enabled", true) && settings.flag("Enabled", true) ? [readFormatter(settings)] : [];
    })
    .flat();
  return (value) => formatters.find(({ fits }) => fits === undefined || fits.matches(value))?.format(value);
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
