import { looksOpaque } from "../keys/value-looks.js";
import { endOfMatch, type Scan } from "../scanning/detector.js";
import { closingQuote, endOfWord } from "./value-extent.js";

const SCHEME =
  /(?:bearer|basic|token|negotiate|ntlm|api-?key|key|jwt|dpop|bot|ssws|splunk|sharedkey|aws)(?:[ +]{1,8}|\r?\n[ \t]{1,8})(?=\S)/iy;
const SCHEME_WITH_PARAMETERS = /[\w-]{2,32}(?= [\w-]{1,32}=(?![=\s]|$))/y;
const PARAMETER = /[ ,&]{1,4}[\w-]{1,32}=/y;
const COOKIE = /(?:[;,] ?)?(?:\w{1,32}; ){0,4}[\w.%:$[\]-]{1,128}=/y;
/** A value may hold JSON, or anything else but a space. */
const COOKIE_BEFORE_NEXT = /[^\s;\\]{0,4096}(?=; )/y;
const COOKIE_FLAG = /; ?(?:HttpOnly|Secure|Partitioned|Expires=\w{3},[\w :-]{1,32}GMT)/iy;

/** The end of the value of `name`, if it is a header's of several words; or -1. */
export function endOfHeaderValue(scan: Scan, name: string, start: number, wordEnd: number): number {
  const { text } = scan;
  if (/cookies?$/i.test(name)) return endOfMatch(COOKIE, text, start) < 0 ? -1 : endOfCookies(scan, start);
  const isAuthorization = /authori[sz]ation$/i.test(name);
  const parameters = isAuthorization ? endOfMatch(SCHEME_WITH_PARAMETERS, text, start) : -1;
  if (parameters > 0) return endOfParameters(scan, parameters);
  const afterScheme = endOfMatch(SCHEME, text, start);
  const mayBeScheme =
    isAuthorization && text[wordEnd] === " " && /^[a-z][a-z-]{1,20}\d?$/i.test(text.slice(start, wordEnd));
  if (afterScheme < 0 && !mayBeScheme) return -1;
  const credential = afterScheme < 0 ? wordEnd + 1 : afterScheme;
  const end = endOfWord(scan, credential);
  return (isAuthorization && afterScheme > 0) || looksOpaque(text.slice(credential, end)) ? end : -1;
}

function endOfQuoted(scan: Scan, open: number): number {
  return Math.min(scan.text.length, closingQuote(scan, open) + 1);
}

function endOfCookies(scan: Scan, start: number): number {
  const { text } = scan;
  // Several `Set-Cookie` values are joined by commas; after `cookie=`, a comma parts it from the next setting.
  const isHeaderLine = text.startsWith(": ", start - 2);
  for (let end = start; ; ) {
    const flagEnd = endOfMatch(COOKIE_FLAG, text, end);
    const value =
      end === start || text[end] === ";" || (text[end] === "," && isHeaderLine)
        ? endOfMatch(COOKIE, text, end)
        : -1;
    if (flagEnd > 0) end = flagEnd;
    else if (value < 0) return end;
    else if (endOfMatch(/"[^\s,;}\]]/y, text, value) > 0) end = endOfQuoted(scan, value);
    else end = Math.max(endOfMatch(COOKIE_BEFORE_NEXT, text, value), endOfWord(scan, value));
  }
}

/** `Digest username="ann", response="…"` and the like. */
function endOfParameters(scan: Scan, start: number): number {
  const { text } = scan;
  for (let end = start; ; ) {
    const value = endOfMatch(PARAMETER, text, end);
    if (value < 0) return end;
    end = text[value] === '"' ? endOfQuoted(scan, value) : endOfMatch(/[^\s,"'\\]*/y, text, value);
  }
}
