import { isWordy } from "../keys/value-looks.js";
import { type Detector, endOfMatch, matchAt } from "../scanning/detector.js";
import { prefixedFormats, type ShapedFormat, shapedFormats } from "./credential-formats.js";

const API_KEY = "ApiKey";

/** `sk-learn-model-training-queue` has a key's prefix, and only words after it. No word has `aAA` or `AAa`. */
function isName(text: string): boolean {
  const head = text.slice(0, 200);
  return isWordy(head) && !/[a-z][A-Z]{2}|[A-Z]{2}[a-z]|^[A-Z]{16}$/.test(head);
}

/** One detector serves all prefixes, so that a new row costs a scan nothing. */
function prefixedKeys(): Detector {
  const rests = new Map<string, RegExp>();
  for (const [prefixes, rest] of prefixedFormats()) {
    for (const prefix of prefixes.split(" ")) rests.set(prefix, rest);
  }
  return {
    clues: [...rests.keys()].map((prefix) => `B${prefix.toLowerCase()}`),
    inspect(scan, start, prefixEnd) {
      const { text } = scan;
      const rest = rests.get(text.slice(start, prefixEnd));
      const end = rest === undefined ? -1 : endOfMatch(rest, text, prefixEnd);
      if (end < 0) return start;
      return isName(text.slice(prefixEnd, end)) ? end : scan.report(start, end, API_KEY);
    },
  };
}

function shapedKeys([clues, pattern]: ShapedFormat): Detector {
  return {
    clues: clues.split(" "),
    inspect(scan, start) {
      const match = matchAt(pattern, scan.text, start);
      if (match === null) return start;
      const { lead = "", key = lead + match[0] } = match.groups ?? {};
      const end = start + match[0].length;
      return isName(key) ? end : scan.report(end - key.length, end, API_KEY);
    },
  };
}

export function apiKeyDetectors(): Detector[] {
  return [prefixedKeys(), ...shapedFormats().map(shapedKeys)];
}
