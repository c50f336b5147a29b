import { couldBeCard } from "../scanning/card-numbers.js";
import { inEnglish, OTHER_LANGUAGE_CLUES } from "./other-languages.js";
import { isGeneratedName, looksGenerated, looksOpaque } from "./value-looks.js";

/** What a key's name says about the value under it. */
export interface KeyKind {
  /** The operator whose mask the value gets. */
  readonly operator: string;
  /** Whether this value is a secret. Without it, any value is, and an object or a list is hidden whole. */
  readonly accepts?: (text: string) => boolean;
  /** The one kind of value that is not a secret. */
  readonly exempts?: RegExp;
  /** The same, in text alone. */
  readonly exemptsInText?: RegExp;
  /** Sticky. In text, a value that it matches goes on past a space. */
  readonly extent?: RegExp;
  /** Whether this is the secret, where only a space parts it from the key in prose. */
  readonly acceptsInProse?: (text: string) => boolean;
  /** People choose the value, so it may be an ordinary word. */
  readonly isChosen?: true;
  /** `accepts` also judges the values inside an object under the key. */
  readonly reachesMembers?: true;
}

export const SECRET_KEYS = "SecretKeys";

function digitsOf(text: string): string {
  if (/^\d*$/.test(text)) return text;
  return /^[\d .-]{1,40}$/.test(text) ? text.replace(/\D/g, "") : "";
}

const isShortCode = (text: string): boolean => /^\d{3,9}$/.test(digitsOf(text));

export const PASSWORD: KeyKind = {
  operator: SECRET_KEYS,
  isChosen: true,
  acceptsInProse: (text) => text.length >= 6 && /[\d!#%&*]/.test(text) && looksOpaque(text),
};
const CREDENTIAL: KeyKind = {
  operator: SECRET_KEYS,
  acceptsInProse: isGeneratedName,
  // The `credentials` option of `fetch`, a permission, and the version of a package such as `cookie`.
  exempts: /^(?:include|omit|same-origin|read|write|inherit|[~^]?\d\d?\.\d\d?\.\d\d?|[~^]\d+\.\d+\.\d+)$/,
};
const CODE: KeyKind = { operator: SECRET_KEYS, acceptsInProse: isShortCode };
const SSN: KeyKind = { operator: "Ssn", acceptsInProse: isShortCode };
const IBAN: KeyKind = { operator: "Iban", accepts: (text) => /^[a-z]{2}\d\d[a-z\d ]{8}/i.test(text) };
const PASS: KeyKind = {
  operator: SECRET_KEYS,
  accepts: (text) => !/^(?:[\d.%]{0,3}|[~^]?\d\.\d\d?\.\d\d?)$/.test(text),
};
/** Its names also stand for other things, so only the digits of a card's code count. */
export const CARD_CODE: KeyKind = { ...CODE, accepts: (text) => /^\d{3,4}$/.test(text) };
const PIN: KeyKind = { ...CODE, accepts: (text) => digitsOf(text).length >= 4 || looksOpaque(text) };
export const OPAQUE: KeyKind = { operator: SECRET_KEYS, accepts: looksOpaque };
const LONG_OPAQUE: KeyKind = {
  operator: SECRET_KEYS,
  accepts: (text) => text.length >= 10 && looksOpaque(text),
};
const GENERATED: KeyKind = { operator: SECRET_KEYS, accepts: isGeneratedName };
/** Also serves to correlate events, so a UUID or a short id stays, as does `AC` or the like before hex. */
const SESSION_ID: KeyKind = {
  operator: SECRET_KEYS,
  accepts: (text) => isGeneratedName(text) && !/^[A-Z]{2}[\da-f]{32}$/.test(text),
  // The number of a protocol's session, such as ZooKeeper's.
  exemptsInText: /^0x[\da-f]{1,16}$/i,
};
export const LONG_SECRET: KeyKind = { operator: SECRET_KEYS, accepts: looksGenerated };
const TOKENS: KeyKind = { ...GENERATED, reachesMembers: true };
const CARD_NUMBER: KeyKind = { operator: "CreditCard", accepts: (text) => digitsOf(text).length >= 12 };
/** The key is a card word, and so vouches for a number of an unknown issuer. */
export const CARD: KeyKind = {
  operator: "CreditCard",
  accepts: (text) => couldBeCard(digitsOf(text)),
  reachesMembers: true,
};
const WORKING_FOLDER: KeyKind = { ...PASSWORD, exempts: /^(?:\/|[a-z]:\\)/i };

// A key is matched as its words in lower case, joined by spaces. ` ?` lets words run together.
const KEY_OWNERS =
  "api|access|aes|auth|consumer|crypto?|decryption|deploy|encryption|enc|gpg|hmac|jwt|licen[cs]e|master|pass|pgp|priv|private|recovery|rsa|sas|secret|security|sign|signing|ssh|ssl|subscription|tls|unseal|webhook|wifi";
/** A key of one of these may also be a plain name. */
const LIKELY_OWNERS =
  "app|application|account|admin|anon|client|developer|ingest|instrumentation|role|server|service|session|shared|stream|write|stripe|openai|anthropic|sendgrid|mailgun|twilio|aws|azure|google|maps|functions";
/** In the environment, `VENDOR_KEY` and `GH_PAT` are credentials. */
const VARIABLE = /^[A-Z][A-Z\d_]*(?<!PUBLIC|PUBLISHABLE|SITE|CACHE|PARTITION|IDEMPOTENCY)_(?:KEY|PAT)$/;

/** The first row that matches the end of a key decides. */
const ENDINGS: readonly (readonly [RegExp, KeyKind | undefined])[] = [
  [/^(?:has|is|use|uses|needs?|requires?|show|max|min|num|total|allow|with|include) /, undefined],
  [
    /(?:page|next|continuation|pagination|cancel|cancellation|sync|resume|idempotency|client ?request|paging|forward|backward|starting|skip|delta|sequence|injection|design|unexpected|jsonweb| per|first|avg|stop|[be]os|pad|unk) ?token$/,
    undefined,
  ],
  [/(?:^| )(?:boarding|first|second|third|last|render|single|multi|day|by|tests?|checks?) pass$/, undefined],
  [/^(?:old ?pwd|forgot password|existing secret)$/, undefined],
  [
    /(?:pass ?(?:w(?:or)?d|w|wort|phrase|code)s?|(?:^| )(?:\w*pwd|psw|pswd|mnemonic|requirepass|masterauth|bindpw|rootpw|psk|pre ?shared ?key)|(?:seed|recovery|secret) ?phrase|secret ?(?:word|code)|(?:wallet|t?otp) ?seed|seed ?words|maiden ?name|(?:security|secret|challenge) ?answers?)$/,
    PASSWORD,
  ],
  [/(?:^| )(?:(?:db|pg|auth|user|admin|root|master|require|mail|smtp|ssh|store|key)?pass|pw)$/, PASS],
  [
    /(?:secrets?(?:value)?|token|authori[sz]ation|cookies?|cookie ?jar|secret ?key ?base|sessid|jsessionid|connect sid)$/,
    CREDENTIAL,
  ],
  [/(?:credentials?|(?:^| )creds)$/, CREDENTIAL],
  [new RegExp(`(?:(?:^| )(?:${KEY_OWNERS})|api|secret|private|access) ?keys?$`), CREDENTIAL],
  [new RegExp(`(?:^| )(?:${LIKELY_OWNERS}) ?keys?$`), LONG_OPAQUE],
  [/(?:access|refresh|auth|api|id|bearer|session|oauth) ?tokens$/, CREDENTIAL],
  [
    /(?:^| )(?:jwt|bearer|totp|(?:code ?verifier|(?:client|jwt) ?assertion|key ?material|saml ?response|basic ?auth))$/,
    CREDENTIAL,
  ],
  [
    /(?:^| )(?:(?:card ?)?(?:cvv|cvc|cvn)|card ?(?:code|csc|cid)|otp(?: ?code)?|card ?verification(?: ?code)?|(?:security|mfa|totp|2 ?fa|two ?factor|one ?time|recovery|backup|scratch) ?codes?)$/,
    CODE,
  ],
  [/(?:^| )(?:csc|(?:amex|cc) ?cid)$/, CARD_CODE],
  [/(?:^| )(?:ssn|social ?security|security(?= number))(?: ?(?:number|num|no))?$/, SSN],
  [
    /(?:^| )(?:pin|(?:access|auth|authori[sz]ation|verification|activation|reset|login|sms) ?code)(?: ?(?:code|number|block))?$/,
    PIN,
  ],
  [/(?:^| )iban$/, IBAN],
  [/(?:card|(?:^| )cc|primary ?account) ?(?:number|num|no)s?$/, CARD_NUMBER],
  [/(?:^| )(?:(?:credit|debit)?cards?|pan|ccn?)$/, CARD],
  [/(?:^| )(?:auth|authentication|sig|csrf|xsrf)$/, OPAQUE],
  [/(?:^| )(?:signature|sas|hmac|pepper|pfx|priv|(?:device|oob) ?code)$/, LONG_SECRET],
  [/(?:^| )(?:session ?id|sid)$|. session$/, SESSION_ID],
  [/tokens$/, TOKENS],
];

/** Words after which a name still means the secret itself: `passwordConfirmation`, `apiKeyValue`. */
const SAME_THING =
  / ?(?:\d+|(?<= )(?:confirm|confirmation|confirmed|again|repeat|repeated|retype|retyped|verify|verification|one|two|salt|value|values|val|hash|hashed|digest|plain|plaintext|raw|text|string|str|base|b|hex|pem|data|json|header|input|new|old|current|encrypted|enc|encoded|prod|production|dev|staging|test|live|v))$/;
/** Words after which it means a fact about the secret: `tokenCount`, `passwordChangedAt`. */
const FACT =
  / (?:at|on|in|by|id|ids|arn|ref|name|names|type|kind|count|length|len|size|url|uri|endpoint|path|file|dir|domain|date|time|ttl|expiry|expires|expiration|status|state|method|mode|policy|version|provider|source|scope|scopes|error|message|reason|hint|label|field|prefix|suffix|last|fingerprint|address|symbol|issuer|audience|owner|user|email|consent|algorithm|format|pattern|regex|rules|strength|score|attempts|hasher|last set|changed|updated|js|ts)$/;
const PASSWORD_WITHIN = /passw(?:or)?d(?!less)|passphrase/;
const SECRET_WITHIN = /(?:^| )(?:secret|token|(?:api|private|access) ?key|credentials?|cookie) /;
const PACKAGE = /node_modules\/|^@[\w.-]+\//;
const LONGEST_KEY = 128;

/** `x-APIKey2` gives `x api key 2`. */
export function wordsOf(key: string): string {
  const words = key
    .slice(-LONGEST_KEY)
    .replace(/(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z]|\d)|(?<=\d)(?=[a-zA-Z])/g, " ")
    .toLowerCase();
  const english = OTHER_LANGUAGE_HINT.test(key.toLowerCase()) ? inEnglish(words.normalize()) : undefined;
  return (english ?? words).replace(/[^a-z\d]+/g, " ").trim();
}

/** What a key says of its value, judged by its words; undefined for an ordinary key. */
export function judgeKey(key: string): KeyKind | undefined {
  if (key === "PWD") return WORKING_FOLDER;
  if (!KEY_HINT.test(key.toLowerCase()) || PACKAGE.test(key)) return undefined;
  const words = wordsOf(key);
  for (let stem = words, longer = ""; stem !== longer; longer = stem, stem = stem.replace(SAME_THING, "")) {
    const row = ENDINGS.find(([ending]) => ending.test(stem));
    if (row !== undefined) return row[1];
  }
  if (VARIABLE.test(key)) return LONG_SECRET;
  if (FACT.test(words)) return undefined;
  if (PASSWORD_WITHIN.test(words)) return OPAQUE;
  if (SECRET_WITHIN.test(words)) return GENERATED;
  // `pAssWORd` falls apart into words that mean nothing.
  const whole = words.replaceAll(" ", "");
  return whole !== words && /^(?:password|passwd|secret|token|apikey|authorization)$/.test(whole)
    ? judgeKey(whole)
    : undefined;
}

/** In a URL or a cookie these short names are credentials; elsewhere they are ordinary. */
export function judgeParameter(name: string): KeyKind | undefined {
  if (/(?:^|[_.-])(?:sid|session|session[_-]?id)$/i.test(name)) return OPAQUE;
  return /^(?:key|code|appid|ticket)$/i.test(name) ? LONG_SECRET : undefined;
}

const NAME = /^[\w\u00c0-\uffff.:/[\]-]+(?: [\w\u00c0-\uffff]+){0,2}$/;

export function isName(text: string): boolean {
  return text.length <= 64 && NAME.test(text);
}

/** For a name that is itself a value: in a name/value pair, in a flat list or in a statement. */
export function judgeName(name: string): KeyKind | undefined {
  return isName(name) ? (judgeParameter(name) ?? judgeKey(name)) : undefined;
}

/** `cid` is a correlation id, a client id or a cell's, unless what stands beside it speaks of a card. */
export function isCodeBesideCard(name: string, beside: () => string): boolean {
  return (
    /^cid$/i.test(name) &&
    /card|amex|\bpan\b|\bcc|\bexp(?:[_MYD]|iry|iration|\b)|\d{15}|\d{4} \d{6} /i.test(beside())
  );
}

/** Whether a name describes its value as something other than a secret, as `UserId` and `Reason` do. */
export function namesAFact(name: string): boolean {
  return FACT.test(` ${wordsOf(name)}`);
}

/** No key is secret, in text or out of it, without one of these clues. */
export const KEY_CLUES: readonly string[] =
  "pass pwd psw psk pwX seed maiden answer pepper pfx privX mnemonic phrase wallet secret token auth cookie cred key sess sidX jwt bearer otp codeX codes verif assertion saml securit cvv cvc cvn csc cidX ssn pinX pinb pinc pinn iban card ccX ccn panX primary sigX signature csrf xsrf sasX hmac _patX appid= ticket=".split(
    " ",
  );

/** Matches at least what the clues do, in lower-case text: with the `i` flag it takes V8 milliseconds to compile. */
function hintOf(clues: string): RegExp {
  return new RegExp(
    clues
      .replace(/[ABX=]/g, "")
      .replace("U", "[^\\0-~]")
      .replaceAll(" ", "|"),
  );
}

const KEY_HINT = hintOf(`${KEY_CLUES.join(" ")} ${OTHER_LANGUAGE_CLUES}`);
const OTHER_LANGUAGE_HINT = hintOf(OTHER_LANGUAGE_CLUES);
