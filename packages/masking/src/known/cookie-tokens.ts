import { SHORTEST_GENERATED } from "../keys/value-looks.js";
import { decode, PERCENT } from "../scanning/encodings.js";

/** Nothing in a value has another spelling, and the only escapes are percent signs. */
const COOKIES = /^(?:[\w.-]+=(?!=)[\w.~+/=|:$!#*?^@,%-]*(?:; ?|$))+$/;
/** Servers refuse a longer header. */
const LONGEST = 16_384;

/**
 * Values with a digit in them, such that all that is learnt from a `Cookie` header includes one, or has an escape.
 * Undefined if the secret is no such header. It spares the judging of values that are quoted nowhere.
 */
export function cookieTokensOf(secret: string, all: readonly string[]): string[] | undefined {
  const cookies = secret.length <= LONGEST ? decodedCookies(secret) : undefined;
  if (cookies === undefined || holdsAnother(cookies, all) || all.some((each) => holdsAnother(each, all)))
    return undefined;
  const tokens: string[] = [];
  for (let at = 0; at < cookies.length; ) {
    const start = cookies.indexOf("=", at) + 1 || cookies.length;
    at = cookies.indexOf(";", start) + 1 || cookies.length + 1;
    if (at - start > SHORTEST_GENERATED) tokens.push(cookies.slice(start, at - 1));
  }
  return tokens.length > 0 && tokens.every((token) => /\d/.test(token)) ? tokens : undefined;
}

function decodedCookies(text: string): string | undefined {
  if (!COOKIES.test(text)) return undefined;
  if (!text.includes("%")) return text;
  const decoded = decode(text, PERCENT)?.text ?? text;
  return COOKIES.test(decoded) && !decoded.includes("%") ? decoded : undefined;
}

/** Then the text is also learnt with a mask in the other's place. */
function holdsAnother(text: string, secrets: readonly string[]): boolean {
  return secrets.some((other) => other.length < text.length && text.includes(other));
}
