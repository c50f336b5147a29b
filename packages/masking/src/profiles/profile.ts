import { OVERLAY } from "@hushlog/logger/internal/plugins";
import { type CutText, isScalar, MaskedText, type Value } from "@hushlog/logger/internal/values";
import type { Engine } from "../engine/engine.js";
import { deepRule, either, isMasked, isNumeric, type KeyRule, textOf } from "../engine/key-rule.js";
import type { DocumentKinds, ProfileRules } from "../engine/profile-rules.js";
import { comparable } from "../options/names.js";
import { Settings } from "../options/settings.js";
import { replaceSpans } from "../scanning/span.js";
import { JsonSpans } from "../spans/document-spans.js";
import { isJson, opensLikeJson, readJson } from "../spans/json-tree.js";
import { maskingSectionOf, readProfileFile } from "./profile-file.js";
import { type Formatting, PROFILE_SETTINGS, readRules } from "./profile-settings.js";
import { maskUrl, readUrlPatterns } from "./urls.js";
import { maskXml, type XmlRules } from "./xml.js";

const PROFILE = "Profile";
/** Documents inside documents, beyond which the value is replaced whole. */
const DEEPEST_DOCUMENT = 8;

/** Undefined when there is no profile, or it is switched off. Throws when it is not valid. */
export function readProfile(source: unknown, engine: Engine): Profile | undefined {
  const section = typeof source === "string" ? readProfileFile(source) : (maskingSectionOf(source) ?? source);
  const settings = new Settings(section, "options.profile", PROFILE_SETTINGS);
  const profile = new Profile(settings, engine, Object(section)[OVERLAY]);
  return settings.flag("Enabled", true) ? profile : undefined;
}

/** A masking profile, as rules for the engine. */
export class Profile implements ProfileRules, XmlRules {
  readonly pairKeys: readonly (readonly [string, string])[];
  readonly #engine: Engine;
  readonly #formattingFor: (key: string) => Formatting | undefined;
  readonly #urlPatterns: readonly RegExp[];
  readonly #isUrlKey: (key: string) => boolean;
  readonly #isSerializedKey: (key: string) => boolean;
  readonly #masksNumbers: boolean;
  readonly #inValues: DocumentKinds;
  readonly #inAttributes: DocumentKinds;
  readonly #shortest: { readonly json: number; readonly xml: number };
  #depth = 0;

  constructor(settings: Settings, engine: Engine, overlay?: unknown) {
    const fold = settings.flag("SerializedKeysCaseSensitive", false)
      ? String
      : (key: string) => key.toLowerCase();
    const among = (name: string): ((key: string) => boolean) => {
      const keys = new Set(settings.names(name).map((key) => fold(comparable(key))));
      return (key) => keys.has(fold(comparable(key)));
    };
    const ownPairs = settings.list("KeyKeyValueKeys", (source, path): [string, string] => {
      const pair = new Settings(source, path, "KeyKeyName ValueKeyName");
      return [pair.required("KeyKeyName").trim(), pair.required("ValueKeyName").trim()];
    });
    settings.integer("ValueMinLength", 3);
    this.pairKeys = settings.flag("MaskNestedKvpEnabled", false)
      ? [["Key", "Value"], ["key", "value"], ...ownPairs]
      : [];
    this.#engine = engine;
    this.#formattingFor = readRules(settings, overlay);
    this.#urlPatterns = readUrlPatterns(settings);
    this.#isUrlKey = settings.flag("MaskUrlEnabled", false) ? among("UrlKeys") : () => false;
    this.#isSerializedKey = among("SerializedKeys");
    this.#masksNumbers = settings.flag("MaskJsonNumberEnabled", false);
    this.#inValues = {
      json: settings.flag("MaskJsonSerializedEnabled", true),
      xml: settings.flag("MaskXmlSerializedEnabled", false),
    };
    this.#inAttributes = {
      json: settings.flag("MaskJsonSerializedOnXmlAttributeEnabled", false),
      xml: settings.flag("MaskXmlSerializedOnXmlAttributeEnabled", false),
    };
    this.#shortest = {
      json: settings.integer("JsonMinLength", 10),
      xml: settings.integer("XmlMinLength", 15),
    };
  }

  ruleFor(key: string): KeyRule | undefined {
    const formatting = this.#formattingFor(key);
    const url = this.#isUrlKey(key) ? this.urlRule() : undefined;
    const document = this.#isSerializedKey(key) ? this.documentRule(this.#inValues) : undefined;
    return either(formatting && deepRule((value) => this.#format(formatting, value)), either(url, document));
  }

  urlRule(): KeyRule {
    return this.#textRule((text) => this.#url(text));
  }

  /** Reads a string as JSON, which it turns into a structure, or as XML. */
  documentRule(kinds: DocumentKinds): KeyRule {
    return this.#textRule((text) => {
      if (!kinds.json || !this.#mayBeJson(text) || !isJson(text)) return this.#document(text, kinds);
      return this.#deeper(() => ({ parsed: this.#engine.mask(readJson(text)[0].value, undefined) }));
    });
  }

  maskUrl(url: string): string {
    return maskUrl(url, this.#urlPatterns, (name, value) => this.#formatText([name], value));
  }

  maskText(names: readonly string[], text: string, isAttribute: boolean): string | undefined {
    const formatted = this.#formatText(names, text);
    if (formatted !== undefined) return formatted;
    const nearest = names.slice(0, 2);
    if (nearest.some(this.#isUrlKey)) return this.#url(text);
    return nearest.some(this.#isSerializedKey)
      ? this.#document(text, isAttribute ? this.#inAttributes : this.#inValues)
      : undefined;
  }

  #format(formatting: Formatting, value: Value): Value | undefined {
    if (value === null || isMasked(value)) return value;
    if (!isScalar(value) || (isNumeric(value) && !this.#masksNumbers)) return undefined;
    const masked = formatting(textOf(value));
    if (masked === undefined || masked === value) return masked;
    this.#engine.text.tally.push(PROFILE);
    return masked === null ? null : new MaskedText(masked);
  }

  #formatText(names: readonly string[], text: string): string | undefined {
    for (const name of names) {
      const masked = this.#formattingFor(name)?.(text);
      if (masked === undefined) continue;
      this.#engine.text.tally.push(PROFILE);
      return masked ?? "";
    }
    return undefined;
  }

  /** A rule for strings, whose result the operators still see. */
  #textRule(mask: (text: string) => string | { parsed: Value } | undefined): KeyRule {
    return {
      apply: (value) => {
        const kind = typeof value === "string" ? "string" : (value as CutText | null)?.kind;
        if (kind !== "string" && kind !== "cut" && kind !== "literal") return undefined;
        // What a cut string shows is masked on the evidence of what lies past the cut.
        const text = textOf(kind === "cut" ? this.#engine.mask(value, undefined) : value);
        const masked = mask(text);
        if (typeof masked === "object") return masked.parsed;
        if (masked === undefined || masked === text) return undefined;
        return kind === "cut" ? masked : this.#engine.mask(masked, undefined);
      },
    };
  }

  #url(text: string): string | undefined {
    const masked = this.maskUrl(text);
    return masked === text ? undefined : masked;
  }

  #mayBeJson(text: string): boolean {
    return text.length >= this.#shortest.json && opensLikeJson(text);
  }

  /** Masks a document as text, which works on one that is cut off too. */
  #document(text: string, { json, xml }: DocumentKinds): string | undefined {
    if (json && this.#mayBeJson(text)) {
      const collector = new JsonSpans(this.#engine);
      for (const node of readJson(text)) this.#deeper(() => collector.visit(node, undefined));
      this.#engine.text.count(collector.spans.map(({ kind }) => kind));
      return replaceSpans(text, collector.spans);
    }
    const isXml = xml && text.length >= this.#shortest.xml && /^\s*<[?!a-z_]/i.test(text);
    return isXml ? this.#deeper(() => maskXml(text, this)) : undefined;
  }

  #deeper<Result>(read: () => Result): Result {
    if (this.#depth >= DEEPEST_DOCUMENT) throw new RangeError("Documents are nested too deeply.");
    this.#depth++;
    try {
      return read();
    } finally {
      this.#depth--;
    }
  }
}
