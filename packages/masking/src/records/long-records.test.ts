import { createMasker } from "hushlog";
import { describe, expect, test } from "vitest";

const MASK = "***MASKED***";
const masker = createMasker();
const numbered = (count, write) => Array.from({ length: count }, (_, index) => write(index));

describe.each([1, 400, 20_000])("with %i more in the record", (count) => {
  const long = "lorem.".repeat(count);
  const columns = numbered(count, (index) => `c${index}`);
  const cells = numbered(count, (index) => index % 10);

  test.each(
    Object.entries({
      "a long cell": `name,note,password\nkit,${long},«sloe»`,
      "a cell of many lines": `name,note,password\nkit,"${"a, b\n".repeat(count)}",«sloe»\nann,b,«wharf»`,
      "many columns": `name,${columns},password\nkit,${cells},«sloe»`,
      "a long heading": `name,${long}?,password\nkit,yes,«sloe»`,
      "a drawn table": `│ name  │ note │ token  │\n│ 'kit' │ '${long}' │ '«sloe»' │`,
      "a COPY": `COPY users (id, ${columns.join(", ")}, password) FROM stdin;\n1\t${cells.join("\t")}\t«sloe»`,
      "a wide INSERT": `INSERT INTO u (${columns}, password) VALUES (${cells}, '«sloe»')`,
      "an INSERT of expressions": `INSERT INTO u (a, b, c, d, password) VALUES (0x${"0a".repeat(count)}, f(g(1), ','), X'0a', ARRAY['a', 'b'], '«sloe»')`,
      "a long key of a row": `Key (note, token)=(${long}, «sloe») already exists.`,
      "leading parameters": `[Parameters=[@p0='${long}', @p1='«sloe»'], CommandType='Text']\nINSERT INTO U (Note, Password) VALUES (@p0, @p1);`,
      "a long body before a flag": `curl -d '${long}' -u kit:«sloe» https://example.com`,
      "many headers before a flag": `curl${" -H 'Accept: text/plain; q=1 | a && b'".repeat(count)} -u kit:«sloe»`,
      "many literals": `kubectl create secret generic db${" --from-literal=a=«sloe»".repeat(count)}`,
      "a long piped token": `echo «${long}» | docker login -u kit --password-stdin`,
      "a long token in a URL": `https://«aws:${long}»@example.com/simple`,
      "a long token that is not escaped": `postgres://«app:db:5432/?Action=${long}»@db:5432/shop`,
      "a long token without a scheme": `app:«${long}»@tcp(db:3306)/shop`,
      "a URL that is cut off": `postgres://«app:${long}»`,
      "a named element": `<entry key="password">«${long}»</entry>`,
      "a quoted value": `'«${long}»' is too short for field 'password'`,
      "a Buffer printed whole": `<Buffer «${"6c ".repeat(count)}6d»>`,
    }),
  )("only the secret goes from %s", (_name, marked) => {
    expect(masker.maskText(marked.replace(/[«»]/g, ""))).toBe(marked.replace(/«[^»]*»/g, MASK));
  });
});

test.each(
  Object.entries({
    "many arguments": (s) => [
      "curl",
      ...numbered(400, (i) => (i % 2 ? "Accept: */*" : "-H")),
      "-u",
      `kit:${s}`,
    ],
    "many columns": (s) => ({
      columns: [...numbered(400, (i) => `c${i}`), "password"],
      rows: [[...numbered(400, (i) => i), s]],
    }),
    "many aliases": (s) => ({
      ExpressionAttributeNames: Object.fromEntries(
        numbered(400, (i) => [`#a${i}`, i < 399 ? "c" : "password"]),
      ),
      ExpressionAttributeValues: Object.fromEntries(numbered(400, (i) => [`:a${i}`, i < 399 ? "kit" : s])),
    }),
  }),
)("only the secret goes from an object with %s", (_name, around) => {
  expect(masker.maskObject(around("sloe"))).toEqual(around(MASK));
  expect(masker.maskText(JSON.stringify(around("sloe")))).toBe(JSON.stringify(around(MASK)));
});
