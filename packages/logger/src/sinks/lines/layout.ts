import type { Formatter } from "../../events/formatter.js";

/** The two ways to say what a line looks like. */
export interface Layout {
  readonly outputTemplate?: string | undefined;
  readonly formatter?: Formatter | undefined;
}

/** For set-up code. Neither may win silently, because the formatter may be the one that hides data. */
export function chosenFormatter({ formatter, outputTemplate }: Layout): Formatter | undefined {
  if (formatter === undefined) return undefined;
  if (outputTemplate !== undefined) throw new TypeError("Give either formatter or outputTemplate, not both.");
  if (typeof formatter?.format === "function") return formatter;
  throw new TypeError(
    "formatter must be an object with a format method, such as new CompactJsonFormatter().",
  );
}
