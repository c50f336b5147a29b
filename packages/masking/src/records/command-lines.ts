import { isScalar, stringOf, type Value } from "@hushlog/logger/internal/values";
import { reportValue } from "../detectors/keyed-values.js";
import { closingQuote, isQuote } from "../detectors/value-extent.js";
import { PASSWORD } from "../keys/secret-keys.js";
import { endOfMatch, matchAt, type Range, type Scan } from "../scanning/detector.js";
import type { Mark } from "./marks.js";

/**
 * Programs that take a secret by position or after a flag of one letter: how their names start, and what stands
 * before the secret in the rest of the line. A flag with a name, as in `--password`, is a key like any other.
 * A name that is common in other text has longer clues, with the words that follow it.
 */
const PROGRAMS: readonly (readonly [names: string, lead: RegExp, clues?: readonly string[]])[] = [
  ["sshpass", /^(?: -[^p]\S*)* -p ?/g],
  // Before `mysql`, which would match it too.
  ["mysqladmin", / -p(?=\S)| password /g],
  ["mysql mariadb 7z", / -p(?=\S)/g],
  // `-p-` says not to ask for one.
  ["rar unrar WinRAR", / -h?p(?!-?(?:\s|$))/g],
  ["cf", /^ login\b.*? -p[ =]?|^ auth (?!-)\S+ /g],
  ["mongo cqlsh cypher-shell twine psexec useradd usermod", / -p ?/g],
  ["docker podman buildah nerdctl skopeo helm oras az oc", /^ (?:registry |acr )?login\b.*? -p[ =]?/g],
  ["redis-cli valkey-cli redis-benchmark", / (?:-a|auth(?: default)?|AUTH(?: default)?) /g],
  [
    "curl",
    / ["']?(?:-[a-zA-Z]{0,8}[uUE] ?|--(?:proxy-)?(?:user|cert)[ =])["']?[^\s:"']*:| -b (?=["']?[\w.-]+=)/g,
  ],
  ["http https xh", /^(?: -\S+)* (?:-a |--auth[ =])["']?[^\s:"']*:/g, ["http -", "https -", "xh -"]],
  ["ldapsearch ldapadd ldapmodify ldapmodrdn ldapdelete ldapwhoami ldapcompare ldapexop", / -w ?/g],
  ["ldappasswd", / -[asw] ?/g],
  ["sqlcmd bcp mosquitto_ unzip zip", / -P ?/g],
  ["ipmitool", / -[Pky] ?/g],
  ["smbclient smbget rpcclient", / (?:-U ?|--user[ =])["']?[^\s%]*%/g],
  ["sqlplus expdp impdp", /^(?: -\w+)* \w+\/(?=[^\s@]+@)/g],
  ["ssh-keygen", / -[NP] /g],
  ["openssl", / -[kK] | pass:/g],
  ["htpasswd", /^ -(?=\w*b)(?:\w*n\w*|\w+ \S+) \S+ /g],
  ["rabbitmqctl", / (?:add_user|change_password|authenticate_user|(?:en|de)code) \S+ /g],
  ["etcdctl", / --user[ =]["']?[^\s:"']*:/g],
  ["influx", / -t /g, ["influx "]],
  ["dotnet", /^ nuget push\b.*? -k |^ user-secrets set \S+ /g, ["dotnet nuget ", "dotnet user-"]],
  ["wpa_passphrase", /^ \S+ /g],
  ["nmcli", / (?:password|[\w-]+\.(?:psk|password)) /g],
  ["snmpwalk snmpget snmpset snmpbulk", / -(?:[cAX]|3[MmKk]) ?/g],
  ["signtool", / \/p /g],
  ["xfreerdp", / \/(?:g?p|gat|pth|assistance):/g],
  ["lftp", / -u ["']?[^\s,]+,/g],
  ["ConvertTo-SecureString", /^ (?:-String )?(?=["'])/g],
  [
    "security",
    /^ [a-z-]+-(?:keychain|password)\b.*? -[pw] /g,
    ["security unlock-", "security create-", "security add-"],
  ],
  [
    "vault",
    /^ (?:login(?: -\S+)*|operator unseal) (?![\w-]+=)(?=\S*\d|\S{20})/g,
    ["vault login ", "vault operator "],
  ],
  [
    "aws npm pnpm yarn",
    /^ config(?:ure)? set \S*(?:secret\w*|[tT]oken|password|_auth) /g,
    ["aws configure ", "npm config ", "pnpm config ", "yarn config "],
  ],
  ["gh", /^ secret set\b.*? (?:-b ?|--body[ =])/g, ["gh secret "]],
  [
    "kubectl",
    /(?:^ (?:\S+ ){0,4}create secret |(?<!^)).*?--from-literal[ =]["']?[\w.-]+=/gsy,
    ["kubectl create ", "kubectl -"],
  ],
  ["mc", /^ alias set \S+ \S+ \S+ /g, ["mc alias "]],
  ["net", /^ (?:user \S+ (?=\S+ \/[a-zA-Z])|use (?:[A-Za-z*]:? )?\\\\\S+ )(?![/*])/g, ["net use"]],
];

/** These names are words too, or parts of words, so they count only whole. */
const isShort = (name: string): boolean => name.length <= 4 && name !== "7z";

export function programClues(): string[] {
  const cluesOf = (name: string): string | string[] =>
    isShort(name) ? [..." \"'", ".exe"].map((next) => name + next) : name;
  return PROGRAMS.flatMap(([names, , clues]) => clues ?? names.toLowerCase().split(" ").flatMap(cluesOf)).map(
    (clue) => `B${clue}`,
  );
}

let programNames: ReadonlySet<Value> | undefined;

/** Whether a list opens with one of the programs, and has room for a secret by position. */
export function isCommand(items: readonly Value[]): boolean {
  programNames ??= new Set(PROGRAMS.flatMap(([names]) => names.split(" ")));
  return items.length >= 3 && typeof items[0] === "string" && programNames.has(items[0]);
}

/** A program's arguments are read this far past its next mention, which may be one of them, as in `-u docker`. */
const OVERLAP = 256;
const LONGEST_HEAD = 160;
/** A flag, or a port that a container publishes. */
const NO_SECRET = /^(?:--?[a-zA-Z][a-z-]*|[\d.]+(?::\d+)+)$/;
let program: RegExp | undefined;

/** A group for each row. */
function programPattern(): RegExp {
  if (program !== undefined) return program;
  const sourceOf = (name: string): string => (isShort(name) ? name : `${name}[\\w-]{0,12}`);
  const groups = PROGRAMS.map(([names]) => `(${names.split(" ").map(sourceOf).join("|")})`);
  program = new RegExp(`\\b(?:${groups.join("|")})(?:\\.exe)?(?= )`, "g");
  return program;
}

/** Where secrets start in a line, in order. */
function secretStarts(line: string): number[] {
  // `matchAll` copies its pattern, which takes far longer than this search.
  if (line.search(programPattern()) < 0) return [];
  const starts = new Set<number>();
  /** By row: where the program is next named. */
  const nextMention: number[] = [];
  for (const found of [...line.matchAll(programPattern())].reverse()) {
    const row = found.findIndex((group, index) => index > 0 && group !== undefined) - 1;
    const from = found.index + found[0].length;
    const rest = line.slice(from, (nextMention[row] ?? line.length) + OVERLAP);
    nextMention[row] = found.index;
    for (const match of rest.matchAll(PROGRAMS[row][1])) starts.add(from + match.index + match[0].length);
  }
  return [...starts].sort((a, b) => a - b);
}

/** An argument in quotes, a line that goes on after a backslash, or else where a shell starts another command. */
const SHELL_MARK = /(?<=[ =])(?:'[^']*'|"[^"\\]*(?:\\.[^"\\]*)*")(?!\w)|\\\r?\n|(\n| \|| &&|; )/g;

function endOfCommand(text: string, from: number): number {
  for (let at = from; ; at = SHELL_MARK.lastIndex) {
    const mark = matchAt(SHELL_MARK, text, at);
    if (mark === null || mark[1] !== undefined) return mark?.index ?? text.length;
  }
}

const OPEN_QUOTE_BEFORE = /(?<= (["'][^\s"']{0,256}))/y;

/** The command line, if any, whose program's name starts at `at`. Returns where the search for others goes on. */
export function reportCommandLine(scan: Scan, at: number): number {
  const { text } = scan;
  if (endOfMatch(/[\w.-]{1,32} /y, text, at) < 0) return at;
  const line = text.slice(at, endOfCommand(text, at));
  for (const offset of secretStarts(line)) {
    const isQuoted = isQuote(text[at + offset]);
    const start = at + offset + (isQuoted ? 1 : 0);
    // A quote may have opened before the user's name.
    const opening = isQuoted ? text[start - 1] : matchAt(OPEN_QUOTE_BEFORE, line, offset)?.[1];
    const end =
      opening !== undefined
        ? closingQuote(scan, start - opening.length)
        : endOfMatch(/(?:\\ |(?!\\{0,16}["'](?!\w))\S)*/y, text, start);
    if (!NO_SECRET.test(text.slice(start, end))) reportValue(scan, PASSWORD, start, scan.read(start, end));
  }
  return at + line.length;
}

/** `command` is what stands before the items, where the list has only the arguments. */
export function markArguments(items: readonly Value[], command = ""): Mark | undefined {
  const words = items.map((item) => stringOf(item) ?? (isScalar(item) ? String(item) : ""));
  // One line with a word for each item. Only its head is read, so that a long body hides no flag after it.
  const heads = words.map((word) => word.slice(0, LONGEST_HEAD).replace(/[\s"']/g, "_"));
  const starts = secretStarts([command, ...heads].join(" "));
  if (starts.length === 0) return undefined;
  const marks = new Map<string | number, Mark>();
  let [index, offset] = [0, command.length + 1];
  for (const start of starts) {
    while (start > offset + heads[index].length) offset += heads[index++].length + 1;
    const part: Range = { start: start - offset, end: words[index].length };
    if (part.start >= 0 && !NO_SECRET.test(words[index].slice(part.start)))
      marks.set(index, part.start === 0 ? PASSWORD : [part]);
  }
  return (item) => marks.get(item);
}
