// C0, DEL, C1 and the two Unicode line breaks: all that can end a line or start a terminal command.
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028\u2029]/;
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028\u2029]/g;
const CONTROLS_BUT_LAYOUT = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029]|\r(?!\n)/g;
const UNQUOTABLE = /["\\\x00-\x1f\x7f-\x9f\u2028\u2029]/;

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f" };

/** A value made safe for text output: control characters become JSON's escapes. */
export function escapeText(text: string): string {
  return CONTROL.test(text) ? text.replace(CONTROLS, escapeOf) : text;
}

/** Like `escapeText`, for text that the programmer laid out: tabs and newlines stay. */
export function escapeTerminalCodes(text: string): string {
  return text.replace(CONTROLS_BUT_LAYOUT, escapeOf);
}

/** A JSON string literal that is safe for text output. */
export function quoteText(text: string): string {
  return UNQUOTABLE.test(text) ? `"${escapeText(text.replace(/["\\]/g, "\\$&"))}"` : `"${text}"`;
}

function escapeOf(character: string): string {
  return (
    SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`
  );
}
