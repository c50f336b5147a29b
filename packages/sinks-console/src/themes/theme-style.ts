import type { StyleDescription, ThemeColor } from "@hushlog/logger";
import { styleCodes } from "@hushlog/logger/internal/themes";

/** A style that is built step by step. Each method returns a new one, and a bad colour throws. */
export class ThemeStyleBuilder {
  constructor(
    /** The escape codes so far. */
    readonly codes: string,
  ) {}

  /** Sets the colour of the text. */
  foreground(color: ThemeColor): ThemeStyleBuilder {
    return this.#with({ foreground: color ?? String(color) });
  }

  /** Sets the colour behind the text. */
  background(color: ThemeColor): ThemeStyleBuilder {
    return this.#with({ background: color ?? String(color) });
  }

  /** Sets both colours. */
  style(foreground: ThemeColor, background: ThemeColor): ThemeStyleBuilder {
    return this.foreground(foreground).background(background);
  }

  /** Makes the text heavy. */
  bold(): ThemeStyleBuilder {
    return this.#with({ bold: true });
  }

  /** Makes the text faint. */
  dim(): ThemeStyleBuilder {
    return this.#with({ dim: true });
  }

  /** Slants the text. */
  italic(): ThemeStyleBuilder {
    return this.#with({ italic: true });
  }

  /** Draws a line under the text. */
  underline(): ThemeStyleBuilder {
    return this.#with({ underline: true });
  }

  /** Makes the text blink. */
  blink(): ThemeStyleBuilder {
    return this.#with({ blink: true });
  }

  /** Swaps the two colours. */
  reverse(): ThemeStyleBuilder {
    return this.#with({ reverse: true });
  }

  /** Makes the text invisible; it is still in the output. */
  hidden(): ThemeStyleBuilder {
    return this.#with({ hidden: true });
  }

  /** Draws a line through the text. */
  strikethrough(): ThemeStyleBuilder {
    return this.#with({ strikethrough: true });
  }

  /** The escape codes, so that a style can stand in a string. */
  toString(): string {
    return this.codes;
  }

  #with(change: StyleDescription): ThemeStyleBuilder {
    return new ThemeStyleBuilder(this.codes + styleCodes(change));
  }
}

/** The empty style, to build on: `ThemeStyle.foreground("Gold").bold()`. */
export const ThemeStyle: ThemeStyleBuilder = new ThemeStyleBuilder("");
