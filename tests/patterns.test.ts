import { createServer, get } from "node:http";
import fc from "fast-check";
import {
  byIncludingOnly,
  createMasker,
  LoggerConfiguration,
  RegexMaskingOperator,
  requestLogging,
  withHttpContextData,
} from "hushlog";
import { describe, expect, test } from "vitest";
import { eventWith, literal } from "./support/expressions.js";
import { inspect } from "./support/settings.js";

const mask = (pattern, text) => createMasker({ operators: [{ pattern }], maskValue: "#" }).maskText(text);

/** The filters ignore case, so they are asked only about texts that a pattern must match. */
async function isFilteredFromQuery(name, parameter) {
  const events = [];
  const filterSettings = { queryFilters: [{ name, nameIsRegex: true, replaceWith: "#" }] };
  const logger = new LoggerConfiguration()
    .enrich(withHttpContextData({ filterSettings }))
    .writeTo({ emit: (event) => void events.push(event) })
    .createLogger();
  const middleware = requestLogging({ logger });
  const server = createServer((request, response) =>
    middleware(request, response, () => {
      logger.error("Failed");
      response.end();
    }),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = { host: "127.0.0.1", port: server.address().port, agent: false };
  const path = `/?${encodeURIComponent(parameter)}=1`;
  await new Promise((resolve) => get({ ...address, path }, (reply) => reply.resume().on("end", resolve)));
  server.close();
  return events[0].properties.HttpContext.QueryString[parameter] === "#";
}

const PLACES = {
  expression: (pattern, A) => byIncludingOnly(`IsMatch(A, ${literal(pattern)})`).isEnabled(eventWith({ A })),
  operator: (pattern, text) => mask(pattern, text) !== text,
  class: (pattern, text) => new RegexMaskingOperator(pattern).mask(text) !== text,
  profile(ValuePattern, text) {
    const profile = { Rules: { k: { Formatters: [{ Format: "REDACTED", ValuePattern }] } } };
    return createMasker({ profile }).tryMask("k", text) === "REDACTED";
  },
};

const errorsAsArgument = (dataIncludePattern) =>
  inspect({
    Serilog: { Enrich: [{ Name: "WithHttpContextData", Args: { filterSettings: { dataIncludePattern } } }] },
  }).errors;

describe("wherever configuration takes a pattern", () => {
  test.each([
    ["\\Avoucher\\z", "voucher", "vouchers"],
    ["(?i)VOUCHER", "voucher", "toucher"],
    ["v(?i)OU(?-i)cher", "vOucher", "vouCHER"],
    ["v(?i:[M-P]U)cher", "voucher", "Voucher"],
    ["^\\p{L}+\\-\\#$", "bön-#", "b0n-#"],
    ["^\\p{IsCyrillic}\\P{IsCyrillic}$", "дa", "дд"],
    ["^\\p{Script=Greek}+$", "αβ", "ab"],
    ["^(?>vou|voucher)cher$", "voucher", "vouchercher"],
    ["^(?>a)(b)\\1$", "abb", "aba"],
    ["(?<=(?>a+))b", "aab", "cb"],
    ["(?x) vou \\  cher # a note", "vou cher", "voucher"],
    ["vou(?#a note)cher", "voucher", "vou cher"],
    ["^(?'twice'v.)\\k'twice'$", "vovo", "vova"],
    ["^(?:(?<n>a)|(?<n>b))\\k<n>$", "bb", "ba"],
    ["^[a-z-[aeiou]]+$", "vchr", "voucher"],
    ["^<[^]]+>$", "<ab>", "<a]>"],
    ["^a[^]b$", "a\nb", "ab"],
    ["^[+-\\w]+$", "a-+", "a,"],
    ["^\\w+ \\d+$", "Müller ٣٤", "Müller x"],
    ["\\bété\\b", "un été", "unétéé"],
    ["^code$", "code\n", "code\n\n"],
    ["^\\e\\_$", "\x1b_", "e_"],
    ["^😋$", "😋", "😀"],
  ])("%j matches %j and not %j", async (pattern, yes, no) => {
    for (const [place, matches] of Object.entries(PLACES)) {
      expect([place, matches(pattern, yes), matches(pattern, no)]).toEqual([place, true, false]);
    }
    expect(await isFilteredFromQuery(pattern, yes)).toBe(true);
    expect(errorsAsArgument(pattern)).toEqual([]);
  });

  test.each(["(a", "[a", "(?(a)b|c)", "\\p{Nope}", "(a)\\2", "a**"])("%j is refused", async (pattern) => {
    for (const matches of Object.values(PLACES))
      expect(() => matches(pattern, "a")).toThrow(/regular expression/);
    await expect(isFilteredFromQuery(pattern, "a")).rejects.toThrow(/regular expression/);
    expect(errorsAsArgument(pattern)).toHaveLength(1);
  });
});

describe("a masking pattern that was written for JavaScript", () => {
  test.each([
    ["\\b\\d{6}\\b", "码123456号", "码#号"],
    ["(?<!\\w)\\d{3}(?!\\w)", "é123é", "é#é"],
    ["(['\"]).*?\\1", "a 'b\" c' d", "a # d"],
    ["<[^]*?>[a]", "<\n>a", "#"],
    ["\\d[\\ud800-\\udbff][\\udc00-\\udfff]", "1😀", "#"],
    ["key=.*", "key=1\r\nnext", "#\r\nnext"],
    ["pin (?<secret>\\d+)|code (?<secret>\\w+)", "pin 12, code ab", "pin #, code #"],
  ])("%j turns %j into %j", (pattern, text, masked) => {
    expect(mask(pattern, text)).toBe(masked);
  });

  const atoms = [
    ..."ab1é.^$-]{} ",
    "\\w",
    "\\W",
    "\\d",
    "\\D",
    "\\s",
    "\\S",
    "\\b",
    "\\B",
    "\\-",
    "\\y",
    "\\\\",
  ];
  const classes = ["[ab]", "[^a]", "[\\w-.]", "[^\\w]", "[^\\W1]", "[^\\d\\s]", "[a\\]-]", "\\x61", "\\141"];
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms, ...classes),
      fc.array(tie("pattern"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
      fc.tuple(tie("pattern"), tie("pattern")).map(([a, b]) => `(${a}|${b})`),
      fc.tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "+?", "{2}")).map(([a, b]) => `(?:${a})${b}`),
      fc.tuple(fc.constantFrom("=", "!", "<=", "<!"), tie("pattern")).map(([a, b]) => `(?${a}${b})`),
    ),
  }));
  const isValid = (source) => !/\{\d\}/.test(source.replaceAll("){2}", ""));
  const textsOf = (characters) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 6 });
  const matches = (source, text) => PLACES.profile(`(?:${source})`, text);

  test("matches the same ASCII text as JavaScript does", () => {
    fc.assert(
      fc.property(pattern.filter(isValid), textsOf("aby1-]{\\ "), (source, text) => {
        expect(matches(source, `${text}a`)).toBe(new RegExp(source).test(`${text}a`));
      }),
      { numRuns: 500 },
    );
  });

  test("matches any other text that JavaScript does", () => {
    fc.assert(
      fc.property(pattern.filter(isValid), textsOf("a1é٣码\n "), (source, text) => {
        fc.pre(text !== "" && new RegExp(source).test(text));
        expect(matches(source, text)).toBe(true);
      }),
      { numRuns: 300 },
    );
  });
});
