import { Dictionary, type Value } from "@hushlog/logger/internal/values";
import { endOfBlock } from "../detectors/value-extent.js";
import { endOfMatch, matchAt, type Range, type Scan } from "../scanning/detector.js";
import { BACKSLASHES, decode } from "../scanning/encodings.js";

/** A value that is written out in a text. The range of a string leaves out its quotes. */
export interface Literal extends Range {
  value: Value;
  /** An object's values or a list's items. */
  readonly parts?: Literal[];
  readonly keys?: string[] | undefined;
  /** In JSON, the quote that a mask needs around it where this is no string. */
  readonly quote?: Range | undefined;
  /** For a string with escapes: where its characters are, counted from `start`. */
  readonly locate?: ((offset: number) => number) | undefined;
}

interface Container extends Literal {
  readonly parts: Literal[];
  /** Its column in YAML, or `FLOW` between brackets. */
  readonly indent: number;
  /** The key that waits for its value, and the quote of the last key. */
  key?: string | undefined;
  keyQuote?: Range | undefined;
}

const FLOW = Number.POSITIVE_INFINITY;
/** Only so many keys are compared with a new one, which keeps the reading linear. */
const KEYS_COMPARED = 32;
/**
 * A line's indentation and list marker; a key; a string; a bracket; a word. A quote opens a string only if the
 * next one can close it, so neither an apostrophe nor the quote around an embedded document does.
 */
const TOKEN =
  /(?:\n|^(?= |- |---))( *)(- +|---)?|(["']?)((?:(?<=["'])[:#])?[\w$@./-]{1,128})\3(?: {0,8}=>?|:(?!\/\/)) *|(?<![\w\\])(["'`])((?:(?!\5)[^\\\n]|\\.)*)(?:\5(?![^\s,:;)\]}>/?]|\/(?!>))|$)|(?<=": ?)"(?=[^"\n]*\n)|(?<=\w: )'(?=[^'\n]*\n)|\[Object: null prototype\]|[[\]{}<>]|[^\s,"'[\]{}<>]+/g;
/** As `util.inspect` writes it before an object. */
const CLASS_NAME = /(?:[A-Z]\w{1,64}|\[Object: null prototype\]) (?=\{)/y;
const BLOCK_SCALAR = /[|>][+-]?(?=\r?\n)/y;
/** The rest of a line of YAML, unless that is a string or a collection, up to the end of any string around it. */
const PLAIN_SCALAR = /[^\s"'[{#](?:(?!"(?:\}{1,8}$|,"\w{1,64}":)|'(?:,\n +\w{1,64}: |\n *\})).)*(?<=\S)/y;

/**
 * Reads JSON, YAML, `key=value` pairs and the like wherever they stand in a text, also if they are cut off.
 * `onWhole` gets each object and list, and each string that may hold one.
 */
export function readLiterals(scan: Scan, onWhole: (literal: Literal) => void): void {
  const { text } = scan;
  const open: Container[] = [];
  let top = { parts: [], indent: -2 } as unknown as Container;
  const add = (literal: Literal): void => {
    if (top.key !== undefined) top.keys?.push(top.key);
    if (top.key !== undefined || (top.keys === undefined && open.length > 0)) top.parts.push(literal);
    top.key = undefined;
  };
  const push = (start: number, indent: number, keys?: string[]): void => {
    const quote = top.keyQuote;
    const container: Container = {
      start,
      end: start,
      value: null,
      parts: [],
      keys,
      indent,
      quote,
      keyQuote: quote,
    };
    add(container);
    open.push(top);
    top = container;
  };
  const pop = (end: number): void => {
    const values = top.parts.map(({ value }) => value);
    top.end = end;
    top.value = top.keys ? new Dictionary(top.keys, values) : values;
    onWhole(top);
    top = open.pop() as Container;
  };
  /** Where the line's content starts, and its column. */
  let [content, column] = [0, 0];
  for (let at = 0, token = matchAt(TOKEN, text, 0); token !== null; token = matchAt(TOKEN, text, at)) {
    const { 0: written, 1: indentation, 2: marker, 3: keyQuote, 4: key, index: start } = token;
    const quoted = token[6];
    at = start + written.length;
    if (indentation !== undefined) {
      if (top.indent === FLOW) continue;
      // A list may stand in the same column as its key.
      const indent = marker === "---" ? -1 : indentation.length + (marker ? 0.5 : 0);
      while (top.indent > indent && top.indent !== FLOW) pop(start);
      if (marker && top.indent < indent && indent > 0) push(at - marker.length, indent);
      [content, column] = [at, indentation.length + (marker?.length ?? 0)];
    } else if (key !== undefined) {
      if (top.indent !== FLOW) {
        // A key that comes again starts the next record.
        if (top.keys?.includes(key, -KEYS_COMPARED) && top.indent >= column) pop(start);
        if (top.indent < column || top.keys === undefined) push(start, column, []);
      }
      top.key = top.keys && key;
      top.keyQuote = keyQuote === '"' ? { start, end: start + 1 } : undefined;
      if (start === content && top.indent !== FLOW && written.endsWith(": ")) {
        const blockStart = endOfMatch(BLOCK_SCALAR, text, at);
        const end =
          blockStart < 0 ? endOfMatch(PLAIN_SCALAR, text, at) : endOfBlock(scan, blockStart, column + 1);
        if (blockStart > 0) at = Math.min(end, endOfMatch(/\s*/y, text, blockStart));
        if (end > 0) add({ start: at, end, value: text.slice(at, end) });
        // On a single line, more pairs or a document may follow.
        if (end > 0 && (blockStart > 0 || !/[[{=]/.test(text.slice(at, end)))) at = end;
      }
    } else if (quoted !== undefined) {
      const decoded = quoted.includes("\\") ? decode(quoted, BACKSLASHES) : undefined;
      const value = decoded?.text ?? quoted;
      const literal = { start: start + 1, end: start + 1 + quoted.length, value, locate: decoded?.locate };
      add(literal);
      if (/[{[<\n]/.test(value)) onWhole(literal);
    } else if (written === '"' || written === "'") {
      // A string with its line breaks decoded, which may be YAML.
      while (open.length > 0) pop(start);
      [content, column] = [at, 0];
    } else if (written === "{" || written === "[") push(start, FLOW, written === "{" ? [] : undefined);
    else if (written === "}" || written === "]") {
      if (top.indent === FLOW) pop(at);
    } else if (written === "<" || written === ">") {
      // The attributes of one tag say nothing of the next.
      if (top.indent !== FLOW && top.keys) pop(start);
    } else if (endOfMatch(CLASS_NAME, text, start) < 0)
      add({ start, end: at, value: written, quote: top.keyQuote });
    else at = CLASS_NAME.lastIndex;
  }
  while (open.length > 0) pop(text.length);
}
