// biome-ignore-all lint/suspicious/noTemplateCurlyInString: references are what these texts hold
import { CompactJsonFormatter, LoggerConfiguration } from "@hushlog/logger";
import { createMasker, withSensitiveDataMasking } from "@hushlog/masking";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const masker = createMasker();
const MASK = "***MASKED***";
const T = "q7Zk2Vb9Xm4Rt6Lw8Nc3Hd5F";
const ID = "4000056655665556";

function lineOf(write) {
  const lines = [];
  const sink = { emit: (event) => lines.push(new CompactJsonFormatter().format(event)) };
  write(new LoggerConfiguration().enrich(withSensitiveDataMasking()).writeTo(sink).createLogger());
  return lines.join("");
}

// Model-labelled.
describe("under a secret key", () => {
  test.each([
    "${DB_PASSWORD}",
    "${{ secrets.NPM_TOKEN }}",
    "{{ .Values.db.password | quote }}",
    "{{resolve:secretsmanager:shop/db:SecretString:password}}",
    "$(DB_PASSWORD)",
    "%DB_PASSWORD%",
    "Bearer ${API_TOKEN}",
    "process.env.DB_PASSWORD",
    "arn:aws:secretsmanager:eu-west-1:481516234200:secret:shop/db-Kx7Qp2",
    "op://shop/db/password",
    "projects/shop/secrets/db/versions/3",
    "/run/secrets/db_password",
    "[REDACTED]",
    "********",
    "(sensitive value)",
    "<your-api-key>",
    "[object Object]",
    "${ssm:/shop/db/password}",
    "<set to the key 'pw' in secret 'db'>",
    "Required",
    "Incorrect password",
    "Password must contain at least one special character (!@#$%)",
    "Use 8 or more characters with a mix of letters, numbers & symbols",
    "required|min:8",
    "Must be at least 12 characters",
    "Too small: expected string to have >=20 characters",
    "String must contain at least 8 character(s)",
    "Invalid input: expected string, received undefined",
    '"password" length must be at least 8 characters long',
    '"password" is not allowed to be empty',
    "can't be blank",
    "is too short (minimum is 8 characters)",
    "The password field must contain at least one uppercase and one lowercase letter.",
    "This password is too common.",
    "Passwords don't match",
    "Password is required",
    "Path `password` is required.",
    "password must be longer than or equal to 8 characters",
    "Password should have at least one punctuation character",
    "must NOT have fewer than 8 characters",
    ["Too short", "Must include a number"],
    { _errors: ["Required"] },
    { message: "Password is too weak", type: "minLength" },
    { type: "string", format: "password", minLength: 8, description: "The user's password, as typed" },
    { type: "String", required: true, select: false },
    { $ref: "#/components/schemas/Password" },
    { secretName: "shop-tls", items: [{ key: "tls.crt", path: "cert.pem" }], defaultMode: 420 },
    { valueFrom: { secretKeyRef: { name: "shop-db-v2", key: "pw" } } },
    [{ name: "regcred" }],
    { originalMaxAge: null, expires: new Date(0), httpOnly: true, path: "/", domain: ".example.com" },
    { expiresIn: "15m", algorithm: "HS256" },
  ])("%j stays, in an object and in JSON text", (value) => {
    const object = { errors: { password: value }, secret: value };
    expect(masker.maskObject(object)).toEqual(object);
    expect(masker.maskText(JSON.stringify(object))).toBe(JSON.stringify(object));
  });

  test.each([
    "$unshine9",
    "$DB_PASSWORD",
    "@dmin2026",
    "${DB_PASSWORD:-hunter2}",
    "${DB_PASSWORD:hunter2}",
    "${PREFIX}hunter2",
    '{{ env "PW" | default "hunter2" }}',
    "%abc123%",
    "<abc>",
    "Summer@2024abc",
    "Secret{1a2b3c}",
    "correct horse battery staple",
    "there must be a pony",
    "Must love dogs",
    "too short to ride 99",
    "must be 8 characters hunter2",
    "swordfish is too short and must be at least 12 characters",
    "must be at least 12 characters, got swordfish",
    'must be at least 12 characters: "swordfish"',
    "must be at least 12 characters: swordfish",
    ["Too short", "hunter2"],
    [{ type: "string" }, "hunter"],
    { type: "string", default: "hunter" },
    { type: "basic", value: "hunter" },
    { name: "sid", value: T, maxAge: 60 },
    { name: T },
    { id: "tok-20481", type: "bearer" },
    { name: "admin", key: "minioadmin" },
    { message: "attack at dawn" },
    { [T]: { name: "ci" } },
    { swordfish: true },
  ])("%j is hidden, in an object and in JSON text", (value) => {
    const [object, masked] = [value, MASK].map((password) => ({ password }));
    expect(masker.maskObject(object)).toEqual(masked);
    expect(masker.maskText(JSON.stringify(object))).toBe(JSON.stringify(masked));
  });

  test("a secret among a description's members takes the whole with it", () => {
    const option = fc.constantFrom(["type", "string"], ["maxAge", 60], ["name", "db"], ["secure", true]);
    const secret = fc.tuple(fc.stringMatching(/^[a-z]{1,8}$/), fc.stringMatching(/^[A-Za-z\d]{12}$/));
    fc.assert(
      fc.property(fc.array(option), secret, (options, [key, text]) => {
        const token = Object.fromEntries([...options, [key, `q7Z${text}k2V`]]);
        expect(masker.maskObject({ token })).toEqual({ token: MASK });
      }),
    );
  });
});

// What stands between « and » is to be masked, and nothing else.
test.each([
  "password: ${DB_PASSWORD}",
  "DB_PASSWORD=${DB_PASSWORD} npm start",
  "Server=db;Password=${DB_PASSWORD};Encrypt=true",
  "deploy --token ${{ secrets.TOKEN }} --prod",
  "Authorization: Bearer ${TOKEN}",
  "<password>${env.DB_PASSWORD}</password>",
  "postgres://${DB_USER}:${DB_PASSWORD}@db/shop",
  "postgres://«app:${PW:-hunter2}»@db/shop",
  "password: «${A}hunter2»",
  "+ admin_password = (sensitive value)",
  "  ~ token = (sensitive value) -> (known after apply)",
  "{ password: req.body.password, token: process.env.API_TOKEN }",
  "Validation failed: password: Password must contain a digit",
  "volumes:\n- name: tls\n  secret:\n    secretName: shop-tls\n    defaultMode: 420\n",
  "db:\n  password:\n    valueFrom:\n      secretKeyRef:\n        name: db\n        key: pw\n",
  "db:\n  password:\n    «type: plain\n    value: hunter»\n",
  "{ cookie: { path: '/', _expires: null, httpOnly: true } }",
  "mutation In($password: String!) { signIn(password: $password) { id } }",
  "mutation ($t: ID!, $token: Token!, $otp: Int) { reset(input: {token: $t, newPassword: $p}) }",
  'mutation In($password: String = "«hunter»") { a }',
  "{ signIn(password: $pw) { id } }",
  "UPDATE users SET password = @password, token=@p1 WHERE id = @id",
  "SELECT id FROM users WHERE token = $token AND password = :2",
  'UPDATE "Users" SET "password"=$1,"token"=$2 WHERE "id" = $3',
  "UPDATE users SET password = crypt($1, gen_salt('bf'))",
  "SELECT 1 FROM a, b WHERE a.token = b.token",
  'password = os.environ["DB_PASSWORD"]',
  "password: z.string().min(8),",
  '- name: HOST\n  value: "relay3"\n- name: HF_TOKEN\n  valueFrom: {}\n',
  "UPDATE users SET password = %(password)s",
  "INSERT INTO u (a) VALUES (1) ON CONFLICT (a) DO UPDATE SET token = excluded.token",
  "UPDATE users SET password = '«$unshine9»'",
  "query failed for password=«$unshine9»",
  "update failed, password: «@dmin2026»",
  "password: «$password»",
  "token=Token{78af589 ActivityRecord{3b04890 u0 shop/.Main t761}}",
  "Bad activity token: android.os.BinderProxy@2bd79ce",
  "token=<app.auth.Token object at 0x7f3a2c1d5e80>",
  "token=[object Object] n=1",
  "Token: Token { kind: ContainerToken, service: 172.22.149.145:28345 }, n: 1",
  "token=«AccessToken(type=bearer, value=abc)» n=1",
  "credentials=«Login{user=ann, code=abc}» n=1",
  "password=«Handle{5d1e09a}»",
  "closing sessionid: 0x25ab07c31f60019",
  `Session: ${ID} closed`,
  "sessionid: «0x25ab07c31f60019a7b3c9d2e»",
  "GET /a?sessionid=«0x25ab07c31f60019»",
  "Cookie: «sessionid=0x25ab07c31f60019»",
  "JSESSIONID=«0x25ab07c31f60019»",
  `PHPSESSID=«${ID}»`,
  `orderId=${ID} offset ${ID}, order id: ${ID}`,
  `{"order_id":${ID},"traceID":"${ID}"}`,
  `<messageId>${ID}</messageId>`,
  `blk_-${ID}`,
  `cardId=«${ID}»`,
  `account_id=«${ID}»`,
  `payment id «${ID}»`,
  `{"card":{"id":"«${ID}»"}}`,
  `paid «${ID}»`,
  `valid: «${ID}»`,
  "id: «4000 0566 5566 5556»",
  "org-6811672@github.com:octo-org/octo-repo.git",
  "ssh://deploy@git.example.com:7999/shop/api.git",
  "https://ann@bitbucket.org/shop/api.git",
  `https://«${T}»@github.com/shop/api.git`,
  "aes256-gcm@openssh.com,curve25519-sha256@libssh.org,zlib@openssh.com,rijndael-cbc@lysator.liu.se",
  "hmac-sha2-256-etm@openssh.com",
  "mail «ann@openssh.com»",
])("masks only the secret, if any, of %j", (marked) => {
  expect(masker.maskText(marked.replace(/[«»]/g, ""))).toBe(marked.replace(/«[^»]*»/g, MASK));
});

test.each([
  { orderId: ID, order_id: Number(ID), ids: [ID], offset: BigInt(ID), id: ID, payloadId: ID },
  { required: ["password", "email"] },
  { "node_modules/cookie": { version: "0.7.2" }, pgpass: "1.0.5", permissions: { secrets: "read" } },
  { ClientRequestToken: T, nextForwardToken: T, existingSecret: "shop-db" },
])("keeps %o", (object) => {
  expect(masker.maskObject(object)).toEqual(object);
});

test.each([
  { cardId: ID },
  { accountId: ID },
  { payment_id: ID },
  { card: { id: ID } },
  { paid: ID },
  { ccId: ID },
])("hides the card in %o", (object) => {
  expect(JSON.stringify(masker.maskObject(object))).not.toContain(ID);
});

test("an id is hidden all the same where the event shows it to be a card", () => {
  expect(lineOf((log) => log.information("Paid {OrderId} with {CardNumber}", ID, ID))).not.toContain(ID);
});

test("a card word in the template overrules the name of a hole", () => {
  expect(lineOf((log) => log.information("Shipped {OrderId}", ID))).toContain(ID);
  expect(lineOf((log) => log.information("Charging card {Id}", ID))).not.toContain(ID);
});

test.each([
  "password: 'hunter2",
  'token="""hunter2',
  '{"token":{"a":"hunter2',
  "<token>hunter2",
  `${["-----BEGIN", "PRIVATE", "KEY-----"].join(" ")}\nhunter2`,
])("%j, which nothing closes, leaves the frames of a stack", (message) => {
  const frames = "\n    at JSON.parse (<anonymous>)\n    at Object.read [as get] (/srv/it's/app.js:1:2)";
  const masked = masker.maskText(`Error: ${message}${frames}`);
  expect(masked).not.toContain("hunter2");
  expect(masked.endsWith(frames)).toBe(true);
  expect(masker.maskText(JSON.stringify({ stack: message + frames }))).toMatch(/^(?!.*hunter2).*JSON\.parse/);
});
