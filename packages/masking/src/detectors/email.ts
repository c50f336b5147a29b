import { characterAt, codeAt, isAlphanumeric, isLetter, textBefore } from "../scanning/characters.js";
import { type Detector, endOfMatch } from "../scanning/detector.js";

const LONGEST_LOCAL_PART = 256;
const DOMAIN =
  /(?:[a-z\d\u00c0-\u052f][\w\u00c0-\u052f-]{0,62}\.){1,8}(?:xn--[a-z\d]{2,32}|[a-z\u0400-\u04ff]{2,24})/iy;
/** `pkg@1.2.3-rc.final`, `action@v4.x`, `logo@2x.png`, `render@bundle.js`, `getty@tty1.service`. */
const NOT_A_DOMAIN =
  /^v?\d+\.(?:\d|x\b)|\.(?:png|jpe?g|gif|svg|webp|avif|ico|[cm]?[jt]sx?|json|s?css|html?|vue|tgz|gz|log|txt|ya?ml|patch|service|socket|slice)$/i;
/** An address that names a file, as in `ann@example.com.json`, or whose host is an IP address. */
const CERTAIN_DOMAIN =
  /(?!v?\d+\.)(?:[\w-]{1,63}\.){1,8}(?:com|org|net|edu|gov|io|co|uk|de|fr|nl|eu)(?=\.)|\[\d{1,3}(?:\.\d{1,3}){3}\]/iy;
/** What is left of an escape whose first character ended the walk back, as in `%20ann@…` or `\nann@…`. */
const ESCAPE = /%[\da-f]{2}|\\(?:[nrt]|u[\da-f]{4}|x[\da-f]{2})/iy;
const ESCAPED_URL = /:\\\/\\\/[\w.%-]{0,128}:$/;
/** The commonest form, which is an address whatever the finer rules say. */
const PLAIN_ADDRESS =
  /^(?!git@)[a-z\d][\w.+-]{0,63}@(?!v\d|openssh\.|libssh\.)(?:[a-z][a-z\d-]{0,62}\.){1,4}(?:com|org|net|edu|gov|io|co|uk|de|fr|nl|eu)$/i;
/** What follows the host in an `scp` target or a git remote. */
const REMOTE_PATH = /:(?:[/~](?!\/)|[\w./-]{1,200}\.git\b)/y;
/** SSH names its ciphers and extensions after the domains of those who made them up. */
const SSH_NAME =
  /^(?:[a-z\d]+(?:-[a-z\d]+)+|zlib|keepalive|eow|ping|\w*statvfs|fsync|hardlink|limits)@(?:openssh\.com|libssh\.org)$|^rijndael-cbc@/;
/** A mailing list or a forwarder puts one address inside another, as in `bounce+ann=example.com@…`. */
const BEFORE_EQUALS =
  /(?:^|[^\w.+=-])((?:srs[01]|prvs|msprvs\d)=[\w.+=-]*|[\w.-]*(?:\+|bounces?-|return-)[\w.+-]*=)$/i;
const INNER_DOMAIN = /^[\w.-]+\.(?:com|org|net|edu|gov)$/i;
/** In a query, `&` opens the next parameter. */
const BEFORE_AMPERSAND = /(?:^|[\s"'<(,;:])([\w.+-]+&)$/;
const BEFORE_PERCENT = /([\w.+-]+%)$/;
const IN_ANGLE_BRACKETS = /<([\w.+=&%-]+)$/;

function isInLocalPart(text: string, at: number): boolean {
  const code = codeAt(text, at);
  if (isAlphanumeric(code) || code === 46 || code === 95 || code === 45 || code === 43) return true;
  // An apostrophe inside a name, and the letters of scripts that put spaces between words.
  if (code === 39) return isLetter(codeAt(text, at - 1)) && isLetter(codeAt(text, at + 1));
  return code >= 0xc0 && code < 0x2000;
}

function localPartStart(text: string, atSign: number): number {
  const limit = Math.max(0, atSign - LONGEST_LOCAL_PART);
  let start = atSign;
  if (characterAt(text, atSign - 1) === '"')
    return Math.max(limit, text.slice(limit, atSign - 1).lastIndexOf('"') + limit);
  while (start > limit && isInLocalPart(text, start - 1)) start--;
  if (start === atSign) while (start > limit && codeAt(text, start - 1) > 0x3040) start--;
  if (characterAt(text, start - 1) === "%" || characterAt(text, start - 1) === "\\") {
    const escapeEnd = endOfMatch(ESCAPE, text, start - 1);
    if (escapeEnd > 0) start = escapeEnd;
  }
  while (characterAt(text, start) === ".") start++;
  return start < atSign && "=&%".includes(characterAt(text, start - 1))
    ? start - lengthBeforeSign(textBefore(text, start, 64), text.slice(start, atSign))
    : start;
}

/** `=`, `&` and `%` may be a part of an address, but far more often stand before one. */
function lengthBeforeSign(lead: string, rest: string): number {
  const match =
    IN_ANGLE_BRACKETS.exec(lead) ??
    BEFORE_PERCENT.exec(lead) ??
    BEFORE_AMPERSAND.exec(lead) ??
    BEFORE_EQUALS.exec(lead) ??
    (INNER_DOMAIN.test(rest) ? /([\w.+-]+=)$/.exec(lead) : null);
  return match?.[1].length ?? 0;
}

function endOfDomain(text: string, start: number): number {
  const end = endOfMatch(DOMAIN, text, start);
  return end > 0 && !NOT_A_DOMAIN.test(text.slice(start, end))
    ? end
    : endOfMatch(CERTAIN_DOMAIN, text, start);
}

export const EMAIL_ADDRESS: Detector = {
  clues: ["E@W", 'W"@W', "E@[D"],
  rarerClues: ["@N.W"],
  kindOfWhole: (text) => (PLAIN_ADDRESS.test(text) ? "EmailAddress" : undefined),
  inspect(scan, _start, clueEnd) {
    const { text } = scan;
    const atSign = characterAt(text, clueEnd - 2) === "@" ? clueEnd - 2 : clueEnd - 3;
    const end = atSign < scan.userInfoEnd ? -1 : endOfDomain(text, atSign + 1);
    if (end < 0) return clueEnd;
    const start = localPartStart(text, atSign);
    const isGitRemote = atSign - start === 3 && text.startsWith("git", start);
    if (start >= atSign || isGitRemote || endOfMatch(REMOTE_PATH, text, end) > 0) return clueEnd;
    if (SSH_NAME.test(text.slice(start, end))) return clueEnd;
    // Escaped slashes hide a URL from this pass; its password is no local part.
    if (characterAt(text, start - 1) === ":" && ESCAPED_URL.test(textBefore(text, start, 160)))
      return clueEnd;
    return scan.report(start, end, "EmailAddress");
  },
};
