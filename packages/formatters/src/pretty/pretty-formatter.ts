import type { Formatter, Theme } from "@hushlog/logger";
import { EncodingFormatter, formatterOf } from "@hushlog/logger/internal/formatting";
import {
  type ColorDepth,
  colorDepth,
  FOR_STREAM,
  type StandardStream,
} from "@hushlog/logger/internal/themes";
import { prettyEncoder } from "./pretty-encoder.js";

/** Options of `PrettyFormatter`. */
export interface PrettyFormatterOptions {
  /** The colours. The default reads well on a dark and on a light background. */
  readonly theme?: Theme | undefined;
  /** True writes colour codes to a pipe or a file too, and false writes none. Without it, a terminal gets them. */
  readonly color?: boolean | undefined;
}

/** Writes events for people: every property, big objects on several lines, and errors with their causes. */
export class PrettyFormatter extends EncodingFormatter {
  constructor(options: PrettyFormatterOptions = {}) {
    super(prettyEncoder(options.theme, depthFor(undefined, options)));
    // A subclass with its own `format` must be heard.
    if (this.format !== PrettyFormatter.prototype.format) return;
    Object.defineProperty(this, FOR_STREAM, {
      value: (stream: StandardStream) => prettyFormatter(options.theme, depthFor(stream, options)),
    });
  }
}

/** `Pretty` in as much colour as `depth` allows, wherever it writes. */
export function prettyFormatter(theme: Theme | undefined, depth: ColorDepth): Formatter {
  return formatterOf(prettyEncoder(theme, depth));
}

function depthFor(stream: StandardStream | undefined, { color }: PrettyFormatterOptions): ColorDepth {
  return color === false ? 0 : colorDepth(stream, color);
}
