import { format } from "node:util";
import type { Masker } from "@hushlog/masking";

/** The marks that take an argument, and `%%`, which takes none. */
const MARK = /%[scdjifoO%]/g;

const countMarks = (text: string): number => text.match(MARK)?.filter((mark) => mark !== "%%").length ?? 0;

/**
 * The message and the arguments to leave for winston's `splat()`. An argument may be a secret only by the text
 * before its mark, as in `password=%s`; the message is then filled in here, and masked as a whole.
 */
export function withMaskedMarks(
  original: unknown,
  message: unknown,
  args: unknown[],
  masker: Masker,
): [message: unknown, args: unknown[]] {
  if (typeof original !== "string" || typeof message !== "string") return [message, args];
  const marks = countMarks(original);
  if (marks === 0) return [message, args];
  const [taken, metadata] = [args.slice(0, marks), args.slice(marks)];
  // A mask has swallowed a mark, so no argument can be matched to its place any more.
  if (countMarks(message) !== marks) return [message, metadata];
  const filled = format(message, ...taken);
  const masked = masker.maskText(filled);
  return masked === filled ? [message, args] : [masked, metadata];
}
