/** What makes a sentence a complaint. */
const COMPLAINT =
  /\b(?:must|should|needs? to|has to|can(?:no|')t|may not|(?:is|are|was|has) (?:not|too|required|missing|invalid|incorrect|wrong|empty|expired|mandatory|already)|do(?:es)?(?: not|n't) (?:match|meet)|too (?:short|long|small|big|weak|common)|at (?:least|most)|please|invalid|incorrect|wrong|needs?|was found|or more|expected|required|m(?:in|ax)(?:imum)?)\b/i;
const WORDS =
  /^(?:a|an|the|this|your|it|be|been|is|are|was|has|have|do|does|not|no|n't|can|cannot|may|must|should|need|to|too|at|of|in|on|or|and|as|from|with|than|but|only|one|two|also|least|most|more|less|fewer|longer|shorter|greater|equal|between|exactly|min|max|minimum|maximum|length|long|short|small|big|weak|strong|common|similar|same|differ|different|enough|required|requirement|mandatory|missing|invalid|valid|incorrect|wrong|empty|blank|null|undefined|expired|already|taken|used|allowed|expected|received|provided|provide|please|enter|choose|use|contain|include|match|meet|start|character|char|letter|digit|number|numeric|symbol|special|space|uppercase|lowercase|upper|lower|case|capital|alphanumeric|string|input|value|field|path|format|pattern|type|password|passphrase|confirmation|confirm|token|secret|api|key|pin|code|username|email|name|old|new|current|previous|ensure|try|again|found|data|breach|mix|card|security|last|s|t|don|doesn|isn)s?$/i;
const LONGEST_MESSAGE = 200;

/**
 * Whether a text is what a validator says of a field. A passphrase can be a sentence too, and a message can
 * quote the value, so nearly all of its words must be a validator's own.
 */
export function isValidationMessage(text: string): boolean {
  if (text.length > LONGEST_MESSAGE || !text.includes(" ")) return false;
  if (/\d{4}|[a-zA-Z]\d|\d[a-zA-Z]|[^ -~]|\w[!#$%&*+@^_~](?!$)|[!#$%&*+@^_~]\w/.test(text)) return false;
  const complaint = text.search(COMPLAINT);
  if (complaint < 0) return false;
  const words = [...text.matchAll(/[a-z]+/gi)];
  const strange = words.filter(([word]) => !WORDS.test(word));
  // A value would stand before the complaint, in quotes, or after a colon or a word such as `got`.
  const isInPassing = ({ 0: word, index }: RegExpExecArray): boolean =>
    index > complaint &&
    /^[a-z]+$/.test(word) &&
    /(?<!got|received|was|be|not)(?<=[a-z\d,])[ -]$/.test(text.slice(0, index));
  return (
    words.length > 1 &&
    strange.length * (words.length < 8 ? 5 : 3) <= words.length &&
    strange.every(isInPassing)
  );
}
