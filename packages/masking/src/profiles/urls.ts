import { compilePattern } from "@hushlog/logger/internal/plugins";
import { Settings } from "../options/settings.js";
import { decode, PERCENT } from "../scanning/encodings.js";
import { replaceSpans, withoutOverlaps } from "../scanning/span.js";

/** The masked value of a parameter or a group, or undefined to leave it as it is. */
export type MaskNamed = (name: string, value: string) => string | undefined;

const PARAMETER = /(?<=^|[?&#])([^?&#=]*)=([^&#]*)/g;

export function readUrlPatterns(profile: Settings): RegExp[] {
  return profile
    .list("UrlMaskingPatterns", (source, path) => {
      const settings = new Settings(source, path, "Pattern IgnoreCase Enabled Description");
      const flags = settings.flag("IgnoreCase", true) ? "dgi" : "dg";
      const pattern = settings.parsed("Pattern", (text) => compilePattern(text, flags));
      return settings.flag("Enabled", true) ? [pattern] : [];
    })
    .flat();
}

const decoded = (text: string): string => decode(text, PERCENT)?.text ?? text;

/** Masks the named groups of `patterns`, then the query. Everything else keeps its bytes. */
export function maskUrl(url: string, patterns: readonly RegExp[], maskNamed: MaskNamed): string {
  const spans: { start: number; end: number; replacement: string }[] = [];
  const add = (start: number, end: number, masked: string | undefined): void => {
    // What a mask keeps of a decoded value must not read as the URL's own syntax.
    if (masked !== undefined)
      spans.push({ start, end, replacement: masked.replace(/[&#\r\n]/g, encodeURIComponent) });
  };
  for (const pattern of patterns) {
    for (const match of url.matchAll(pattern)) {
      for (const [group, range] of Object.entries(match.indices?.groups ?? {})) {
        if (range !== undefined) add(...range, maskNamed(group.split("$")[0], url.slice(...range)));
      }
    }
  }
  for (const { 0: whole, 1: name, 2: value, index } of url.matchAll(PARAMETER)) {
    const end = index + whole.length;
    add(end - value.length, end, maskNamed(decoded(name), decoded(value.replaceAll("+", " "))));
  }
  return replaceSpans(url, withoutOverlaps(spans));
}
