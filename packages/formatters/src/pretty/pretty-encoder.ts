import { Theme } from "@hushlog/logger";
import type { EventEncoder } from "@hushlog/logger/internal/formatting";
import { type ColorDepth, PLAIN, painters } from "@hushlog/logger/internal/themes";
import { paintEntry } from "./entry.js";
import { usualLineWriter } from "./usual-line.js";

export function prettyEncoder(theme: Theme | undefined, depth: ColorDepth): EventEncoder {
  const painterFor = painters(theme ?? anyBackground(depth), depth, "styled");
  if (depth > 0) {
    return (event, output) => {
      const painter = painterFor(event);
      output.writeText(painter.finish(paintEntry(event, painter)));
    };
  }
  const writeIfUsual = usualLineWriter();
  return (event, output) => {
    const start = output.length;
    if (writeIfUsual(event, output)) return;
    output.length = start;
    output.writeText(paintEntry(event, PLAIN));
  };
}

/** Mid-tones, which stand out from black and from white. Text keeps the terminal's own colour. */
function anyBackground(depth: ColorDepth): Theme {
  const code = (of256: string, of16: string): string => `\x1b[${depth === 4 ? of16 : of256}m`;
  const gray = code("38;5;244", "2");
  const violet = code("38;5;133", "35");
  return new Theme({
    SecondaryText: gray,
    TertiaryText: gray,
    Null: gray,
    Name: gray,
    Invalid: code("1;38;5;167", "1;31"),
    String: code("38;5;64", "32"),
    Number: violet,
    Boolean: violet,
    Scalar: code("38;5;31", "36"),
    LevelVerbose: gray,
    LevelDebug: code("1;38;5;244", "1;2"),
    LevelInformation: code("1;38;5;32", "1;36"),
    LevelWarning: code("1;38;5;166", "30;43"),
    LevelError: code("1;38;5;231;48;5;160", "1;97;41"),
    LevelFatal: code("1;38;5;231;48;5;90", "1;97;45"),
  });
}
