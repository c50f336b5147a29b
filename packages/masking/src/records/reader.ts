import type { Value } from "@hushlog/logger/internal/values";
import { judgeName, SECRET_KEYS } from "../keys/secret-keys.js";
import { type Detector, endOfMatch, patternDetector, type Scan } from "../scanning/detector.js";
import { remembering } from "../scanning/remembering.js";
import { reportFailingRow, reportRowKeys } from "./cells.js";
import { isCommand, programClues, reportCommandLine } from "./command-lines.js";
import { reportComplaints } from "./complaints.js";
import { DATABASE_COMMANDS, reportComparisons, reportLeadingLiterals } from "./database-commands.js";
import { reportFormPart } from "./form-parts.js";
import { DERIVED_TABLE, ROWS_OPEN, reportDerivedTables, reportInlineRows } from "./inline-rows.js";
import { reportLabelledValues, SIGN_OF_LABELS } from "./labelled-values.js";
import { markItems } from "./lists.js";
import type { Judge, Mark, RecordKind } from "./marks.js";
import { PIPED_SECRETS } from "./piped-secrets.js";
import { protocolLines } from "./protocol-lines.js";
import { kindsFor, markQuery } from "./record-kinds.js";
import { reportLiterals } from "./records-in-text.js";
import { reportLeadingParameters, reportStatements } from "./statements.js";
import { reportTables } from "./tables.js";

/** Reads data whose secret is named in another place: in objects, in lists and in text. */
export interface RecordReader {
  kindsFor(keys: readonly string[]): readonly RecordKind[];
  markItems(items: readonly Value[], judge: Judge): Mark | undefined;
  isCommand(items: readonly Value[]): boolean;
  /** A map may have been a `URLSearchParams`. */
  readonly markOfMap: Mark;
  readonly detectors: readonly Detector[];
}

/** Most records have a secret's name somewhere. These have none: their clues, and what must follow one. */
const SIGNS: readonly (readonly [string, RegExp])[] = [
  ["BktyX securestring secure_string identified", /(?:)/y],
  ['invalidSvalue deletion_time plaintext" plaintext: secured" secured: masked" masked:', /(?:)/y],
  ["buffer\" buffer'", /,\s{0,64}["']?data|\s{0,64}\}/y],
  ['opaque kubernetes.io/ helm.sh/release sensitive" sensitive: secretlist', /(?:)/y],
  [
    'params" params: query" query: Bqs" Bqs: Bform" Bform: parameters" parameters: querystring',
    /[\w":\s[\]]{0,32}?(?:\{[^{}]{0,1024}?\b|["'](?=\w+=))(?:key|code|appid|ticket|sid|session)/y,
  ],
];

/** By the mark that each has. Looking back from a mark spares V8 trying every word at every place. */
const SIGNS_AT_MARKS = [
  /(?<=(?:values?|val|content|input|received|actual|given|provided|rejected|got|instance|answer|data|rows|records|plaintext|param(?:eter)?s|bind(?:ing)?s?|variables|vars|arg[sv]|arguments|replacements|query(?:string)?|\b(?:qs|auth|form|kty|v|old|new|before|after|from|to|previous|current|[lr]hs))["']?(?::| ?=))/,
  /(?<=selector["']?:)/,
  /(?<=pass(?:word)?["']?:) ?["'](?:x|api_token|["'])/,
  /(?<=["'])(?:-[a-z-]|(?<=\\n.),|(?<=[?\d]\)?.),\s{0,64}\[)/,
  /(?<=\[)\s{0,64}\[/,
  /(?<=\n)\s{0,64}- -/,
  /(?<=headers:)\s{1,64}- /,
];
/** No sign has a digit before its colon, so those of a time of day are turned away at once. */
const SIGN_OF_LITERALS = new RegExp(
  `[:="'[\\n](?<!\\d:)(?:${SIGNS_AT_MARKS.map(({ source }) => source).join("|")})`,
  "i",
);

type Reading = readonly [sign: RegExp, read: (scan: Scan, judge: Judge) => void];

/** Each way of reading a whole text, after what a text must have for it to find anything. */
const READINGS: readonly Reading[] = [
  [SIGN_OF_LITERALS, (scan, judge) => reportLiterals(scan, kindsFor, markItems, judge)],
  [/[=(,:] ?[$:@?%]|by \?|password [$?]/i, reportStatements],
  // No alternative is shorter than five characters, so that V8 can skip ahead.
  [
    /value|ceived|given|vided|ctual|\bgot[ :=].|was:? ["'`([{\d]|(?:found|valid|ument):? ["'`([{\d]|["'`] is |` \(`./is,
    reportComplaints,
  ],
  [/["'`\n<]|=[[(]|\)\s{0,64}[=osv)]/i, (scan, judge) => readAll(RARE_READINGS, scan, judge)],
];

/** One sign spares most sentences all of these. */
const RARE_READINGS: readonly Reading[] = [
  [ROWS_OPEN, reportInlineRows],
  [DERIVED_TABLE, reportDerivedTables],
  [/' ?(?:=|<>|!=)/, reportLeadingLiterals],
  [/Parameters=\[/, reportLeadingParameters],
  [/'(?<=(?:\(\s?|like |<> ?|!= ?)N?')/i, reportComparisons],
  [/\n(?<=[,;\t|│] {0,2}"?[\w #().-]{0,48}"?\r?\n)/, reportTables],
  [SIGN_OF_LABELS, reportLabelledValues],
  [/\)=\(/, reportRowKeys],
];

function readAll(readings: readonly Reading[], scan: Scan, judge: Judge): void {
  for (const { 0: sign, 1: read } of readings) if (sign.test(scan.text)) read(scan, judge);
}

function detectors(): Detector[] {
  const judge = remembering(judgeName);
  return [
    ...SIGNS.map(
      ([clues, rest]): Detector => ({
        clues: clues.split(" "),
        inspect(scan, _start, end) {
          scan.hasKey ||= endOfMatch(rest, scan.text, end) >= 0;
          return scan.hasKey ? scan.text.length : end;
        },
      }),
    ),
    {
      clues: programClues(),
      inspect(scan, start, end) {
        // Its arguments may be in a list.
        scan.hasKey ||=
          endOfMatch(/[\w.-]{1,32}["']/y, scan.text, start) > 0 ||
          scan.includes('"-') ||
          scan.includes("'-") ||
          scan.includes("- -");
        return Math.max(end, reportCommandLine(scan, start));
      },
    },
    { clues: ["failing row contains ("], inspect: (scan, _start, end) => reportFailingRow(scan, end) },
    {
      clues: ["form-data; name=", "form-data;name="],
      inspect: (scan, _start, end) => reportFormPart(scan, end, judge),
    },
    PIPED_SECRETS,
    ...DATABASE_COMMANDS,
    ...protocolLines(),
    patternDetector(SECRET_KEYS, ["<buffer HH"], /<Buffer ((?:[\da-f]{2} ?)*[\da-f]{2})/y),
    {
      clues: [],
      inspect: (_scan, _start, end) => end,
      afterKeys: (scan) => readAll(READINGS, scan, judge),
    },
  ];
}

export function recordReader(): RecordReader | undefined {
  return {
    kindsFor,
    markItems,
    isCommand,
    markOfMap: markQuery,
    get detectors() {
      return detectors();
    },
  };
}
