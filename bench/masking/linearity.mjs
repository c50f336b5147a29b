// Usage: node bench/masking/linearity.mjs [text…]
// Fails when ten times the text takes more than twelve times as long to mask.
import { createMasker } from "hushlog";
import { cpuNanoseconds, machine, median, printTable } from "../figures.mjs";

const SIZES = [100_000, 1_000_000, 10_000_000];
const MOST_GROWTH = 12;
const ROUNDS = 7;

/** Each text is its unit, repeated. */
const UNITS = {
  prose: "The parcel for order 20481 left the depot at 09:26 and is due on Friday. ",
  "log lines":
    "2026-03-04T05:06:07.089Z INF GET /api/orders/100482 200 12.5ms id=0f8c2a52-6d0e-4b57-9a43-5b1f7d9e2c11\n",
  JSON: '{"id":20481,"status":"paid","items":[{"sku":"KT-1","price":5.25}]},',
  secrets: `user ann@example.com paid with 4111 1111 1111 1111, password=hunter2 ${"and so on ".repeat(20)}\n`,
  digits: "4",
  "digit groups": "4111 ",
  "@": "@",
  "a@": "a@",
  "a@a.": "a@a.",
  quotes: '"',
  "open quotes": 'token "a',
  "<": "<",
  "open tags": "<token> ",
  backslashes: "\\",
  "percent signs": "%",
  escapes: "caf%C3%A9 au lait, ",
  keys: "card=",
  URLs: "a://b:",
  "JWT heads": "eyJ-",
  "PEM heads": "-----BEGIN ",
  brackets: "tokens:[",
  "keys in other scripts": "密码：",
  placeholders: "update t set token=@p ",
  dumps: "token=Token(a=",
  options: "cookie:{path:1,",
  remarks: "token: &a # token: /* ",
  "other scripts": "съешь ещё этих булок ",
};

/**
 * Text that is nothing but records is read far more slowly, so it gets one step. Below these sizes its tree dies
 * before V8 has to move it, which halves the cost of a character.
 */
const RECORD_SIZES = [400_000, 4_000_000];
const RECORD_UNITS = {
  statements: 'update t set token = $1 where a = $2 -- PARAMETERS: ["x1y2z3", 7] and so on and on\n',
  "one statement": "insert into t (a, token) values (?, ?), (",
  "bare parameters": "Failed query: update t set token = $1\nparams: a,b,",
  "failing rows": "Failing row contains (1, a, ",
  "keys of rows": "Key (token)=(",
  complaints: '"password" with value "x1" fails, got (',
  "command lines": "mysql -u a curl -u ",
  "argument lists": '"sshpass","-p","x",[',
  "open objects": '{"kty":"EC","d":',
  issues: '{"path":["password"],"input":"x1","message":"Too small: expected more"},',
  YAML: "- value: x1\n  name: DB_PASSWORD\n  more:\n    a: b\n",
  tables: "name,password,plan\nkit,x1,team\nno row\n",
  comparisons: "token in ('a') or token like '",
  "leading parameters": "[Parameters=[@p0='a'], CommandType='Text'] update t set token = @p0 ",
  pipes: "echo x1 | chpasswd ",
  ciphers: "aes_decrypt(",
  "protocol lines": "acl setuser WIFI:A:b;set password for kubectl create secret ",
  labels: "<td>token</td><td>x1</td> .fill('#a', 'variable \"a\" { ",
  "inline rows": "(a, token) values ('a', f(1)), (a, token) select '",
  "derived tables": "(values ('a', 'x1')) v (n, token) (values (",
  "leading literals": "where 'x1' = token and 'a''",
  "nested strings": `{"kty":"EC","a":'{"d":"x1","b":[1]}'}, `,
  "one row": 'name,token\n"a,',
  "form parts": 'form-data; name="token"\r\n\r\n',
  base64: "c29tZSB3b3Jkcywg",
  "base64 runs": "cGFzc3dvcmQ9aHVudGVyMg== and so on and on ",
};

const masker = createMasker();

/** Every size masks the same amount of text in a round, so that each pays its share of garbage collection. */
async function millisecondsFor(texts, sizes) {
  const times = [];
  for (const [index, text] of texts.entries()) {
    const repeats = sizes.at(-1) / sizes[index];
    const time = await cpuNanoseconds(() => {
      for (let i = 0; i < repeats; i++) masker.maskText(text);
    });
    times.push(time / 1e6 / repeats);
  }
  return times;
}

async function rowFor(name, unit) {
  const sizes = name in RECORD_UNITS ? RECORD_SIZES : SIZES;
  const texts = sizes.map((size) => Buffer.from(unit.repeat(Math.ceil(size / unit.length))).toString());
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await millisecondsFor(texts, sizes));
  // A shared machine's speed drifts, so sizes are compared within a round.
  const growth = sizes.slice(1).map((_, at) => median(rounds.map((times) => times[at + 1] / times[at])));
  if (Math.max(...growth) > MOST_GROWTH) process.exitCode = 1;
  const speed = sizes.at(-1) / 1000 / median(rounds.map((times) => times.at(-1)));
  return [name, growth.map((ratio) => ratio.toFixed(1)).join(", "), speed.toFixed(1)];
}

const chosen = process.argv.slice(2);
const rows = [];
for (const [name, unit] of Object.entries({ ...UNITS, ...RECORD_UNITS })) {
  if (chosen.length === 0 || chosen.includes(name)) rows.push(await rowFor(name, unit));
}

printTable([["Text", "Growth at each tenfold step", "MB/s at the largest"], ...rows]);
console.log(machine());
if (process.exitCode) console.error(`Some time grew by more than ${MOST_GROWTH} times.`);
