import { isScalar, isSequence, stringOf, type Value } from "@hushlog/logger/internal/values";
import { judgeParameter, type KeyKind, LONG_SECRET, PASSWORD, SECRET_KEYS } from "../keys/secret-keys.js";
import type { Range } from "../scanning/detector.js";
import { markArguments } from "./command-lines.js";
import { isTypeName } from "./complaints.js";
import {
  type Judge,
  judgeLabel,
  type Mark,
  memberOf,
  membersOf,
  NAMED_VALUES,
  type RecordKind,
  VALUE_KEY,
} from "./marks.js";
import { markParameters, PLACEHOLDER } from "./statements.js";
import { markRows } from "./tables.js";

const SECRET: KeyKind = { operator: SECRET_KEYS };
const AZURE_SECRET = /^https:\/\/[\w-]+\.vault\.[\w.]+\/secrets\//;
const ISSUE_PATH = /^(?:(?:instance|data|property)?_?path|loc|pointer|field|property|param)$/i;
const ISSUE_VALUE = /^(?:input|instance|received|actual|given|provided|rejected|got)$/i;

/** Hides the member where the name is one of these. */
const when =
  (pattern: RegExp, mark: Mark): RecordKind["read"] =>
  (name) =>
    pattern.test(name === true ? "true" : (stringOf(name) ?? "")) ? mark : undefined;

/** A path may be a list, which ends in the field's name or in an index under it. */
function judgePath(path: Value, judge: Judge): KeyKind | undefined {
  const name = isSequence(path) ? path.findLast((part) => typeof part === "string" && /\D/.test(part)) : path;
  return judge(stringOf(name ?? "") ?? "");
}

/** A route has a `path` and an `input` too, but that is an object. */
const readIssue: RecordKind["read"] = (path, held, judge) =>
  isTypeName(stringOf(held) ?? "") || !(isScalar(held) || isSequence(path))
    ? undefined
    : judgePath(path, judge);

const markInput = (kind: KeyKind | undefined): Mark | undefined =>
  kind && ((key) => (VALUE_KEY.test(`${key}`) || key === "input" ? kind : undefined));

/** `Key`, with its capital, is an object's name in a store. */
export function markQuery(part: string | number): KeyKind | undefined {
  return typeof part === "string" && /^[a-z]/.test(part) ? judgeParameter(part) : undefined;
}

/** Without its `?`, a query's first name does not read as a parameter in text. */
function secretsOfQuery(query: string): Range[] | undefined {
  const [pair, name, value] = /^(\w{1,16})=([^&#\s]*)/.exec(query) ?? [];
  return pair && markQuery(name)?.accepts?.(value)
    ? [{ start: name.length + 1, end: pair.length }]
    : undefined;
}

/** `#p` goes with `:p`. Where no value is named after a secret column, any may be the one. */
function markAliased(names: Value, values: Value, judge: Judge): Mark | undefined {
  const partners = new Set<string | number>();
  for (const [alias, column] of membersOf(names))
    if (judge(stringOf(column) ?? "")) partners.add(`:${alias.slice(1)}`);
  if (partners.size === 0) return undefined;
  const given = membersOf(values);
  if ([...partners].some((partner) => !given.has(`${partner}`))) return eachSecret;
  return (key) => (partners.has(key) ? SECRET : undefined);
}

const markUser: Mark = (key) => (key === "user" || key === "username" ? LONG_SECRET : undefined);
const eachSecret: Mark = () => SECRET;
const dataOfSecret: Mark = (key) => (key === "data" || key === "stringData" ? eachSecret : undefined);

const RECORD_KINDS: readonly RecordKind[] = [
  ...NAMED_VALUES,
  // A statement in SQL or GraphQL, and its parameters.
  {
    names: /(?:sql|cypher|query|statement|stmt|text|Expression)$|^(?:q|command|message|source|document)$/i,
    holds: /(?:values|params|parameters|bindings|variables)$|^(?:binds?|args|vars|replacements)$/i,
    read(name, held, judge) {
      const statement = stringOf(name) ?? "";
      return PLACEHOLDER.test(statement) ? markParameters(statement, held, judge) : undefined;
    },
  },
  // A tagged template, with a value between each two strings.
  {
    names: /^strings$/,
    holds: /^(?:values|args)$/,
    read: (strings, held, judge) =>
      isSequence(strings) ? markParameters(strings.map(stringOf).join("?"), held, judge) : undefined,
  },
  // DynamoDB names its columns by placeholders too.
  { names: /^ExpressionAttributeNames$/, holds: /^ExpressionAttributeValues$/, read: markAliased },
  // A table.
  {
    names: /^(?:columns|cols|fields|names|keys|head(?:ers?)?|metaData)$/i,
    holds: /^(?:rows|records|data|values)$/i,
    read: markRows,
  },
  // A program and its arguments. Node says `spawn redis-cli ENOENT`.
  {
    names: /^(?:file|spawnfile|path|cmd|command|program|exe|executable|bin|binary|message)$/i,
    holds: /^(?:(?:spawn)?args|argv|arguments)$/i,
    read(name, held) {
      const command = isSequence(name) ? name.map(stringOf).join(" ") : stringOf(name);
      return isSequence(held) ? markArguments(held, command?.replace(/ E[A-Z]{3,12}$/, "")) : undefined;
    },
  },
  // A validator's issue, and a change to a field.
  { names: ISSUE_PATH, holds: ISSUE_VALUE, read: readIssue },
  { names: ISSUE_PATH, holds: VALUE_KEY, read: (path, _held, judge) => judgePath(path, judge) },
  // JSON:API's error.
  {
    names: /^source$/,
    holds: /^meta$/,
    read: (source, _held, judge) => markInput(judgePath(memberOf(source, "pointer") ?? "", judge)),
  },
  { names: /^(?:instance|data)Path$/, holds: /^data$/, read: readIssue },
  {
    names: /^(?:field|attribute|column|property|path)$/i,
    holds: /^(?:old|new|before|after|from|to|previous|current|[lr]hs)$/i,
    // One route leads to another, and a patch moves a value from another path.
    read: (path, held, judge) => (stringOf(held)?.[0] === "/" ? undefined : readIssue(path, held, judge)),
  },
  {
    names: ISSUE_PATH,
    holds: /^(?:params|context|ctx|properties)$/,
    read: (path, _held, judge) => markInput(judgePath(path, judge)),
  },
  // A form's field, as a browser's driver or a questionnaire names it.
  { names: /^id$/, holds: /^value$/, read: (id, _held, judge) => judge(stringOf(id) ?? "") },
  {
    names: /^selector$/,
    holds: /^(?:text|value)$/,
    read: (selector, _held, judge) => judgeLabel(selector, judge),
  },
  {
    names: /^(?:label|question|prompt)$/,
    holds: /^answer$/,
    read: (label, _held, judge) => judgeLabel(label, judge),
  },
  // A URL's parts: its query, and a key that is sent as the user's name.
  {
    holds: /^(?:(?:search|query|url)?_?params|query|qs|form|\w{0,10}queryString(?:Parameters)?)$/i,
    read: (_name, held) => (typeof held === "string" ? secretsOfQuery(held) : markQuery),
  },
  {
    holds: /^user_?info$/i,
    read: (_name, held) => (/^[^\s:]+:\S+$/.test(stringOf(held) ?? "") ? SECRET : undefined),
  },
  {
    holds: /^auth$/,
    read: (_name, held) => ((memberOf(held, "password") ?? memberOf(held, "pass")) ? undefined : markUser),
  },
  {
    names: /^pass(?:word)?$/,
    holds: /^user(?:name)?$/,
    read: when(/^(?:|x|X|x-oauth-basic|api_token)$/, LONG_SECRET),
  },
  // A private JWK.
  { names: /^kty$/, holds: /^(?:[dpqk]|d[pq]|qi|oth|priv)$/, read: () => SECRET },
  // A Kubernetes Secret. The items of a list of them have a type, and no kind.
  {
    names: /^(?:kind|type)$/,
    holds: /^(?:data|stringData)$/,
    read: when(/^(?:Secret|Opaque|(?:bootstrap\.)?kubernetes\.io\/.*|helm\.sh\/release.*)$/, eachSecret),
  },
  { names: /^kind$/, holds: /^items$/, read: when(/^SecretList$/, () => dataOfSecret) },
  // A value whose type or flag says that it is secret.
  {
    names: /^type$/i,
    holds: VALUE_KEY,
    read: when(/^(?:secure_?string|secret(?:_text)?|password)$/i, PASSWORD),
  },
  {
    names: /^(?:sensitive|masked|secured|(?:is_?)?secret)$/i,
    holds: VALUE_KEY,
    read: when(/^true$/, SECRET),
  },
  // What a store of secrets answers: Google's, Azure's, Vault and AWS KMS.
  {
    names: /^name$/,
    holds: /^payload$/,
    read: when(/\/secrets\/[\w-]+\/versions\//, (key) => (key === "data" ? SECRET : undefined)),
  },
  {
    names: /^(?:id|properties)$/,
    holds: /^value$/,
    read: (name) => (AZURE_SECRET.test(stringOf(memberOf(name, "id") ?? name) ?? "") ? SECRET : undefined),
  },
  {
    names: /^metadata$/,
    holds: /^data$/,
    read: (name) => (memberOf(name, "deletion_time") === undefined ? undefined : eachSecret),
  },
  { names: /^KeyId$/, holds: /^(?:PrivateKey)?Plaintext$/, read: () => SECRET },
  // Masking cannot read bytes, and they may be a key.
  { names: /^type$/, holds: /^data$/, read: when(/^Buffer$/, SECRET) },
];

const ANY_HOLDER = new RegExp(RECORD_KINDS.map(({ holds }) => holds.source).join("|"), "i");

/** None for most objects, which one pattern tells sooner than all of them. */
export function kindsFor(keys: readonly string[]): readonly RecordKind[] {
  return keys.some((key) => ANY_HOLDER.test(key)) ? RECORD_KINDS : [];
}
