import { PASSWORD, SECRET_KEYS } from "../keys/secret-keys.js";
import { type Detector, patternDetector } from "../scanning/detector.js";

/** Lines of a protocol or of a device's settings, in which a secret is known by its place: their clues and pattern. */
const LINES: readonly (readonly [clues: readonly string[], pattern: RegExp])[] = [
  // FTP and POP3. Test runners write `PASS` too, so the line must be a client's.
  [
    ["Bpass "],
    /(?<=C: |(?<!-)> |--> |\bUSER \S{1,64}\r?\n)PASS (\S+?)(?=["'](?:,"\w+":|,? |[,}"]+(?:\s|$))|\r?\n|$)/y,
  ],
  // IMAP, after its tag.
  [
    ["D login "],
    /(?<=(?:^|\s)[A-Za-z]{1,2}\d{0,5}|C: \d{0,5})\d LOGIN \S{1,128} "?([^\s"]+?)(?="|' |',\s|\r?\n|$)/y,
  ],
  // Redis on the wire, as MONITOR shows it, and its users.
  [["auth\r\n$"], /(?:(?<=\*3\r\n\$4\r\n)auth\r\n\$\d+\r\n[^\r]*|auth)\r\n\$\d+\r\n([^\r]+)/iy],
  [['auth" "'], /(?<="(?:master)?)auth" (?:"[^"]{1,64}" (?="))?"((?:[^"\\]|\\.)+)/iy],
  [['requirepass" "'], /requirepass" "((?:[^"\\]|\\.)+)/iy],
  [["acl setuser "], /acl setuser [^>\n]{1,256}>([^\s"']+)/iy],
  // Cisco's settings, where a digit says how the secret is encoded.
  [
    ["password D ", "secret D "],
    /(?<=\busername \S{1,64} (?:privilege \d\d? )?|\benable |\n {1,2})[a-z]+ \d (\S+)/y,
  ],
  [["snmp-server community "], /snmp-server community (\S+)/y],
  // A line of `.pgpass`.
  [[":5432:"], /:5432:[\w*-]{1,64}:[\w*.@-]{1,64}:([^\s"']+)/y],
  // PuTTY's key file, and GitHub Actions' command to hide a value.
  [["private-lines: "], /Private-Lines: \d+\r?\n([\w+/=]+(?:\r?\n[\w+/=]+(?![\w+/=-])){0,256})/y],
  [["::add-mask::"], /::add-mask::([^\s"'$]\S*)/y],
  // The text of a network's QR code.
  [["Bwifi:L:"], /WIFI:(?:[A-Z]:(?:[^;\\]|\\.){0,64};){0,4}?P:((?:[^;\\]|\\.)+)/y],
  // A text message with a code.
  [
    ["BDDDD is your ", "BDDDDD is your ", "BDDDDDD is your ", "BDDDDDDDD is your "],
    /\d+(?= is your [\w -]{0,32}?(?<!post|postal |zip |error |order |booking |tracking )(?:code|OTP|PIN)\b)/y,
  ],
];

/** The answer to a prompt, in a transcript or a letter. The next line may as well be a reply, so its looks decide. */
const PROMPTED = /password: ?\r?\n(?:\r?\n)?([^\s:="']{1,128})(?=["']|\r?\n|$)/iy;
const PROMPT_CLUES = ["password:\n", "password:\r", "password: \n", "password: \r"];

export function protocolLines(): Detector[] {
  return [
    ...LINES.map(([clues, pattern]) => patternDetector(SECRET_KEYS, clues, pattern)),
    patternDetector(SECRET_KEYS, PROMPT_CLUES, PROMPTED, PASSWORD.acceptsInProse),
  ];
}
