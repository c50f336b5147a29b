import { inspect } from "node:util";
import fc from "fast-check";
import {
  CompactJsonFormatter,
  createMasker,
  ExpressionTemplate,
  fromLogContext,
  JsonFormatter,
  LogContext,
  MessageTemplateTextFormatter,
  RenderedCompactJsonFormatter,
  SanitizingFormatter,
  withSensitiveDataMasking,
} from "hushlog";
import { expect, test } from "vitest";
import { recordingLogger } from "./support/logging.js";

const FORMATTERS = [
  new CompactJsonFormatter(),
  new RenderedCompactJsonFormatter(),
  new JsonFormatter({ renderMessage: true }),
  new MessageTemplateTextFormatter("{Message} {Message:lj} {Properties} {Properties:j} {Exception}"),
  new ExpressionTemplate("{@mt} {@m} {@x} {@p}"),
  new SanitizingFormatter({}),
];

const random = (length) =>
  fc.stringMatching(new RegExp(`^[A-Za-z0-9]{${length - 6}}$`)).map((text) => `q7Z${text}k2V`);
const digits = (length) => fc.stringMatching(new RegExp(`^[0-9]{${length}}$`));
const base64url = (text) => Buffer.from(text).toString("base64url");

function withCheckDigit(body) {
  const sum = [...body]
    .reverse()
    .reduce((total, digit, at) => total + (at % 2 ? +digit : [0, 2, 4, 6, 8, 1, 3, 5, 7, 9][digit]), 0);
  return body + ((10 - (sum % 10)) % 10);
}

const ibanOf = (account) =>
  `DE${String(98n - (BigInt(`${account}131400`) % 97n)).padStart(2, "0")}${account}`;
const secretKey = fc.constantFrom(
  "password",
  "PASSWORD",
  "db_passwd",
  "apiKey",
  "x-api-key",
  "client_secret",
  "accessToken",
  "Authorization",
);

/** Each is a text or an object that holds a secret, and a part of it that no encoding changes. */
const inText = fc.oneof(
  random(16).map((name) => ({ secret: name, holder: `${name}@mail.example.com` })),
  fc
    .tuple(fc.constantFrom("4", "51", "6011"), digits(14), fc.constantFrom("", " ", "-"))
    .map(([issuer, rest, separator]) => {
      const card = withCheckDigit((issuer + rest).slice(0, 15));
      return {
        secret: separator ? new RegExp(`${card.slice(8, 12)}.{1,12}${card.slice(12)}`) : card,
        holder: card.match(/..../g).join(separator),
      };
    }),
  digits(18).map((account) => ({ secret: account, holder: ibanOf(account) })),
  random(24).chain((secret) =>
    fc.tuple(secretKey, fc.nat(11)).map(([key, form]) => ({
      secret,
      holder: [
        `${key}=${secret}`,
        `${key}: ${secret}`,
        `/a?x=1&${key}=${secret}&y=2`,
        JSON.stringify({ a: 1, [key]: secret }),
        `{"${key}":"${secret}`,
        `<a><${key}>${secret}</${key}></a>`,
        `<a ${key}='${secret}'/>`,
        `Bearer ${secret}`,
        `postgres://app:${secret}@db/shop`,
        `${base64url('{"alg":"HS256"}')}.${base64url('{"sub":"1"}')}.${secret}`,
        ["sk", "live", secret].join("_"),
        `${["-----BEGIN", "PRIVATE", "KEY-----"].join(" ")}\n${secret}\n`,
      ][form],
    })),
  ),
);

const ENCODINGS = [
  (text) => JSON.stringify({ body: text }),
  (text) => `next=${encodeURIComponent(text)}`,
  (text) => new URLSearchParams({ next: text }).toString(),
  (text) => `<b>${text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)}</b>`,
  (text) => inspect({ text }, { breakLength: 40 }),
  (text) => `Request 17 said ${text} and then closed`,
];

const encodedText = fc
  .tuple(inText, fc.array(fc.constantFrom(...ENCODINGS), { maxLength: 3 }))
  .map(([{ secret, holder }, encodings]) => ({
    secret,
    holder: encodings.reduce((text, encode) => encode(text), holder),
  }));

const underKey = fc.tuple(secretKey, random(20), fc.nat(4)).map(([key, secret, form]) => ({
  secret,
  holder: [
    { [key]: secret },
    { [key]: { inner: [secret] } },
    new Map([[key, secret]]),
    ["Host", "a", key, secret],
    { value: secret, name: key },
  ][form],
}));

const WRAPPERS = [
  (value) => ({ id: 7, inner: value }),
  (value) => [1, value],
  (value) => new Map([["entry", value]]),
  (value) => new Set([value]),
  (value) => (typeof value === "string" ? { [value]: 1 } : value),
];

const planted = fc
  .tuple(
    fc.oneof(encodedText, encodedText, underKey),
    fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 4 }),
  )
  .map(([{ secret, holder }, wrappers]) => ({
    secret,
    holder: wrappers.reduce((value, wrap) => wrap(value), holder),
  }));

const errorOf = (value) =>
  typeof value === "string" ? new Error(value) : Object.assign(new Error("Failed"), { detail: value });

const PLACES = [
  (logger, value) => logger.information("Got {Data}", value),
  (logger, value) => logger.information("Got {@Data}", value),
  (logger, value) => logger.information("Got {$Data}", value),
  (logger, value) =>
    typeof value === "string" ? logger.information(value) : logger.information("Got", { value }),
  (logger, value) => logger.forContext("Data", value, true).information("Got"),
  (logger, value) => LogContext.run({ Data: value }, () => logger.information("Got")),
  (logger, value) => logger.error(errorOf(value)),
  (logger, value) => logger.error(new Error("Outer", { cause: errorOf(value) }), "Failed"),
  (logger, value) => logger.error(new AggregateError([1, errorOf(value)]), "Failed"),
  (logger, value) => logger.error("Failed with {@Inner}", errorOf(value)),
];

const numRuns = Number(process.env.TEST_RUNS ?? 600);

test("no formatter shows a planted secret, and the caller's value is unchanged", () => {
  const { logger, events } = recordingLogger((c) => c.enrich(fromLogContext(), withSensitiveDataMasking()));
  fc.assert(
    fc.property(planted, fc.nat(PLACES.length - 1), ({ secret, holder }, place) => {
      const before = structuredClone(holder);
      expect(inspect(holder, { depth: null })).toMatch(secret);
      PLACES[place](logger, holder);
      const [event] = events.splice(0);
      for (const formatter of FORMATTERS) expect(formatter.format(event)).not.toMatch(secret);
      expect(holder).toEqual(before);
    }),
    { numRuns },
  );
});

const masker = createMasker();

test("masking a value twice equals masking it once", () => {
  fc.assert(
    fc.property(planted, ({ holder }) => {
      const once = masker.maskObject(holder);
      expect(masker.maskObject(once)).toEqual(once);
    }),
    { numRuns },
  );
});

test("masking any text twice equals masking it once", () => {
  const piece = fc.constantFrom(
    ..."password token Cookie Authorization Bearer name value ann@example.com 4111111111111111 x1Y2z3 a://".split(
      " ",
    ),
    ..."=:\"' \n\\&;,<>/{}[]@-",
    "%22",
    "&quot;",
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14, size: "max" }), (pieces) => {
      const once = masker.maskText(pieces.join(""));
      expect(masker.maskText(once)).toBe(once);
    }),
    { numRuns: numRuns * 5 },
  );
});

test("ids, hashes and times are left alone", () => {
  const hex = (length) => fc.stringMatching(new RegExp(`^[0-9a-f]{${length}}$`));
  const time = fc.integer({ min: 1.5e12, max: 2e12 });
  const lookAlike = fc.oneof(
    fc.uuid(),
    hex(24),
    hex(32),
    hex(40),
    time,
    time.map((ms) => new Date(ms).toISOString()),
    time.map((ms) => `${ms}123456`),
  );
  fc.assert(
    fc.property(lookAlike, (id) => {
      expect(masker.maskObject([id, `card ${id}`])).toEqual([id, `card ${id}`]);
    }),
    { numRuns },
  );
  for (const id of ["1ccf40c8-ad49-4c0b-a8c7-bbeeeeca94d7", "0008cc2c-4752-4520-9755-16082ac4cf1d"])
    expect(masker.maskText(id)).toBe(id);
});

test.each([
  ["encoded more than eight times", Array.from({ length: 10 }).reduce(encodeURIComponent, "password=x")],
  ["longer than 32 M characters", "x".repeat(32 * 1024 * 1024 + 1)],
  ["made to be read over and over", "card=".repeat(20_000)],
])("a text that is %s is replaced whole", (_how, text) => {
  expect(masker.maskText(text).slice(0, 20)).toBe("***MASKED***");
});
