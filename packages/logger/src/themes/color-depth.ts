import type { Formatter } from "../events/formatter.js";
import { builtin, environment, nodeProcess } from "../runtime/host.js";

/** Bits of colour: none, 16 colours, 256, or true colour. */
export type ColorDepth = 0 | 4 | 8 | 24;

/** The file descriptor of stdout or stderr. */
export type StandardStream = 1 | 2;

/** A formatter with this method gives the console sink a version of itself that suits each stream. */
export const FOR_STREAM: unique symbol = Symbol.for("hushlog.forStream");

export function formatterForStream(formatter: Formatter, stream: StandardStream): Formatter {
  return (
    (formatter as { [FOR_STREAM]?(stream: StandardStream): Formatter })[FOR_STREAM]?.(stream) ?? formatter
  );
}

/** `FORCE_COLOR` as Node reads it; any value but these and `true` turns colour off. */
const FORCED_DEPTHS: Record<string, ColorDepth> = { 1: 4, 2: 8, 3: 24 };

/** How much colour to write to a stream. Without a stream, as for a file, only when asked. */
export function colorDepth(stream: StandardStream | undefined, applyWhenRedirected = false): ColorDepth {
  if (stream === undefined && !applyWhenRedirected) return 0;
  const { FORCE_COLOR: forced, NO_COLOR: refused } = environment();
  if (forced === "true") return terminalDepth() || 4;
  if (forced) return Object.hasOwn(FORCED_DEPTHS, forced) ? FORCED_DEPTHS[forced] : 0;
  if (refused) return 0;
  if (stream !== undefined && isTerminal(stream)) return terminalDepth() || (applyWhenRedirected ? 4 : 0);
  if (!applyWhenRedirected) return 0;
  // Who reads a pipe is unknown. Only true colour is given up, and only if a terminal is named that lacks it.
  const depth = environment().TERM ? terminalDepth() : 0;
  return depth === 4 || depth === 8 ? 8 : 24;
}

export function isTerminal(stream: StandardStream): boolean {
  try {
    // Loading `tty` takes milliseconds, which a pipe or a file need not pay.
    const stats = builtin("node:fs")?.fstatSync(stream);
    return (
      stats !== undefined &&
      !stats.isFile() &&
      !stats.isFIFO() &&
      !stats.isSocket() &&
      builtin("node:tty")?.isatty(stream) === true
    );
  } catch {
    return false;
  }
}

function terminalDepth(): ColorDepth {
  const { TERM = "", COLORTERM = "", TERM_PROGRAM = "", WT_SESSION } = environment();
  if (TERM === "dumb") return 0;
  if (/^(?:truecolor|24bit)$/i.test(COLORTERM)) return 24;
  if (/direct|truecolor|kitty|ghostty|alacritty|wezterm/.test(TERM)) return 24;
  if (nodeProcess?.platform === "win32" || WT_SESSION || /^(?:iTerm\.app|vscode|WezTerm)$/.test(TERM_PROGRAM))
    return 24;
  return TERM.includes("256") ? 8 : 4;
}
