import { bytesOfBase64, textOfUtf8 } from "@hushlog/logger/internal/runtime";
import { isWordy, looksGenerated } from "../keys/value-looks.js";
import { decodedLayers } from "../scanning/decoded-layers.js";
import { endOfMatch } from "../scanning/detector.js";

export const SHORTEST_KNOWN = 8;

/** One word, also as a placeholder such as `[REDACTED]`. */
const WORD = /^[[<(*_]*(\p{Lu}?\p{Ll}{1,20}|\p{Lu}{1,20})[\]>)*_]*$/u;
const CREDENTIAL = /^(bearer|basic|token|negotiate|ntlm|api-?key|bot|dpop) +(\S+)$/i;
/** Most secrets have none of these, and so no parts. */
const JOINT = /[\s:%\\&=]/;
const SIMPLE_TOKEN = /[a-z_.~+/!#$*?^-]*\d[\w.~+/!#$*?^-]*$/iy;
const SPACE = 0x20;
const PLAIN_COOKIE = /^[\w.-]+=[^=]/;

/** Hiding a short value or a plain word everywhere would blank the log, and so give it away. */
export function isLearnable(value: string): boolean {
  if (value.length < SHORTEST_KNOWN) return false;
  const word = WORD.exec(value)?.[1];
  return word === undefined ? /[^\s*.x-]/i.test(value) : !isWordy(word);
}

/** Most secrets are one token with a digit in it, which is learnt as it is. Undefined for any other. */
export function asSimpleToken(secret: string): string | undefined {
  const start = secret.charCodeAt(6) === SPACE && secret.startsWith("Bearer") ? "Bearer ".length : 0;
  if (secret.length - start < SHORTEST_KNOWN || endOfMatch(SIMPLE_TOKEN, secret, start) < 0) return undefined;
  return start === 0 ? secret : secret.slice(start);
}

/** What may be quoted of a secret: the whole, what it decodes to, and the parts that are secret alone. */
export function learnableParts(secret: string): string[] {
  const token = asSimpleToken(secret);
  if (token !== undefined) return [token];
  if (!JOINT.test(secret)) return isLearnable(secret) ? [secret] : [];
  const whole = secret.trim();
  const [, scheme, credential] = CREDENTIAL.exec(whole) ?? [];
  const readings = [credential ?? whole];
  if (/^basic$/i.test(scheme)) readings.push(textOfUtf8(bytesOfBase64(credential)));
  for (const { text } of decodedLayers(readings[0])) readings.push(text);
  let parts: string[] = [];
  for (const text of readings) parts = parts.concat(text, innerSecrets(text));
  return parts.filter(isLearnable);
}

function innerSecrets(text: string): string[] {
  // The lines of a key, and the values of a list of cookies.
  if (text.includes("\n")) return text.split(/\s*\n\s*/).filter(looksGenerated);
  if (PLAIN_COOKIE.test(text)) {
    return text
      .split(/; */)
      .map((cookie) => cookie.slice(cookie.indexOf("=") + 1))
      .filter(looksGenerated);
  }
  // Of `user:password` the password, or the user where that is a token.
  const [, user, password] = /^([^\s:/]*):(?!\/\/)(.*)$/.exec(text) ?? [];
  if (user === undefined) return [];
  return password === "" || looksGenerated(user) ? [user, password] : [password];
}
