import { bytesOfBase64, textOfUtf8 } from "@hushlog/logger/internal/runtime";
import { explains } from "../keys/explanations.js";
import { SECRET_KEYS } from "../keys/secret-keys.js";
import { isGeneratedName, isWordy, looksGenerated, looksOpaque } from "../keys/value-looks.js";
import { textBefore } from "../scanning/characters.js";
import { type Detector, endOfMatch, matchAt, patternDetector, type Scan } from "../scanning/detector.js";
import { endOfCutOff } from "./value-extent.js";

/** A token that is cut off counts too, once it has reached its second part. */
export const JWT: Detector = patternDetector(
  "Jwt",
  ["eyj", "eyai", "ewog"],
  /e(?:yJ|yAi|wog)[\w-]{0,16384}(?:={0,2}\.(?=[\w.-])[\w-]*){0,4}/y,
  (token) =>
    /^[\w=-]{10,}\./.test(token) && /^\{\s*"[ -~]+$/.test(textOfUtf8(bytesOfBase64(token.slice(0, 12)))),
);

/** A token may be made of words too, if it is longer than those that follow `Bearer` in a sentence. */
function isBearerToken(token: string): boolean {
  const [body] = token.split("=", 1);
  if (body.length < 6 || /^(?:auth(?:entic|oriz|oris)|credential|token.?(?:based|auth))[a-z]*$/i.test(body))
    return false;
  return body.length >= 12 || looksOpaque(body) || /^\d+$/.test(body);
}

function isUserAndPassword(base64: string): boolean {
  return /^[^\x00-\x1f:\ufffd]*:[^\x00-\x1f]*$/.test(textOfUtf8(bytesOfBase64(base64)));
}

export const AUTHORIZATION: readonly Detector[] = [
  patternDetector(
    "Authorization",
    ["bearer ", "bearer+", "bearer\t", "bearer\n", "bearer\r"],
    /bearer(?:\r?\n(?=[ \t]))?[ \t+]{1,8}(?![ \t+])["']?([\w.~+/|:%-]*[\w~+/-]=*)/iy,
    isBearerToken,
  ),
  patternDetector(
    "Authorization",
    ["basic ", "basic+"],
    /basic[ +]{1,8}([a-z\d+/]{6}[a-z\d+/]*=*)/iy,
    (token) => isUserAndPassword(token) && !/^[A-Z]?[a-z]+$/.test(token),
  ),
  patternDetector(
    "Authorization",
    ["negotiate ", "ntlm "],
    /(?:Negotiate|NTLM) ([A-Za-z\d+/]{24}[A-Za-z\d+/]*=*)/y,
    (token) => !isWordy(token),
  ),
];

const AUTHORITY = /[^\s/?#"<>\\]*/y;
// A password that was not escaped holds characters that would end the authority.
/** A name and a colon that no port follows. A long password ends before the next URL, which keeps the search linear. */
const AFTER_NO_PORT =
  /[^\s/?#"<>:[]{0,128}:(?!\d{0,5}(?:[/,'")]|\?\w+=|\s|$)|[{:$])(?:[^\s"]{1,256}|(?:(?!:\/\/)[^\s"])+)@(?=[\w:[])/y;
/** A database's URL has no `@` in its path, so it may take more. */
const IN_DATABASE_URL =
  /[\w.%-]{0,128}:(?:\d{1,5}\/[^\s"=@,]{0,64}|(?!\d)[^\r\n"=@:/]{1,64})@(?=[\w.-]{1,128}[:/])/y;
const DATABASE_SCHEME = /(?:sql|postgres|mariadb|mongodb|srv|rediss?|amqps?):\/\/$/i;
const DATABASE_OR_WEB_SCHEME = new RegExp(`${DATABASE_SCHEME.source}|(?:http|ftp|smtp|ws)s?://$`, "i");
/** What first looked like a host without a dot or a port, and a path, before another `@`. */
const AFTER_FALSE_HOST = /[^\s".:/?#]{1,64}[/?#][^\s"=,]{0,128}[^\s"/]@(?=[\w[])/y;

/** `name:password` at the very end of a text: a port has no letter, unless it is a placeholder or was never set. */
const CUT_OFF_USER_INFO = /[\w.%-]{0,128}:(?!(?:port|undefined|null|nan)\b)(?=\d{0,64}[a-z])[^\s/@"'<>]+$/iy;

function reportCutOffUserInfo(scan: Scan, start: number): number {
  const { text } = scan;
  return text.includes(":", start) &&
    endOfMatch(CUT_OFF_USER_INFO, text, start) > 0 &&
    DATABASE_OR_WEB_SCHEME.test(textBefore(text, start, 16))
    ? scan.report(start, text.length, "UrlCredentials")
    : start;
}

/** A name alone may be a token, but not under these schemes, nor a plain one in a git remote. */
const SCHEME_WITHOUT_TOKENS = /(?:ssh|akka(?:\.\w{3})?|spark):\/\/$/;
const GIT_REMOTE = /@[\w.:-]{1,128}\/[\w./~-]{1,200}(?:\.git\b|\/_git\/)/y;

function isHarmlessUserInfo(text: string, start: number, end: number): boolean {
  const userInfo = text.slice(start, end);
  const colon = userInfo.indexOf(":");
  if (colon >= 0)
    return (
      userInfo[colon + 1] === "$" &&
      explains(userInfo.slice(colon + 1)) &&
      !looksGenerated(userInfo.slice(0, colon))
    );
  if (userInfo === "git") return true;
  if (SCHEME_WITHOUT_TOKENS.test(textBefore(text, start, 12)))
    return /^[\w.-]{1,32}$/.test(userInfo) && !looksGenerated(userInfo);
  return /^[a-z-]{1,16}$/.test(userInfo) && endOfMatch(GIT_REMOTE, text, end) > 0;
}

function inspectUrl(scan: Scan, _start: number, start: number): number {
  const { text } = scan;
  let end = start + text.slice(start, endOfMatch(AUTHORITY, text, start)).lastIndexOf("@");
  if (end >= start) end = Math.max(end, endOfMatch(AFTER_FALSE_HOST, text, end + 1) - 1);
  else if (scan.includes("@")) {
    end = endOfMatch(AFTER_NO_PORT, text, start) - 1;
    if (end < 0 && DATABASE_SCHEME.test(textBefore(text, start, 16)))
      end = endOfMatch(IN_DATABASE_URL, text, start) - 1;
  }
  if (end < start) return reportCutOffUserInfo(scan, start);
  scan.userInfoEnd = end + 1;
  return isHarmlessUserInfo(text, start, end) ? end : scan.report(start, end, "UrlCredentials");
}

/** The password of `name:password@` where no scheme comes before it, as in Go's `root:…@tcp(db)`. */
const BARE_USER_INFO = /(?<=(?:^|[\s"'=(]|(?<!:)\/\/)(?!mailto:)[\w.-]{1,64}:([^\s"'@/]+))/y;
const BARE_HOST = /@(?:tcp\(|unix\(|localhost\b|\d+\.\d+\.\d+\.\d|[\w.-]{1,128}(?::\d{2,5}(?!\w)|\/\w))/y;

function inspectBareUserInfo(scan: Scan, _start: number, clueEnd: number): number {
  const atSign = clueEnd - 2;
  if (atSign < scan.userInfoEnd || endOfMatch(BARE_HOST, scan.text, atSign) < 0) return atSign;
  const password = matchAt(BARE_USER_INFO, scan.text, atSign)?.[1];
  // `npm:react@18.2.0/client` names a package.
  const isPackage = endOfMatch(/@v?\d+(?:\.\d+){0,2}\//y, scan.text, atSign) > 0;
  return password === undefined || isPackage
    ? atSign
    : scan.report(atSign - password.length, atSign, "UrlCredentials");
}

export const URL_CREDENTIALS: readonly Detector[] = [
  { clues: ["://"], rarerClues: ["://N@", "://N:"], inspect: inspectUrl },
  {
    clues: [..."E!#$=.*?&^%~"].map((last) => `${last}@W`),
    rarerClues: ["@N.W", "@N:D", "@N/", "@N(", "@localhost"],
    inspect: inspectBareUserInfo,
  },
  patternDetector("UrlCredentials", ["oracle:"], /oracle:\w{3,4}:[\w$#]{1,64}\/([^\s@]{1,128})(?=@)/iy),
];

/** The token of a link that signs in or resets a password. 24 hex digits are MongoDB's id. */
export const LINK_TOKEN: Detector = patternDetector(
  SECRET_KEYS,
  ["/reset", "/verify", "/confirm", "/activate", "/invite/", "/magic"],
  /\/[a-z]{5,8}(?:[_-]?(?:email|account|link))?\/([\w-]{20,256})(?![\w.-])/y,
  (token) => isGeneratedName(token) && !/^[\da-f]{24}$/.test(token),
);

// In a form, a plus stands for each space.
const KEY_BEGINS = /begin[ +][a-z\d +]{0,24}private[ +]key/iy;
const KEY_ENDS = /END[ +][A-Z\d +]{0,24}PRIVATE[ +]KEY(?:[ +]BLOCK)? ?-{0,5}/g;

export const PRIVATE_KEY: Detector = {
  clues: ["-begin ", "-begin+", "- begin "],
  inspect(scan, clueStart, clueEnd) {
    const { text } = scan;
    if (endOfMatch(KEY_BEGINS, text, clueEnd - "begin ".length) < 0) return clueEnd;
    let start = clueStart;
    while (start > clueStart - 4 && text[start - 1] === "-") start--;
    const end = endOfMatch(KEY_ENDS, text, clueEnd);
    // Nothing marks the end of a key that is cut off.
    return scan.report(start, end < 0 ? endOfCutOff(scan, clueEnd) : end, "PrivateKey");
  },
};
