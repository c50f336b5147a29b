import { inspect } from "node:util";
import { createSecretFinder, replaceSpans } from "@hushlog/masking/internal";
import fc from "fast-check";
import { createMasker } from "hushlog";
import { describe, expect, test } from "vitest";

const MASK = "***MASKED***";
const masker = createMasker();
const finder = createSecretFinder();
const maskLine = (line) => replaceSpans(line, finder.findInLine(line));
const INSERT = "INSERT INTO users (name, password, plan) VALUES ($1, $2, $3)";

/** Each makes its record around a secret; with the mask in its place, it is what must come out. */
const OBJECTS = {
  "numbered placeholders": (s) => ({ text: INSERT, values: ["kit", s, "team"] }),
  "question marks": (s) => ({
    sql: "select * from u where a = 'why?' and password = ? limit ?",
    bindings: [s, 5],
  }),
  "several rows": (s) => ({
    sql: "insert into u (name, api_key) values (?, ?), (?, ?) on conflict (name) do update set plan = ?",
    values: ["kit", s, "ann", s, "team"],
  }),
  "a batch": (s) => ({
    sql: "insert into u (name, pwd) values (?, ?)",
    params: [
      ["kit", s],
      ["ann", s],
    ],
  }),
  "placeholders from zero": (s) => ({
    sql: "UPDATE [u] SET [password] = @1 WHERE [a] = @0",
    parameters: ["kit", s],
  }),
  "named placeholders": (s) => ({ sql: "UPDATE u SET pwd = :p, a = :n", replacements: { p: s, n: "kit" } }),
  "parameters as text": (s) => ({ query: INSERT, params: JSON.stringify(["kit", s, "team"]) }),
  "an insert from a select": (s) => ({
    sql: "insert into u (a, token) select $1, $2 from x where y = $3",
    values: [1, s, 3],
  }),
  "other comparisons": (s) => ({
    sql: "select 1 where $1 = password and lower(token) = $2 and n = $3",
    values: [s, s, 3],
  }),
  "a bulk insert": (s) => ({
    text: "INSERT INTO u (name, password) SELECT * FROM unnest($1::text[], $2::text[])",
    values: [["kit", "ann"], s],
  }),
  "a tuple": (s) => ({ sql: "update u set (name, password) = ($1, $2)", values: ["kit", s] }),
  "a new database user": (s) => ({ sql: "CREATE USER ? IDENTIFIED BY ?", values: ["kit", s] }),
  "a statement in a list": (s) => [INSERT, ["kit", s, "team"]],
  "a DynamoDB expression": (s) => ({
    UpdateExpression: "SET password = :p, nick = :n",
    ExpressionAttributeValues: { ":p": s, ":n": "kit" },
  }),
  "GraphQL variables": (s) => ({
    query: "mutation($a:String!,$b:String!){up(input:{newPassword:$b nick:$a}){token}}",
    variables: { a: "kit", b: s },
  }),
  "a flag with its value attached": (s) => ["/usr/bin/mysql", "-ukit", `-p${s}`, "shop"],
  "a command inside another": (s) => ["sudo", "sshpass", "-p", s, "ssh", "-p", "2222", "host"],
  "a user and a password": (s) => ["curl", "-d", "x".repeat(200), "-sSu", `kit:${s}`, "https://example.com"],
  "a long flag": (s) => ["node", "seed.js", "--db-password", s, "--rows", "40"],
  "a program beside its arguments": (s) => ({ command: ["az", "login"], args: ["-u", "kit", "-p", s] }),
  "a password by position": (s) => ({ file: "rabbitmqctl", args: ["add_user", "kit", s] }),
  "zod's issue": (s) => ({ code: "too_small", path: ["user", "password", 0], input: s }),
  "Ajv's issue": (s) => ({ instancePath: "/user/password", keyword: "minLength", data: s }),
  "Yup's issue": (s) => ({ path: "password", params: { value: s, originalValue: s, min: 8 } }),
  "JSON:API's error": (s) => ({ source: { pointer: "/data/attributes/password" }, meta: { value: s } }),
  "a path in a JSON column": (s) => ({
    sql: "update u set a = jsonb_set(a, '{auth,password}', $1), b = JSON_SET(b, '$.plan', $2)",
    values: [s, "team"],
  }),
  "a change": (s) => ({ field: "apiKey", from: s, to: s, by: "kit" }),
  "a query": (s) => ({ url: "/geo", params: { key: s, city: "Turku" } }),
  "a query without its mark": (s) => ({ host: "example.com", query: `key=${s}&city=Turku` }),
  "a key as the user": (s) => ({ auth: { username: s, password: "" } }),
  "a JWK": (s) => ({ k: s, kty: "oct", kid: "sig-7" }),
  "a Secret": (s) => ({ data: { a: s }, stringData: { b: s }, kind: "Secret", metadata: { name: "db" } }),
  "a list of Secrets": (s) => ({ kind: "SecretList", items: [{ metadata: { name: "db" }, data: { a: s } }] }),
  "a SecureString": (s) => ({ Value: s, Name: "/shop/payments", Type: "SecureString" }),
  "a sensitive output": (s) => ({
    db: { sensitive: true, value: s },
    size: { sensitive: false, value: "large" },
  }),
  "a value before its name": (s) => ({
    env: [
      { value: s, name: "DB_PASSWORD" },
      { value: "kit", name: "USER" },
    ],
  }),
  pairs: (s) => [
    ["password", s],
    ["user", "kit"],
  ],
  "columns and rows": (s) => ({
    columns: ["name", "password"],
    rows: [
      ["kit", s],
      ["ann", s],
    ],
  }),
  "fields and rows": (s) => ({ rows: [[7, s]], fields: [{ name: "id" }, { name: "api_token" }] }),
  "one row": (s) => ({ columns: ["name", "password"], values: ["kit", s] }),
  "a heading and rows": (s) => [
    ["id", "plan", "password"],
    [1, "team", s],
    [2, "solo", s],
  ],
  "DynamoDB's names": (s) => ({
    ExpressionAttributeNames: { "#p": "password", "#n": "nick" },
    ExpressionAttributeValues: { ":p": s, ":n": "kit" },
  }),
  "a procedure's arguments": (s) => ({
    sql: "EXEC login @user = @0, @password = @1",
    parameters: ["kit", s],
  }),
  "a column's alias": (s) => ({ sql: "SELECT @a AS name, @b AS password", parameters: { a: "kit", b: s } }),
  "a mutation that is named after it": (s) => ({
    query: "mutation($a:ID,$b:String){changePassword(user:$a,new:$b)}",
    variables: { a: "kit", b: s },
  }),
  "names beside values": (s) => ({ keys: ["user", "password"], values: ["kit", s] }),
  "a field's id": (s) => ({ id: "password", value: s }),
  "a selector": (s) => ({ selector: "form #password", text: s }),
  "a masked variable": (s) => ({ key: "DEPLOY", value: s, masked: true }),
  "a secret of Google's": (s) => ({
    name: "projects/7/secrets/db/versions/1",
    payload: { data: s, dataCrc32c: "7" },
  }),
  "a secret of Azure's": (s) => ({
    value: s,
    properties: { id: "https://shop.vault.azure.net/secrets/db/1" },
  }),
  "a secret of Vault's": (s) => ({ data: { db: s }, metadata: { deletion_time: "", version: 2 } }),
  "a data key": (s) => ({ KeyId: "alias/shop", Plaintext: s }),
  "a form's streams": (s) => ['--b\r\nContent-Disposition: form-data; name="token"\r\n\r\n', s, null],
};

const TEXTS = [
  `Failed query: ${INSERT}\nparams: kit,«a,b»,team`,
  `Failed query: ${INSERT}\nparams: kit,«two\nlines»,team\n    at run (/srv/app.js:1:1)`,
  `Executing (default): ${INSERT}; "kit", "«sloe»", "team"`,
  `Executing (default): ${INSERT}; {"$1":"kit","$2":"«sloe»"}`,
  `execute <unnamed>: ${INSERT}\nDETAIL:  parameters: $1 = 'kit', $2 = '«sloe»', $3 = 'team'`,
  "[SQL: INSERT INTO u (name, password) VALUES (%s, %s)]\n[parameters: ('kit', '«sloe»')]",
  `${INSERT} [ 'kit', '«sloe»', 'team' ]`,
  "select * from a where b = ?\nselect * from u where token = ? and n = ? bindings: [«sloe», kit]",
  'mutation In($p: String!) { in(password: $p) { ok } } variables: {"u":"kit","p":"«sloe»"}',
  "Failing row contains (2, «kit, sloe, wharf», -1, null, 2026-01-01 10:00:00+00).",
  "DETAIL:  Failing row contains (2, «a), b», t).\nSTATEMENT: x",
  "Key (name, token)=(kit, «sloe») already exists.",
  "Key (name)=(kit) already exists.",
  "Incorrect string value: '«sloe»' for column 'password' at row 1",
  '"name" with value "kit" fails. "user.password" with value "«sloe»" fails. "nick" with value "kit" fails',
  'password must be a `number` type, but the final value was: `NaN` (cast from the value `"«sloe»"`).',
  "failed: name: Path `name` (`kit`) is short., password: Path `password` (`«sloe»`) is short.",
  'password: Cast to Number failed for value "«sloe»" (type string) at path "password"',
  "`«sloe»` is not a valid enum value for path `password`.",
  "'«sloe»' is too short for field 'password'",
  'Variable "$password" got invalid value "«sloe»"; Int cannot represent non-integer value: "«sloe»"',
  'Variable "$i" got invalid value "kit" at "i.name"; too long',
  'At path: password -- Expected a number, but received: "«sloe»"',
  "Field error on field 'password': rejected value [«sloe»]; codes",
  'The "password" argument must be of type string. Received type number («88123456»)',
  "password must be at least 8 characters, got 5",
  '"password" must be a string, received "number"',
  "env:\n- value: «sloe»\n  name: DB_PASSWORD\n- value: kit\n  name: USER",
  "env:\n  - value: |\n      «sloe\n      wharf»\n    # note\n    name: SECRET\n  - name: X\n    value: kit",
  "data:\n  conn: «sloe»\nkind: Secret\nmetadata:\n  name: db\n---\nkind: ConfigMap\ndata:\n  a: kit",
  "kind: Secret\r\nstringData:\r\n  a: «sloe wharf»\r\nmetadata:\r\n  name: db\r\n",
  "args:\n  - redis-cli\n  - -a\n  - «sloe»\n  - ping",
  '{"kty":"EC","x":"public","d":"«cut off»',
  '<input value="«sloe»" type="password"><input value="kit" type="text">',
  '--b\r\nContent-Disposition: form-data; name="user[password]"\r\n\r\n«two\r\nlines»\r\n--b--',
  '--b\nContent-Disposition: form-data; name=privateKey; filename="k"\nContent-Type: text/plain\n\n«sloe»\n--b--',
  "curl -X POST \\\n  --user 'kit:«sloe wharf»' https://example.com",
  "sshpass -p '«sloe»' ssh -p 22 host",
  "docker run --name mongo -p 27017:27017 mongo",
  "mysql -p shop",
  `pods: ${"mysql-0 ".repeat(500)}`,
  "- value: «sloe»\n  name: DB_PASSWORD",
  "data:\n  conn: «sloe»\nkind: Secret",
  '12:00:01 Read name,email,password\r\nkit,k,«sloe,wharf»\r\nann,a,"«a ""b"", c»"\r\nDone',
  "id;Password;plan\n1;«sloe»;team",
  "user\tapi_key\nkit\t«sloe»",
  "| name | password |\n|---|---|\n| kit | «sloe» |",
  " id | password | plan\n----+----------+-----\n  1 | «sloe»     | team\n(1 row)",
  "│ (index) │ name  │ token  │\n├─────────┼───────┼────────┤\n│ 0       │ 'kit' │ '«sloe»' │",
  "Rotated the key, token and password\nthen went on, as planned",
  "SELECT 1 FROM u WHERE u.token IN ('«sloe»', '«wharf»') AND name IN ('kit') AND password NOT LIKE '«sl%»'",
  "SELECT pgp_sym_decrypt(note, '«sloe»'), 'kit' FROM u",
  "SET PASSWORD FOR 'kit'@'%' = '«sloe»'",
  "Executed [Parameters=[@p0='kit' (Size = 40), @p1='«sloe»' (Size = 40)], CommandType='Text']\nINSERT INTO [U] ([Name], [Password]) VALUES (@p0, @p1);",
  "exec sp_executesql N'UPDATE u SET pwd=@p1 WHERE a=@p2', N'@p1 nvarchar(20), @p2 nvarchar(9)', @p1=N'«sloe»', @p2=N'kit'",
  'Expected a longer string at $input.password, got "«sloe»"',
  "<tr><td>Plan</td><td>team</td></tr><tr><th><b>Your password:</b></th>\n<td align=left>«sloe»</td></tr>",
  "<tr><th>Password</th><th>Plan</th></tr>",
  'variable "db_password" {\n  type = string\n  default = "«sloe»"\n}\nvariable "plan" {\n  default = "team"\n}',
  'page.fill("#name", "kit"); page.fill("#password", "«sloe»")',
  "cy.get('input[name=password]').type('«sloe»')",
  "rawHeaders:\n  - Host\n  - example.com\n  - X-Api-Key\n  - «q8Zr4LmT0vXw92KdPb7s»\n  - Accept\n  - text/csv",
  "question: First pet?\nsecurityAnswer: «Captain Sloe»\n",
  "  select * from a where b = ?\n  select * from u where token = ? and n = ? bindings: [«sloe», kit]",
  "select * from u where token = ? and n in (\n  select n from a where b = ?) bindings: [«sloe», kit]",
  '  --b\n  Content-Disposition: form-data; name="token"\n  \n  «sloe»\n  --b--',
  "UPDATE u SET (name, password) = ('kit', '«sloe»') WHERE plan = 'team'",
  "INSERT INTO u ([name], [password]) OUTPUT INSERTED.id VALUES ('kit', N'«sloe»'), ('ann', md5('«wharf»'))",
  "INSERT INTO u (name, password) SELECT 'kit', '«sloe»' FROM plans WHERE name = 'team'",
  "INSERT INTO u (name, password) SELECT name, old FROM v WHERE plan = 'team'",
  "MERGE INTO u USING (VALUES ('kit', '«sloe»'), ('ann', '«wharf»')) AS s (name, password) ON u.name = s.name",
  "UPDATE u SET n = 1 FROM ( VALUES (1, «482913»), (2, «739104») ) v(id, pin) WHERE u.id = v.id",
  "SELECT * FROM (VALUES ROW(1, '«sloe»'), ROW(2, '«wharf»')) AS t (\"id\", \"token\")",
  "SELECT * FROM (VALUES ('kit', 'Oslo')) AS s (name, city) WHERE token IS NULL",
  "update u set n = v.n from (values ($1, $2), ($3, $4)) as v (n, password) -- parameters: [7, «sloe», 8, «wharf»]",
  "SELECT 1 FROM u WHERE 'kit' = name AND '«sl''oe»' = u.password",
  "SELECT 1 FROM u WHERE name = 'kit' AND (N'«sloe»'<>[token])",
  "ldappasswd -a «sloe» -s «wharf» -w «quay» uid=kit",
  "ipmitool -H rack7 -k «sloe» -P «wharf» power status",
  "snmpget -3K «0x5e1f» -u kit rack7",
  "xfreerdp /u:kit /gp:«sloe» /pth:«wharf» /v:rack7",
  "rabbitmqctl decode blob «sloe»",
  "curl --proxy-cert client.pem:«sloe» example.com",
  "CREATE USER kit IDENTIFIED BY «sloe42»",
  "The fault was identified by monitoring",
  "ALTER ROLE kit PASSWORD $$«sloe»$$",
  "PRAGMA key = '«sloe»';",
  "const key = process.env.API_KEY ?? '«sloe»', host = process.env.HOST || 'localhost';",
  "Expected password to be a number but received `«sloe»`",
  'curl.exe "-ukit:«sloe»" -E client.pem:«wharf» example.com',
  "  with a as (select id from u where token = ?)\n  update u set n = ? bindings: [«sloe», kit]",
  "select id from u where token = ?\nexcept\nselect id from v where n = ? bindings: [«sloe», kit]",
  'USER kit\r\nPASS «sl",oe9»\r\n',
  "C: a1 LOGIN kit «sl',oe9»",
  '--b\nContent-Disposition: form-data; name="token"\n\n«one\n  --two»\n--b--',
  "http -a kit:«sloe» example.com",
  "vault login «sloe42»",
  "vault login failed: permission denied",
  "Required: name, email, password\nSee the form, the guide, or support",
  "COPY public.users (id, name, password) FROM stdin;\n1\tkit\t«sloe»\n\\.",
  'mutation { changePassword(old: "«sloe»", new: "«wharf»") { ok } }',
  "    at setPassword (/srv/app.js:1:1)",
  "**Password:** «sloe42»",
  "userPassword:: «c2xvZTQy»",
  "Private-Lines: 2\n«AAAAIGx5\nZm9v+w==»\nPrivate-MAC: 00",
  "::add-mask::«sloe»",
  "rar a -p«sloe» backup.rar docs",
  "WinRAR.exe a -hp«sloe» backup.rar docs",
  "unrar x -p- backup.rar",
  "cf auth kit «sloe» --origin ldap",
  "cf login -u kit -p «sloe»",
  "cf auth --help me",
  "oc auth can-i list",
  "echo done | tee log; sudo -s",
  "mysqladmin -u root password «sloe»",
  "dotnet user-secrets set Db:Conn «sloe»",
  "vault login -method=userpass username=kit",
  "aws configure set aws_secret_access_key «sloe»",
  "aws configure set region eu-north-1",
  "gh secret set DEPLOY --body «sloe»",
  "kubectl create secret generic db --from-literal=conn=«sloe» --from-literal=b=«wharf» -n shop",
  "kubectl create configmap db --from-literal=mode=fast",
  "net use Z: \\\\srv\\share «sloe» /user:kit",
  "net user kit «sloe» /add",
  "net users rose by 4 / day",
  "snmpwalk -v2c -c «sloe» host",
  "ConvertTo-SecureString '«sloe»' -AsPlainText",
  "echo «sloe» | docker login -u kit --password-stdin",
  'echo "$REGISTRY_PASSWORD" | docker login -u kit --password-stdin',
  'echo "kit:«sloe wharf»" | chpasswd',
  "USER kit\r\nPASS «sloe»\r\n",
  "PASS src/orders.test.ts",
  "login: kit\r\nPassword: \r\n«Sloe7gin!»\r\nWelcome",
  "Your temporary password:\n\n«q8Zr4LmT0v»",
  "Password:\nDenied\n",
  "Password:\nOpenSSH_9.6p1 is out of date",
  "password:\nport=54321\n",
  "C: a1 LOGIN kit «sloe»",
  "12:00:01 LOGIN kit failed",
  "*2\r\n$4\r\nAUTH\r\n$4\r\n«sloe»\r\n",
  "*3\r\n$4\r\nAUTH\r\n$3\r\nkit\r\n$4\r\n«sloe»\r\n",
  '[0 lua] "AUTH" "kit" "«sloe»"',
  '"CONFIG" "SET" "requirepass" "«sloe»"',
  "ACL SETUSER kit on >«sloe» ~*",
  "username kit privilege 15 password 0 «sloe»",
  "Wrong password 3 times",
  "snmp-server community «sloe» RO",
  "db1:5432:orders:app:«sloe»",
  "WIFI:T:WPA;S:Home;P:«sloe»;;",
  "«482913» is your login code",
  "10115 is your postal code",
  "body <Buffer «50 6c 75 6d» ... 3 more bytes>",
  `body=«${btoa('{"user":"kit","password":"sloe"}')}»&page=2`,
  `«${btoa(btoa("user=kit&password=sloe"))}»`,
  `mail: «${btoa(`${"line one\n".repeat(9)}To ann@example.com`).replace(/.{76}/g, "$&\r\n")}» sent`,
  `note=${btoa("nothing in these words is secret")}`,
];

describe.each(Object.entries(OBJECTS))("in %s", (_name, around) => {
  test("the secret goes and all else stays, as an object, in a log's line and in text", () => {
    const secrets = fc.stringMatching(/^[A-Za-z0-9]{14,30}$/).map((text) => `q7Z${text}k2V`);
    const masked = around(MASK);
    const forms = [
      (value) => JSON.stringify(value),
      (value) => `Got ${JSON.stringify(value, null, 2)} from the queue`,
      (value) => JSON.stringify({ message: `Got ${JSON.stringify(value)}` }),
      (value) => inspect(value, { depth: null, breakLength: Number.POSITIVE_INFINITY, compact: true }),
    ];
    fc.assert(
      fc.property(secrets, (secret) => {
        expect(masker.maskObject(around(secret))).toEqual(masked);
        for (const write of forms) {
          expect(masker.maskText(write(around(secret)))).toBe(write(masked));
          expect(maskLine(write(around(secret)))).toBe(write(masked));
        }
      }),
      { numRuns: 5 },
    );
    expect(finder.findInLine(JSON.stringify(masked))).toEqual([]);
  });
});

test.each(
  Object.entries({
    "a tagged template": (s) => ({
      strings: ["update u set password = ", " where name = ", ""],
      values: [s, "kit"],
    }),
    "a security question": (s) => ({ question: "Your mother's maiden name?", answer: s }),
  }),
)("in %s as an object, the secret goes and all else stays", (_name, around) => {
  expect(masker.maskObject(around("sloe"))).toEqual(around(MASK));
});

test.each(TEXTS)("masks only the secret of %j, and nothing more the second time", (marked) => {
  const masked = marked.replace(/«[^»]*»/g, MASK);
  expect(masker.maskText(marked.replace(/[«»]/g, ""))).toBe(masked);
  expect(masker.maskText(masked)).toBe(masked);
});

test.each(
  Object.entries({
    "after a log's own words": (text) => `2026-01-02 10:00:00 [main] WARN job 7:\n${text}\n\nDone`,
    "in JSON in JSON": (text) => JSON.stringify({ body: JSON.stringify({ level: 30, msg: text }) }),
    "as util.inspect prints it": (text) => inspect({ msg: text, level: 30 }, { breakLength: 20 }),
  }),
)("a record in a text is read %s too", (_name, around) => {
  const texts = [...TEXTS, ...Object.values(OBJECTS).map((record) => JSON.stringify(record("«sloe»")))];
  const secret = "q7ZsX4m9Lk2VtR8wPb";
  const shown = texts
    .filter((text) => text.includes("«sloe»"))
    .map((text) => masker.maskText(around(text.replaceAll("«sloe»", secret).replace(/[«»]/g, ""))));
  expect(shown.filter((text) => text.includes(secret))).toEqual([]);
});

test.each([
  {
    text: "SELECT id FROM tokens WHERE password_changed_at < $1 AND plan = $2",
    values: ["2026-06-01", "team"],
  },
  { query: "query token($id: ID) { token { user(id: $id) { name } } }", variables: { id: "kit" } },
  { path: "auth.resetPassword", input: { name: "kit" } },
  { path: ["password"], expected: "string", received: "undefined" },
  { op: "move", path: "/password", from: "/draft" },
  { params: { Bucket: "files", Key: "q8Zr4LmT0vXw92KdPb7s" } },
  { kty: "EC", x: "q8Zr4LmT0vXw92KdPb7s" },
  { kind: "ConfigMap", data: { mode: "fast" } },
  ["ssh", "-p", "2222", "host"],
  ["docker", "run", "-p", "80", "nginx"],
  ["psql", "--password", "--host", "db"],
  ["kubectl", "get", "secret", "registry"],
  [
    ["grant_type", "refresh_token"],
    ["scope", "read"],
  ],
  { columns: ["name", "plan"], rows: [["kit", "team"]] },
])("leaves %j as it is", (value) => {
  expect(masker.maskObject(value)).toEqual(value);
  expect(masker.maskText(JSON.stringify(value))).toBe(JSON.stringify(value));
});

test.each([
  "vault login «sloe42»",
  "npm config set //r.example.com/:_authToken «sloe»",
  "nmcli dev wifi connect Home password «sloe»",
  "mc alias set s3 https://s3.example.com kit «sloe»",
  "npm run password «banana»",
])("reads %j as a list too, though it has no flag", (marked) => {
  const listOf = (secret) => marked.replace(/«(.*)»/, secret).split(" ");
  expect(masker.maskObject(listOf("$1"))).toEqual(listOf(MASK));
});

test("withholds a Buffer's bytes after a JSON round trip, and keeps the JSON valid", () => {
  const json = JSON.stringify({ body: Buffer.from("sloe") });
  const masked = { body: { type: "Buffer", data: MASK } };
  expect(masker.maskObject(JSON.parse(json))).toEqual(masked);
  expect(JSON.parse(masker.maskText(json))).toEqual(masked);
});

test("reads a URLSearchParams as a query", () => {
  const query = new URLSearchParams({ key: "q8Zr4LmT0vXw92KdPb7s", city: "Turku" });
  expect(masker.maskObject(query)).toEqual(
    new Map([
      ["key", MASK],
      ["city", "Turku"],
    ]),
  );
});

test("ExcludeProperties wins over a record, and PersonalData judges its columns", () => {
  const record = { sql: "update u set password = ?, date_of_birth = ?", values: ["sloe", "1990-01-02"] };
  expect(createMasker({ excludeProperties: ["values"] }).maskObject(record)).toEqual(record);
  expect(createMasker({ operators: ["Defaults", "PersonalData"] }).maskObject(record).values).toEqual([
    MASK,
    MASK,
  ]);
});

test("no password of any characters shows in a failing row or among Drizzle's parameters", () => {
  const passwords = fc.string({ maxLength: 12 }).map((text) => `Zq${text}Wx`);
  fc.assert(
    fc.property(passwords, (password) => {
      expect(masker.maskText(`Failed query: ${INSERT}\nparams: kit,${password},team`)).toMatch(
        /kit,\*+MASKED\*+,team$/,
      );
      expect(masker.maskText(`Failing row contains (7, ${password}, null).`)).not.toMatch(/Zq|Wx/);
    }),
  );
});

test("any mix of the pieces of records is read without a fault", () => {
  const pieces = [
    ...TEXTS.flatMap((text) => text.split(/(?<=[ \n])/, 24)),
    ..."{ } [ ] ( ) \" ' ` \\ , - --- : | token kty".split(" "),
    "\n",
    "\n  ",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }), (parts) => {
      const text = parts.join("");
      let end = 0;
      for (const span of finder.findInText(text)) {
        expect(span.kind).not.toBe("Unexamined");
        expect(span.start).toBeGreaterThanOrEqual(end);
        end = span.end;
      }
      expect(end).toBeLessThanOrEqual(text.length);
    }),
    { numRuns: 1000 },
  );
});

test("a statement that comes again is judged with its new values, and by each masker's own operators", () => {
  const personal = createMasker({ operators: ["Defaults", "PersonalData"] });
  const sql = "update u set password = ?, date_of_birth = ?, plan = ?";
  for (const [password, born] of [
    ["a", "1990-02-03"],
    ["b", "1984-05-06"],
  ]) {
    const query = { sql, values: [password, born, "team"] };
    expect(masker.maskObject(query).values).toEqual([MASK, born, "team"]);
    expect(personal.maskObject(query).values).toEqual([MASK, MASK, "team"]);
  }
});
