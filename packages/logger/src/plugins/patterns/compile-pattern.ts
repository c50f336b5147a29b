import { parsePattern } from "./parse-pattern.js";
import { RegExpWriter } from "./regexp-writer.js";

/**
 * A pattern from configuration as a `RegExp`, or a `SyntaxError` that does not quote it. Groups keep
 * their names. JavaScript lets no two share one, so a repeat gets a suffix: `secret`, `secret$2`.
 */
export function compilePattern(source: string, flags: string): RegExp {
  // The `v` flag has a syntax of its own, which only code can ask for.
  if (flags.includes("v")) return new RegExp(source, [...new Set(flags)].join(""));
  const fail = (problem: string): never => {
    throw new SyntaxError(`Invalid regular expression: it ${problem}.`);
  };
  const parsed = parsePattern(source, {
    options: flags.replace(/[^ims]/g, ""),
    favoursJavaScript: true,
    fail,
  });
  return new RegExpWriter(parsed, fail).toRegExp(flags.replace(/[ims]/g, ""));
}
