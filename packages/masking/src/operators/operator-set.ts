import { compilePattern } from "@hushlog/logger/internal/plugins";
import { parseMaskFormat } from "../formats/mask-format.js";
import type { MaskingOperator } from "../options/masking-operator.js";
import type { OperatorSettings } from "../options/options.js";
import { Settings } from "../options/settings.js";
import { decodeFully } from "../scanning/encodings.js";
import { BUILT_IN_NAMES, BUILT_IN_OPERATORS, type BuiltInName, findBuiltIn } from "./built-in.js";
import { keepCardEnds } from "./card-ends.js";
import type { CreditCardMaskingOperator } from "./extendable.js";
import { RegexMaskingOperator, secretRange, withFlags } from "./regex-masking-operator.js";

/** Makes an operator's own mask from the secret that it hides. */
export type OwnMask = (secret: string) => string;

export interface NamedOperator {
  readonly name: string;
  readonly operator: MaskingOperator;
}

export interface OperatorSet {
  /** The built-in operators in use. One without a mask of its own writes the mask value. */
  readonly builtIn: Map<string, OwnMask | undefined>;
  /** The user's own. They run first, so that one of them can refine what a built-in one would hide. */
  readonly custom: NamedOperator[];
}

export interface MaskSources {
  readonly maskValue: string;
  hash(): OwnMask;
}

export const OPERATOR_SETTINGS: unique symbol = Symbol.for("hushlog.operatorSettings");

/** What configuration makes of a built-in operator. An engine takes its settings, and scans for all at once. */
export interface ConfiguredOperator extends MaskingOperator {
  readonly [OPERATOR_SETTINGS]: OperatorSettings;
}

/** An inline pattern, whose mask is never searched for references to groups. */
class PatternOperator extends RegexMaskingOperator {
  constructor(
    pattern: RegExp,
    private readonly ownMask: OwnMask | undefined,
  ) {
    super(pattern);
  }

  protected override preprocessMask(mask: string, match: RegExpExecArray): string {
    const own = this.ownMask?.(match.input.slice(...secretRange(match)));
    return (
      own
        ?.split(mask)
        .map((part) => part.replaceAll("$", "$$$$"))
        .join(mask) ?? mask
    );
  }
}

export function readOperators(options: Settings, sources: MaskSources): OperatorSet {
  const set: OperatorSet = { builtIn: new Map(), custom: [] };
  if (options.get("operators") === undefined) addOperator(set, "Defaults", "", sources);
  else options.list("operators", (entry, path) => addOperator(set, entry, path, sources));
  return set;
}

const isRegExp = (value: unknown): value is RegExp =>
  typeof (value as RegExp | undefined)?.exec === "function";

function addOperator(set: OperatorSet, entry: unknown, path: string, sources: MaskSources): void {
  const configured = (entry as ConfiguredOperator | undefined)?.[OPERATOR_SETTINGS];
  if (configured === undefined && typeof (entry as MaskingOperator | undefined)?.mask === "function") {
    addCustom(set, entry as MaskingOperator, sources.maskValue);
    return;
  }
  if (typeof entry === "function") throw new TypeError(`${path} is a function or a class: give an instance.`);
  const source = typeof entry === "string" ? { name: entry } : isRegExp(entry) ? { pattern: entry } : entry;
  const settings = new Settings(
    configured ?? source,
    path,
    "name pattern ignoreCase maskValue format hash fullMask",
  );
  const pattern = settings.get("pattern");
  if (pattern === undefined) {
    addBuiltIn(set, settings, sources);
    return;
  }
  const flags = settings.flag("ignoreCase", false) ? "i" : "";
  const compiled = isRegExp(pattern)
    ? withFlags(pattern, flags)
    : settings.parsed("pattern", (text) => compilePattern(text, flags));
  const operator = new PatternOperator(compiled, readOwnMask(settings, sources));
  set.custom.push({ name: settings.text("name") ?? "Pattern", operator });
}

function addCustom(
  set: OperatorSet,
  operator: MaskingOperator & { name?: unknown },
  maskValue: string,
): void {
  const type: { name: string } | undefined = operator.constructor;
  if (Object.hasOwn(type ?? {}, "isCardOperator")) {
    // As a built-in operator it also sees numbers, and the card words that keys hold.
    set.builtIn.set(
      "CreditCard",
      (operator as CreditCardMaskingOperator).fullMask ? undefined : (card) => keepCardEnds(card, maskValue),
    );
    return;
  }
  const className = type?.name === "Object" ? undefined : type?.name;
  set.custom.push({
    operator,
    name: typeof operator.name === "string" ? operator.name : className || "Custom",
  });
}

function addBuiltIn(set: OperatorSet, settings: Settings, sources: MaskSources): void {
  const given = settings.text("name");
  if (given === undefined) throw new TypeError(`${settings.path} needs a name, a pattern or a mask method.`);
  const isDefaults = given.toLowerCase() === "defaults";
  const names = isDefaults
    ? BUILT_IN_NAMES.filter((name) => !BUILT_IN_OPERATORS[name].isOptIn)
    : [findBuiltIn(given)];
  for (const name of names) {
    if (name === undefined) {
      throw new TypeError(
        `${settings.path}: "${given}" is not an operator. Use Defaults, ${BUILT_IN_NAMES.join(", ")}.`,
      );
    }
    // Wherever `Defaults` is listed, an operator that is named keeps its own mask.
    if (!isDefaults || !set.builtIn.has(name)) set.builtIn.set(name, readOwnMask(settings, sources, name));
  }
}

function readOwnMask(settings: Settings, sources: MaskSources, name?: BuiltInName): OwnMask | undefined {
  const masks: OwnMask[] = [];
  const plain = name === undefined ? String : decodeFully;
  if (settings.get("maskValue") !== undefined) {
    const maskValue = settings.required("maskValue");
    masks.push(() => maskValue);
  }
  if (settings.get("format") !== undefined) {
    const format = settings.parsed("format", parseMaskFormat);
    masks.push((secret) => format(plain(secret)) ?? "");
  }
  if (settings.flag("hash", false)) {
    const hash = sources.hash();
    const normalize = (name && BUILT_IN_OPERATORS[name].normalize) ?? String;
    masks.push((secret) => hash(normalize(plain(secret))));
  }
  if (!settings.flag("fullMask", true)) masks.push((card) => keepCardEnds(card, sources.maskValue));
  if (masks.length > 1) throw new TypeError(`${settings.path} takes only one of maskValue, format and hash.`);
  return masks[0];
}
