import { compilePattern } from "@hushlog/logger/internal/plugins";
import type { MaskingOperator } from "../options/masking-operator.js";

export const DEFAULT_MASK = "***MASKED***";

const GROUP_REFERENCE = /\$(?:\$|(\d\d?)|\{(\w+)\}|<(\w+)>)/g;

/** An operator that masks each match of a pattern. Extend it to override any of its four hooks. */
export class RegexMaskingOperator implements MaskingOperator {
  readonly #pattern: RegExp;

  /** `flags` are a `RegExp`'s. If the pattern has a group named `secret`, only that group is masked. */
  constructor(pattern: string | RegExp, flags: string = "") {
    if (!pattern) throw new TypeError("RegexMaskingOperator needs a pattern.");
    const compiled = typeof pattern === "string" ? compilePattern(pattern, flags) : withFlags(pattern, flags);
    const indices = compiled.source.includes("(?<secret>") ? "d" : "";
    this.#pattern = new RegExp(
      compiled.source,
      [...new Set(`g${indices}${compiled.flags}`.replace("y", ""))].join(""),
    );
  }

  mask(text: string, maskValue: string = DEFAULT_MASK): string {
    const input = this.preprocessInput(text);
    if (!this.shouldMaskInput(input)) return text;
    const masked = this.#replace(input, maskValue);
    const rest = masked ?? input;
    const decoded = rest.includes("%40") ? this.#replace(rest.replaceAll("%40", "@"), maskValue) : undefined;
    return decoded ?? masked ?? text;
  }

  /** Changes the text before it is searched. The change is kept only if something is masked. */
  protected preprocessInput(input: string): string {
    return input;
  }

  /** Return false to leave this text alone. */
  protected shouldMaskInput(_input: string): boolean {
    return true;
  }

  /** Return false to leave this match alone. */
  protected shouldMaskMatch(_match: RegExpExecArray): boolean {
    return true;
  }

  /** What replaces a match. The result may refer to groups: `$<name>`, `${name}` or `$1`. */
  protected preprocessMask(mask: string, _match: RegExpExecArray): string {
    return mask;
  }

  /** The matches in `input`, in order. */
  protected findMatches(input: string): Iterable<RegExpExecArray> {
    return input.search(this.#pattern) < 0 ? [] : input.matchAll(this.#pattern);
  }

  /** Undefined when nothing was masked. */
  #replace(input: string, maskValue: string): string | undefined {
    let masked: string | undefined;
    let copied = 0;
    for (const match of this.findMatches(input)) {
      const [start, end] = secretRange(match);
      if (start === end || !this.shouldMaskMatch(match)) continue;
      // The mask itself is literal: a `$0` in it must not put the secret back.
      const parts = this.preprocessMask(maskValue, match).split(maskValue);
      masked =
        (masked ?? "") +
        input.slice(copied, start) +
        parts.map((part) => expand(part, match)).join(maskValue);
      copied = end;
    }
    return masked === undefined ? undefined : masked + input.slice(copied);
  }
}

/** A `RegExp` stays what it is, unless it has escapes that only .NET gives a meaning. */
export function withFlags({ source, flags: own }: RegExp, flags: string): RegExp {
  const isForDotnet = !/[uv]/.test(own) && /(?<!\\)\\(?:[AzZ]|[pP]\{)/.test(source);
  const all = [...new Set(own + flags)].join("");
  return isForDotnet ? compilePattern(source, all) : new RegExp(source, all);
}

/** The group named `secret`, of which a pattern may have one in each alternative, or else the whole match. */
export function secretRange(match: RegExpExecArray): [start: number, end: number] {
  const groups = match.indices?.groups;
  const named =
    groups && Object.entries(groups).find(([name, range]) => range && /^secret(?:\$|$)/.test(name));
  return named?.[1] ?? [match.index, match.index + match[0].length];
}

function expand(replacement: string, match: RegExpExecArray): string {
  return replacement.replace(GROUP_REFERENCE, (reference, number, braced, angled) => {
    if (reference === "$$") return "$";
    const name: string = number ?? braced ?? angled;
    const groups = (/^\d/.test(name) ? match : (match.groups ?? {})) as Record<string, string | undefined>;
    return name in groups ? (groups[name] ?? "") : reference;
  });
}
