import { matchAt } from "../scanning/detector.js";
import { isValidationMessage } from "./validation-messages.js";
import { isWordy, looksGenerated, looksOpaque } from "./value-looks.js";

// What stands under a secret key and is no secret. Whatever these do not know for certain is hidden.

const STAND_INS = [
  // A variable. With a default value, as in `${A:-b}`, it is not one.
  /\$\{(?:(?:env|ssm|self|file|vault):)?[\w./-]{1,128}(?::\?[\w ]{0,64})?\}|%env\([\w:]{1,64}\)%|\{\{ lookup\('env', '\w{1,64}'\) \}\}|\$?\{\{-? ?[\w.$][\w.:/|$ -]{0,200}\}\}|\$\([A-Z_][A-Z\d_]{2,64}\)|%[A-Z]+(?:_[A-Z\d]+)+%|#\{[\w.]{1,64}\}|%\(\w{1,64}\)s/,
  // Code that reads it.
  /(?:process\.env|import\.meta\.env|req(?:uest)?\.(?:body|headers|query)|this|self|config|excluded|EXCLUDED|var)(?:\.[a-zA-Z_]{1,64}){1,4}/,
  /(?:(?:os\.|System\.)?(?:environ|getenv)|env|ENV)[[(]["'][A-Z\d_]{1,64}["'][\])]|(?:z|Joi|yup)\.string\(\)(?:\.\w{1,16}\(\d{0,4}\)){0,8}|(?:varchar|VARCHAR)\(\d{1,4}\)/,
  // Its place in a store.
  /<set to the key '[\w.-]{1,64}' in secret '[\w.-]{1,64}'>|@Microsoft\.KeyVault\([\w=:;/.-]{1,256}\)/,
  /(?:arn:aws[\w-]{0,8}:(?:secretsmanager|ssm|kms):|(?:op|ref\+\w{1,16}):\/\/|vault:\w{1,32}\/|projects\/[\w-]{1,64}\/secrets\/|\/(?:var\/)?run\/secrets\/)[\w:/#.-]{1,256}|!(?:Ref|secret) \w{1,64}/,
  // What a tool writes in its place.
  /[[(<](?:redacted|REDACTED|Redacted|[fF]iltered|FILTERED|hidden|sensitive(?: value)?|known after apply|not set|unset|empty|none|your[\w -]{1,32})[\])>]|[*•]{3,64}|N\/A/,
  // An object that prints only its type or its address.
  /\[(?:object \w{1,32}|(?:Async)?Function[\w:() ]{0,64}|Getter|Circular(?: \*\d)?)\]|Promise \{ <pending> \}|<[\w.]{1,128} object at 0x[\da-f]{1,16}>|(?:(?:[a-z]\w{0,32}\.){2,12}[A-Z][\w$]{1,64}|\[[BC])@[\da-f]{5,8}/,
];

let standIn: RegExp | undefined;

/** Where a reference to a secret, or a stand-in for it, that starts at `at` ends; or -1. */
export function endOfStandIn(text: string, at: number): number {
  standIn ??= new RegExp(
    `(?:(?:Bearer|Basic|[tT]oken) )?(?:${STAND_INS.map(({ source }) => source).join("|")})(?=[,;.)}\\]]{0,3}(?:[\\s"'\`]|$)|[&;,][\\w -]{1,32}=|\\\\[n"])`,
    "y",
  );
  standIn.lastIndex = at;
  return standIn.test(text) ? standIn.lastIndex : -1;
}

/** A type, a rule or a fault, as a schema names it. */
const RULE =
  /^(?:[sS]tring!?|invalid|expired|missing|too_(?:small|big)|[rR]equired(?:\|(?:[a-z_]{3,16}|m(?:in|ax):\d{1,3}))*)$/;

/** Whether a text under a secret key is a reference, a stand-in, a rule or a validator's message. */
export function explains(text: string): boolean {
  // Most secrets are one plain token, and none but a short one can be any of these.
  if (!/[^\w-]/.test(text)) return text.length < 10 && RULE.test(text);
  if (text.length >= "Bearer ".length + 10 && /^Bearer (?:eyJ[\w.-]+|[\w-]+)$/.test(text)) return false;
  return RULE.test(text) || endOfStandIn(text, 0) === text.length || isValidationMessage(text);
}

/** Members that say where a secret is kept, what it must look like, or how it is used. */
const DESCRIBING =
  /^(?:\$?(?:type|ref)|kind|(?:secret_?|header_?|cookie_?)?name|namespace|path|file|from_?env|env|provider|source|profile|region|policy|secret_?id|actual_?length|history\w{0,8}|service|external|optional|required|nullable|unique|select|trim|enabled|allow_?null|(?:write|read)_?only|(?:bearer)?format|m(?:in|ax)\w{0,16}|length|require\w{1,16}|(?:original_?)?max_?age|_?expires\w{0,3}|ttl|http_?only|secure|same_?site|signed|partitioned|priority|domain|(?:default_?)?mode|in|scheme|algorithms?|issuer|audience|(?:salt_?)?rounds|version|label|auto_?complete)$/i;
const FREE_TEXT = /^(?:description|title|pattern)$/i;
const NAME = /^[a-z]+(?:[-_./][a-z\d]+)+$|^[A-Z]+(?:_[A-Z\d]+)+$|^\.[a-z.-]+$|^#\/|^[\d.]+:\d+$/;
/** Brackets and commas, perhaps a key, then a value. It reads JSON, YAML and most objects' dumps. */
const MEMBER =
  /([\s,{}()[\]]*(?:- )?)(?:["']?([\w$]+)["']? ?[:=] *)?(?:"((?:[^"\\]|\\.)*)"|'([^'\\]*)'|([^,{}()[\]\r\n]*))/y;
const LONGEST_DESCRIPTION = 4096;

function describes(key: string, value: string, isInReference: boolean): boolean {
  if (FREE_TEXT.test(key) || explains(value)) return true;
  if (key === "key") return isInReference ? !looksGenerated(value) : /^(?:password|token)$/.test(value);
  return DESCRIBING.test(key) && (!looksOpaque(value) || (NAME.test(value) && !looksGenerated(value)));
}

/** Whether an object or a list, as text, holds nothing but options, a schema, references or messages. */
export function isDescription(text: string): boolean {
  if (text.length > LONGEST_DESCRIPTION) return false;
  let listKey = "";
  let isInReference = false;
  let hasMember = false;
  for (let at = 0; at < text.length; at = MEMBER.lastIndex) {
    const [, lead, key, double, single, bare] = matchAt(MEMBER, text, at) as RegExpExecArray;
    const value = double ?? single ?? bare.trim();
    if (/[}\])]/.test(lead)) listKey = "";
    // A table of tokens has them as its keys.
    if (key !== undefined && !DESCRIBING.test(key) && !isWordy(key.replace(/^_/, ""))) return false;
    if (value === "") {
      listKey = key ?? listKey;
      isInReference ||= /ref$|^items$/i.test(listKey);
    } else if (describes(key ?? listKey, value.replaceAll('\\"', '"'), isInReference)) hasMember = true;
    else return false;
  }
  return hasMember || text === "{}" || text === "[]";
}
