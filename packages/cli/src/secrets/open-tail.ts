import { ignoringNoise, isJson, type SecretFinder } from "@hushlog/masking/internal";
import type { SearchedBlock } from "./secret-search.js";

/** Stand for what may come next: a token, and a cookie. A secret that takes one in has not ended. */
const SEQUELS = ["x7Kq9Zp2mW4vT8nB", "x=x"];
const OPENS_JSON = /^\s*(?:\[\s*)?(?:\{\s*(?:"|$)|\["|(?<=\[)")/;
/** Terminal codes, the last of which may be cut off. */
const LAST_CODES = /(?:\x1b\[[\d;?]{0,64}[a-z]){0,16}(?:\x1b(?:\[[\d;?]{0,64})?)?$/i;

/** A last word that ends as a prompt or a progress mark does, and as no part of an address or a key does. */
const CLOSED_WORD = /^(?:[^\s@%&]{0,40}(?:[:?>\])…]|\.\.\.)|[.#$*%❯›»]+|\d{1,3}(?:\.\d+)?%|.*[：？。])$/u;

/** Starts of secrets that have spaces in them, and that no operator knows before they are whole. */
const OPENINGS = [
  // A card, a phone number or a national id, but not a URL's port.
  /(?<!:\/\/[\w.-]+:\d*)(?:\+\d|\(?\d{3})[\d \t().+_/-]*$/,
  // An IBAN.
  /(?<![a-z\d])[a-z]{2}\d\d(?:[ -][a-z\d]{4}){0,8}[ -]?[a-z\d]{0,4}$/i,
  /-+ ?BEGIN [A-Z\d ]{0,40}$/i,
  // A URL's user, and perhaps a password.
  /(?<=:\/\/)[\w.%-]*:(?!\d+[\s/])[^@/]{0,64}$/,
];
const LONGEST_OPENING = 200;

/** Cuts from an unfinished line the tail that may begin a secret, whatever comes next. */
export function withoutOpenTail({ block, findings }: SearchedBlock, finder: SecretFinder): SearchedBlock {
  let end = startOfOpenTail(block.text, block.isPiece, finder);
  end = findings.find((finding) => finding.start < end && finding.end > end)?.start ?? end;
  const text = block.text.slice(0, end);
  return {
    block: { ...block, text, bytes: block.encoding.encode(text) },
    findings: findings.filter((finding) => finding.end <= end),
  };
}

function startOfOpenTail(line: string, isPiece: boolean, finder: SecretFinder): number {
  // JSON is no prompt, and a later member may show an earlier one to be secret.
  if (!isPiece && OPENS_JSON.test(line)) return isJson(line) ? line.length : 0;
  const shown = line.slice(0, startOfMatch(LAST_CODES, line));
  const [tail] = ignoringNoise(shown, (text) => {
    const start = Math.min(
      startOfOpenWord(text),
      finder.startOfUnfinished(text),
      ...SEQUELS.map(
        (sequel) =>
          finder.findInText(text + sequel).find(({ end }) => end > text.length)?.start ?? text.length,
      ),
      ...OPENINGS.map((opening) => startOfMatch(opening, text)),
    );
    return start < text.length ? [{ start, end: text.length, kind: "", replacement: "" }] : [];
  });
  return tail?.start ?? line.length;
}

/** Any word may turn out to be an e-mail address or a key. */
function startOfOpenWord(text: string): number {
  let start = text.length;
  while (start > 0 && text.charCodeAt(start - 1) > 0x20) start--;
  return text.length - start <= LONGEST_OPENING && CLOSED_WORD.test(text.slice(start)) ? text.length : start;
}

/** `pattern` ends in `$`. */
function startOfMatch(pattern: RegExp, text: string): number {
  return text.length - (pattern.exec(text.slice(-LONGEST_OPENING))?.[0].length ?? 0);
}
