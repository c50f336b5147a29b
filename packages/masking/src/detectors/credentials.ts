import { isWordy, looksOpaque } from "../keys/value-looks.js";
import { type Detector, endOfMatch, matchAt, patternDetector, type Scan } from "../scanning/detector.js";

/** A token that is cut off counts too, once it has reached its second part. */
export const JWT: Detector = patternDetector(
  "Jwt",
  ["eyj", "eyai", "ewog"],
  /e(?:yJ|yAi|wog)[\w-]*(?:={0,2}\.(?=[\w.-])[\w-]*){0,4}/y,
  (token) => /^[\w=-]{10,}\.[\w.-]/.test(token) && (token.includes(".ey") || token.length > 60),
);

function isUserAndPassword(base64: string): boolean {
  return /^[^\x00-\x1f:\ufffd]*:[^\x00-\x1f]*$/.test(Buffer.from(base64, "base64").toString());
}

export const AUTHORIZATION: readonly Detector[] = [
  patternDetector(
    "Authorization",
    ["bearer ", "bearer+", "bearer\t"],
    /bearer[ \t+]{1,8}(?![ \t+])["']?([\w.~+/|:%-]*[\w~+/-]=*)/iy,
    (token) => token.length >= 6 && (looksOpaque(token) || /^\d+$/.test(token)),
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

const AUTHORITY = /[^\s/?#"<>\\]{0,2048}/y;
/** A name and a colon that no port follows: the rest is a password, whatever characters it holds. */
const UNESCAPED_USER_INFO =
  /[^\s/?#"<>:[]{0,128}:(?!\d{0,5}(?:[/,'")]|\?\w+=|\s|$)|[{:$])[^\s"]{1,256}@(?=[\w:[])/y;

function inspectUrl(scan: Scan, _start: number, start: number): number {
  const { text } = scan;
  const authorityEnd = endOfMatch(AUTHORITY, text, start);
  let end = start + text.slice(start, authorityEnd).lastIndexOf("@");
  if (end < start) end = endOfMatch(UNESCAPED_USER_INFO, text, start) - 1;
  if (end < start) return start;
  scan.userInfoEnd = end + 1;
  return text.slice(start, end) === "git" ? end : scan.report(start, end, "UrlCredentials");
}

/** The password of `name:password@` where no scheme comes before it, as in Go's `root:…@tcp(db)`. */
const BARE_USER_INFO = /(?:^|[\s"'=(])(?!mailto:)[\w.-]{1,64}:([^\s"'@/]{1,128})@$/;

export const URL_CREDENTIALS: readonly Detector[] = [
  { clues: ["://"], inspect: inspectUrl },
  {
    clues: ["@tcp(", "@unix(", "@localhost", "@DDD.D", "@DD.D"],
    inspect(scan, atSign) {
      const isHost = endOfMatch(/@(?:tcp\(|unix\(|localhost\b|\d+\.\d+\.\d+\.\d)/y, scan.text, atSign) > 0;
      const password = isHost && BARE_USER_INFO.exec(scan.text.slice(Math.max(0, atSign - 200), atSign + 1));
      return password ? scan.report(atSign - password[1].length, atSign, "UrlCredentials") : atSign;
    },
  },
  patternDetector("UrlCredentials", ["oracle:"], /oracle:\w{3,4}:[\w$#]{1,64}\/([^\s@]{1,128})(?=@)/iy),
];

const KEY_BEGINS = /begin [a-z\d ]{0,24}private key(?: block)? ?-*/iy;
const KEY_ENDS = /END [A-Z\d ]{0,24}PRIVATE KEY(?: BLOCK)? ?-{0,5}/y;

export const PRIVATE_KEY: Detector = {
  clues: ["-begin ", "- begin "],
  inspect(scan, clueStart, clueEnd) {
    const { text } = scan;
    const header = matchAt(KEY_BEGINS, text, clueEnd - "begin ".length);
    if (header === null) return clueEnd;
    let start = clueStart;
    while (start > clueStart - 4 && text[start - 1] === "-") start--;
    let end = text.indexOf("END ", clueEnd);
    while (end >= 0 && endOfMatch(KEY_ENDS, text, end) < 0) end = text.indexOf("END ", end + 1);
    if (end >= 0) return scan.report(start, endOfMatch(KEY_ENDS, text, end), "PrivateKey");
    // Nothing marks the end of a key that is cut off.
    return scan.report(start, text.length, "PrivateKey");
  },
};
