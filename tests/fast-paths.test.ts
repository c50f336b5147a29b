import { execFileSync } from "node:child_process";
import { PinoFormatter } from "@hushlog/formatters";
import {
  CompactJsonFormatter,
  JsonFormatter,
  LoggerConfiguration,
  MessageTemplateTextFormatter,
  RenderedCompactJsonFormatter,
  withProperty,
} from "@hushlog/logger";
import { LONG_TEXT, lent, MemberRuns } from "@hushlog/logger/internal/rendering";
import { doubleBraces, MessageTemplate } from "@hushlog/logger/internal/templates";
import { Shape } from "@hushlog/logger/internal/values";
import { registerSecret, withSensitiveDataMasking } from "@hushlog/masking";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { keepable } from "../packages/logger/src/delivery/keepable.js";
import { EventSecrets } from "../packages/masking/src/known/event-secrets.js";
import { KnownValues } from "../packages/masking/src/known/known-values.js";
import { learnableParts } from "../packages/masking/src/known/learnable.js";
import { createEngine } from "../packages/masking/src/profiles/create-engine.js";
import { BASE64, BY_CHARACTER, HEX } from "../packages/masking/src/scanning/alphabets.js";
import { ByteScan, HAS_CLUE, IS_CLEAR } from "../packages/masking/src/scanning/byte-scan.js";
import { ClueAutomaton } from "../packages/masking/src/scanning/clue-automaton.js";
import { Screen } from "../packages/masking/src/scanning/screen.js";
import { StepTable } from "../packages/masking/src/scanning/step-table.js";
import { templateFormatter } from "../packages/sinks-console/src/formatting/console-formatter.js";
import { eventOf } from "./support/events.js";
import { recordingLogger } from "./support/logging.js";

const KNOWN = "Quince7harbour42";
const PIECES = [
  ..."https:// postgres:// file:/// :// : : @ / / ? # . - % %40 = 5432 app Zx9Qk7Lm2Vb8Tn4 db.example.com".split(
    " ",
  ),
  ...'password= token: 4111111111111111 kim@example.com GB82WEST12345698765432 é " \\ \n \r \x7f \x1b \u2028'.split(
    " ",
  ),
  " ",
  "Bearer ",
  "a-long-name-that-reaches-from-one-half-into-the-other",
  KNOWN,
];
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((some) => some.join(""));
const anyText = textOf(PIECES);
const encodedText = fc
  .tuple(textOf(PIECES), fc.constantFrom("base64", "base64url"), fc.constantFrom("", "\n", "\r\n"))
  .map(([text, alphabet, lineEnd]) =>
    Buffer.from(`04:User2103 ${text}`).toString(alphabet).replace(/.{64}/g, `$&${lineEnd}`),
  );

const padded = (texts) => fc.tuple(texts, fc.nat(40)).map(([text, more]) => text.padEnd(LONG_TEXT + more));
const oneOf = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));

const url = joined(
  oneOf("postgres://", "  https://"),
  textOf(["a-long-name-", "app", ".", "!", "%41", ":", ":", "s3cret", "5432", "/", "@", " "]),
);
const atHost = joined(
  oneOf("kim", "root:s3!", '"kim lee"', "app:Zx9#", "pkg"),
  oneOf("@"),
  textOf([
    "tcp(",
    "localhost",
    "db",
    "a-b_c",
    ".",
    ".com",
    "10.0.0.7",
    "[10.0.0.7]",
    ":",
    ":5432",
    "/_",
    " ",
  ]),
);
const digits = oneOf(
  ...`4111111111111111 4222222222222 2223003122003222 378282246310005 30569309025904 5555555555554444
  6011111111111117 9792000000000003 9004415517857691 1234567812345670 700000000005`.split(/\s+/),
);
const grouped = fc
  .tuple(digits, oneOf([], [4, 8, 12], [4, 10], [8], [6], [1, 5, 9]), oneOf(..." -._/", "  ", " - "))
  .map(([card, cuts, gap]) => [0, ...cuts].map((cut, i) => card.slice(cut, cuts[i])).join(gap));
const cardWord = oneOf(...",card,Visa,amex,maestro,debit,cc,ccnumber,pan,japan,success".split(","));
// A card word is sought in a window, whose edge may cut a longer word down to one.
const gap = oneOf("", " ", " ".repeat(21), " ".repeat(22), " ".repeat(37));
const amongWords = fc.oneof(
  joined(oneOf("", " ", "B", "x", "%20", "blk_-"), grouped, oneOf("", "^", "x", ".5")),
  joined(cardWord, gap, grouped),
  joined(grouped, gap, oneOf("ccx", "panel", "visa", "card")),
);

test.each([
  ["any text", "Defaults", fc.oneof(anyText, encodedText, url, atHost, amongWords)],
  ["a URL", "UrlCredentials", url],
  ["user info without a scheme", "UrlCredentials", atHost],
  ["an address", "EmailAddress", atHost],
  ["a card", "CreditCard", amongWords],
])("the screen turns away no secret that a look at every clue finds in %s", (_name, operator, texts) => {
  const [scanner, unscreened] = [1, 2].map(() => createEngine({ operators: [operator] }).text.scanner);
  unscreened.screen.read = () => undefined;
  let found = 0;
  fc.assert(
    fc.property(padded(texts), (text) => {
      const findings = unscreened.find(text);
      found += findings.length;
      // The second time, each step is known.
      for (const _ of [1, 2]) expect(scanner.find(text)).toEqual(findings);
    }),
    { numRuns: 4000 },
  );
  expect(found).toBeGreaterThan(100);
});

test("an event whose texts are read in one pass gives the line that it gives text by text", () => {
  using _ = registerSecret(KNOWN);
  const ascii = textOf(PIECES.filter((piece) => piece !== KNOWN && /^[ -~]+$/.test(piece)));
  const leaf = fc.oneof(
    { weight: 50, arbitrary: ascii },
    { weight: 10, arbitrary: encodedText },
    { weight: 30, arbitrary: fc.constantFrom("https://example.com/a/b", "", 7, null, "word ".repeat(90)) },
    { weight: 5, arbitrary: fc.constantFrom(true, -1, 0.5, 2 ** 31, 4111111111111111) },
    { weight: 2, arbitrary: anyText },
  );
  const key = fc.constantFrom("a", "b", "c", "url", "name", "value", "password", "Kept");
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.array(tie("tree"), { maxLength: 5 }),
      fc.dictionary(key, tie("tree"), { maxKeys: 4 }),
    ),
  }));
  const formatters = [
    new CompactJsonFormatter(),
    new MessageTemplateTextFormatter("{Message:lj} {Properties:j}"),
  ];
  const lineWriter = () => {
    const lines = [];
    const logger = new LoggerConfiguration()
      .enrich(withSensitiveDataMasking({ excludeProperties: ["Kept"] }))
      .writeTo({
        emit: (event) => lines.push(formatters.map((each) => each.format(event).replace(/"@t":".*?"/, ""))),
      })
      .createLogger();
    return (fields, message) => {
      logger.information(fields, MessageTemplate.fromValue(message));
      return lines.pop();
    };
  };
  const [screened, unscreened] = [lineWriter(), lineWriter()];
  using skips = vi.spyOn(Screen.prototype, "skipCleared");
  fc.assert(
    fc.property(
      fc.dictionary(key, tree),
      fc.oneof(
        ascii,
        ascii.map((text) => `${text}\x7f`),
        anyText,
      ),
      (some, message) => {
        // A small event is read text by text anyway.
        const fields = { ...some, more: Array(24).fill("a word") };
        const lines = [screened(fields, message), screened(fields, message)];
        lent.texts = lent.copies = undefined;
        using _begin = vi.spyOn(Screen.prototype, "begin").mockImplementation(() => {});
        using _read = vi.spyOn(Screen.prototype, "read").mockReturnValue(undefined);
        expect(lines).toEqual(Array(2).fill(unscreened(fields, message)));
      },
    ),
    { numRuns: 500 },
  );
  const runs = skips.mock.calls.filter(([, first], call) => skips.mock.results[call].value > first);
  expect(runs.length).toBeGreaterThan(1000);
});

test("members that are written in runs give JSON.stringify's text, however many they are and whatever their keys", () => {
  const lines = [];
  const formatter = new CompactJsonFormatter();
  const logger = new LoggerConfiguration()
    .enrich(withSensitiveDataMasking())
    .writeTo({ emit: (event) => lines.push(formatter.format(event)) })
    .createLogger();
  const value = fc.oneof(
    { weight: 8, arbitrary: textOf(["a word ", "https://example.com/a "]) },
    { weight: 4, arbitrary: fc.oneof(fc.nat(), fc.boolean(), fc.constantFrom(null, 0, 2 ** 31 - 1)) },
    {
      weight: 1,
      arbitrary: fc.constantFrom("abc", 'a "word"', "café", -1, 0.5, 2 ** 31, [1], { a: "word" }),
    },
  );
  const width = fc.constantFrom(0, 3, 30, 300, 1100, 2500);
  const stem = fc.tuple(textOf(["k", "é", '"', "-a-long-name"]), fc.nat(99)).map((parts) => parts.join("_"));
  using runs = vi.spyOn(MemberRuns.prototype, "write");
  fc.assert(
    fc.property(fc.array(value, { minLength: 1 }), width, stem, (values, count, key) => {
      const members = Array.from({ length: count }, (_, i) => [`${key}_${i}`, values[i % values.length]]);
      const Wide = { ...Object.fromEntries(members), more: Array(24).fill("a word") };
      logger.information({ Wide }, "Wide");
      expect(lines.pop().split('"Wide":')[1]).toBe(`${JSON.stringify(Wide)}}\n`);
    }),
    { numRuns: 150 },
  );
  expect(new Set(runs.mock.results.map(({ value }) => value))).toEqual(new Set([true, false]));
});

const OWNERS = [{ clues: ["Bpw=", "DDDDDD", "abcabd"] }, { clues: ["://"], rarerClues: ["://N@"] }];
const clueText = textOf([
  "pw",
  "=",
  "x",
  " ",
  "123",
  "4",
  "://",
  ":",
  "@",
  "name".repeat(9),
  "abc",
  "abd",
  '"',
]);
const rareClues = new ClueAutomaton(OWNERS.flatMap(({ clues, rarerClues }) => rarerClues ?? clues));

function cluesTold(reader, text) {
  const told = [];
  for (let end = reader.advance(text, 0); end >= 0; end = reader.advance(text, end, reader.state))
    told.push([end, ...reader.ended]);
  return told;
}

test("four quarters read side by side tell the clues of one reading, unless none is worth a look", () => {
  const [scan, automaton] = [new ByteScan(OWNERS), new ClueAutomaton(OWNERS.flatMap(({ clues }) => clues))];
  fc.assert(
    fc.property(clueText.filter(Boolean), (text) => {
      const clues = rareClues.advance(text, 0) < 0 ? [] : cluesTold(automaton, text);
      for (const _ of [1, 2]) expect([scan.read(text), cluesTold(scan, text)]).toEqual([true, clues]);
    }),
    { numRuns: 3000 },
  );
});

test("a text that was read a few times has nothing more to teach, however long a name runs on in it", () => {
  const scan = new ByteScan(OWNERS);
  using learn = vi.spyOn(StepTable.prototype, "learn");
  const name = fc.stringMatching(/^[a-z\d.-]{20,200}$/);
  fc.assert(
    fc.property(name, (host) => {
      const text = `https://${host}/x`;
      for (const _ of [1, 2, 3, 4]) scan.read(text);
      learn.mockClear();
      expect([scan.read(text), learn.mock.calls]).toEqual([true, []]);
    }),
    { numRuns: 300 },
  );
});

test("the texts of an event, read in blocks, each get the verdict of a reading of their own", () => {
  const scan = new ByteScan(OWNERS);
  fc.assert(
    fc.property(
      fc.array(clueText.filter(Boolean), { minLength: 1, maxLength: 200, size: "max" }),
      (texts) => {
        texts.forEach((text, index) => {
          scan.starts[index + 1] = scan.starts[index] + text.length + 1;
          scan.learn(text);
        });
        scan.copy(texts.join(" "));
        scan.judgeEach(texts.length);
        expect([...scan.verdicts.subarray(0, texts.length)]).toEqual(
          texts.map((text) => (rareClues.advance(text, 0) < 0 ? IS_CLEAR : HAS_CLUE) + !text.includes('"')),
        );
      },
    ),
    { numRuns: 300 },
  );
});

test("a table that fills up starts afresh, and misses no clue on the way", () => {
  const clues = [`a${"A".repeat(14)}!`];
  const [scan, automaton] = [new ByteScan([{ clues }]), new ClueAutomaton(clues)];
  const letters = fc.array(fc.constantFrom("a", "b"), { minLength: 100, maxLength: 100 });
  const texts = fc.sample(letters, { numRuns: 400, seed: 7 }).map((some) => `${some.join("")}!`);
  const refused = texts.filter((text) => {
    if (!scan.read(text)) return true;
    expect(cluesTold(scan, text)).toEqual(cluesTold(automaton, text));
    return false;
  });
  expect(refused.length).toBeGreaterThan(0);
  expect(refused.length).toBeLessThan(20);
});

test("characters outside an alphabet count the same in bytes as in the string", () => {
  const scan = new ByteScan(OWNERS);
  const text = fc.string({ unit: "binary-ascii", minLength: 1, maxLength: 100, size: "max" });
  fc.assert(
    fc.property(text, fc.nat(), (one, cut) => {
      const start = cut % one.length;
      for (const [alphabet, others] of [
        [HEX, /[^\da-f]/gi],
        [BASE64, /[^\da-z+/]/gi],
      ]) {
        const counts = [scan, BY_CHARACTER].map((reader) =>
          reader.countOthers(one, start, one.length, alphabet),
        );
        expect(counts).toEqual(Array(2).fill(one.slice(start).match(others)?.length ?? 0));
      }
    }),
    { numRuns: 1000 },
  );
});

test("long texts of like lengths, whose copies take each other's place, are each written as they were given", () => {
  const { logger, parsed } = recordingLogger((c) => c.enrich(withSensitiveDataMasking()));
  const text = fc
    .tuple(textOf(["word ", "é", '"', "\\", "\n", "\x7f", "0f8c"]), fc.constantFrom(36, 40, 48, 56))
    .map(([some, length]) => some.padEnd(length, "-"));
  fc.assert(
    fc.property(fc.array(text, { minLength: 1, maxLength: 6 }), (texts) => {
      logger.information({ texts }, MessageTemplate.oneOff(texts[0]));
      expect(parsed.pop()).toMatchObject({ "@mt": texts[0], texts });
    }),
    { numRuns: 500 },
  );
});

test("a runtime that refuses WebAssembly masks the same lines", () => {
  const program = `
    const { LoggerConfiguration, withSensitiveDataMasking, CompactJsonFormatter } = require("hushlog");
    const emit = (event) => console.log(new CompactJsonFormatter().format(event).replace(/"@t":".*?"/, ""));
    const log = new LoggerConfiguration().enrich(withSensitiveDataMasking()).writeTo({ emit }).createLogger();
    const urls = Array.from({ length: 30 }, (_, i) => "https://example.com/a/rather/long/path/" + i);
    for (let i = 0; i < 150; i++) log.information({ urls: urls.with(i % 30, urls[0] + "?token=Zx9Qk7Lm" + i) }, "Hi");
    console.log(typeof WebAssembly);`;
  const outputWith = (...flags) =>
    execFileSync(process.execPath, [...flags, "-e", program], { encoding: "utf8", stdio: "pipe" });
  const [usual, refused] = [outputWith(), outputWith("--jitless")];
  expect(usual.split("token=***MASKED***")).toHaveLength(151);
  expect(refused).toBe(usual.replace(/object\n$/, "undefined\n"));
});

test("a package's checksum stays, but not a text that only opens like one", () => {
  const { text } = createEngine({});
  const checksum = `sha512-${"AIza".padEnd(40, "x/pw+").padEnd(86, "Q")}==`;
  expect(text.mask(checksum)).toBe(checksum);
  for (const secret of [" password=hunter2 ", " kim@example.com ", " ４111111111111111 "]) {
    const alike = `sha512-${secret.padEnd(86, "Q")}==`;
    expect(text.mask(alike)).toContain("***MASKED***");
  }
});

test.each([
  ["the defaults", {}],
  ["a pattern of the user's", { operators: ["Defaults", /app/] }],
])("with %s, a message that is seen once gives the lines of one that is parsed", (_name, options) => {
  using _ = registerSecret(KNOWN);
  const formatters = [
    new CompactJsonFormatter(),
    new RenderedCompactJsonFormatter(),
    new JsonFormatter({ renderMessage: true }),
    new PinoFormatter(),
    new MessageTemplateTextFormatter("{Message:lj} {Properties:j}"),
  ];
  const { logger, events } = recordingLogger((c) =>
    c.enrich(withSensitiveDataMasking(options)).enrich(withProperty("Later", "Zx9Qk7Lm2Vb8Tn4")),
  );
  const linesOf = (template) => {
    logger.information({ Echo: "Zx9Qk7Lm2Vb8Tn4" }, template);
    const event = keepable(events.pop()).with({ timestamp: new Date(0) });
    return formatters.map((formatter) => formatter.format(event));
  };
  fc.assert(
    fc.property(textOf([...PIECES, "{", "}", "{{", "}}", '{"a":']).filter(Boolean), (text) => {
      const [once, parsed] = [MessageTemplate.parse(text, true), MessageTemplate.parse(text)];
      expect(linesOf(once)).toEqual(linesOf(parsed));
      const literal = MessageTemplate.parse(doubleBraces(text)).distrusted();
      expect(linesOf(MessageTemplate.fromValue(text))).toEqual(linesOf(literal));
      if (!/[{}]/.test(text)) expect(linesOf(MessageTemplate.oneOff(text))).toEqual(linesOf(parsed));
    }),
    { numRuns: 500 },
  );
});

test("a message that repeats among many that do not comes to be kept", () => {
  const { logger, events } = recordingLogger();
  for (let i = 0; i < 5000; i++) {
    logger.information(`Job ${i} is done`);
    logger.information("The queue was polled");
  }
  expect(events.at(-1).template).toBe(events.at(-3).template);
});

test("the quick look for an event's own secrets passes over no text that holds one", () => {
  const secret = "horse-42-staple";
  const encoded = ["", "x", "xy"].map((lead) => btoa(lead + secret));
  const texts = textOf([
    secret,
    "horse-42-sta",
    "horse%2D42-staple",
    "...",
    "word ",
    "longword",
    "7",
    ...encoded,
  ]);
  fc.assert(
    fc.property(texts, (text) => {
      const secrets = new EventSecrets([`Bearer ${secret}`, "4111111111111111"], "***");
      const known = new KnownValues();
      known.useOnly([secrets.values]);
      fc.pre(known.isIn(text));
      expect(secrets.tokens.mayBeAmong([text])).toBe(true);
      expect(secrets.tokens.mayBeInKeys(Shape.of([text]))).toBe(true);
      expect(secrets.tokens.mayBeInTemplate(MessageTemplate.parse(text))).toBe(true);
    }),
    { numRuns: 500 },
  );
});

test("the quick look passes over no text that holds something of an event's cookies", () => {
  const value = textOf([
    "Zx9Qk7Lm2Vb8",
    "Tn4Rc6Wd",
    "QuinceHarbourXyzzy",
    "s%3A",
    "%3B",
    "%3D",
    "%253A",
    ":",
    "=",
    ".",
  ]);
  const cookie = joined(oneOf("sid=", "theme=", "a%3Db=", "k%3D"), value, oneOf("; ", ";", ""));
  const header = fc.array(cookie, { minLength: 1, maxLength: 3 }).map((some) => some.join(""));
  const respell = oneOf(String, btoa, encodeURIComponent, (text) => `${text.slice(0, 14)}...`);
  let looks = 0;
  fc.assert(
    fc.property(header, oneOf([], [], ["Tn4Rc6Wd"], ["Zx9"]), respell, (cookies, others, spell) => {
      const { tokens } = new EventSecrets([cookies, ...others], "***");
      if (tokens === undefined) return;
      looks++;
      // With a phrase among them, the secrets are learnt in full.
      const known = new KnownValues();
      known.useOnly([new EventSecrets([cookies, ...others, "a phrase of words"], "***").values]);
      const parts = learnableParts(cookies).flatMap((part) => [part, part.replace(others[0], "***")]);
      for (const text of parts.map((part) => `in ${spell(part)}`))
        if (known.isIn(text)) expect(tokens.mayBeAmong([text])).toBe(true);
      expect(tokens.mayBeAmong(["/a?page=2&sort=date&filter=open&lang=en"])).toBe(false);
    }),
    { numRuns: 6000 },
  );
  expect(looks).toBeGreaterThan(200);
});

test.each([
  ["a file", new MessageTemplateTextFormatter("{Exception}")],
  ["the console", templateFormatter({ outputTemplate: "{Exception}" })],
])("in %s, frames that repeat give the text that they gave when they were new", (where, formatter) => {
  const text = fc.oneof(fc.constantFrom("", "No stock"), anyText, fc.constantFrom("\n", "a\r\n", "\nb"));
  let place = 0;
  const name = fc.constantFrom("Error", "Error [E_X]", "ERROR 12:00", "\x1b[2J");
  fc.assert(
    fc.property(name, text, text, fc.option(text, { nil: undefined }), (heading, message, frames, code) => {
      const stack = `${heading}: ${message}\n    at f (${where}.js:${place++}:1)${frames}`;
      const error = Object.assign(new Error(message), { stack }, code && { code });
      const [first, ...later] = [1, 2, 3].map(() => formatter.format(eventOf(error)));
      expect(later).toEqual([first, first]);
    }),
    { numRuns: 600 },
  );
});

test("an error's JSON is its text, whatever its properties and however often its frames have come", () => {
  const formatter = new CompactJsonFormatter();
  const value = fc.oneof(anyText, fc.constantFrom("E_STOCK", 404, -1.5, 1e21, true, null, [1]));
  fc.assert(
    fc.property(anyText, fc.dictionary(anyText, value, { maxKeys: 3 }), (message, members) => {
      const stack = `Error: ${message}\n    at f (f.js:1:1)`;
      for (const _ of [1, 2, 3]) {
        const err = Object.assign(new Error(message), members, { stack });
        const event = eventOf({ err }, "Failed");
        const line = JSON.parse(formatter.format(event));
        expect([line["@x"], line.err.stack]).toEqual([event.errorText, stack]);
      }
    }),
    { numRuns: 300 },
  );
});

test("an error in a field is masked alike whether its frames are new or repeat", () => {
  const { logger, parsed } = recordingLogger((c) => c.enrich(withSensitiveDataMasking()));
  const unscanned = createEngine({}).text;
  let place = 0;
  fc.assert(
    fc.property(anyText, fc.oneof(fc.constantFrom("", " checkToken"), anyText), (message, frames) => {
      const stack = `Error: ${message}\n    at f (file:///f.js:${place++}:1)${frames}`;
      for (const _ of [1, 2, 3]) logger.warning({ err: Object.assign(new Error(message), { stack }) }, "No");
      const [first, ...later] = parsed.splice(0).map(({ err }) => err);
      expect(later).toEqual([first, first]);
      if (unscanned.mask(message) !== message) expect(first.message).not.toBe(message);
      if (unscanned.mask(stack) !== stack) expect(first.stack).not.toBe(stack);
    }),
    { numRuns: 200 },
  );
});

test("a proxy that refuses to list its fields costs no event, and a getter that throws no other field", () => {
  const { logger, parsed } = recordingLogger();
  const refuse = () => {
    throw new Error("No");
  };
  logger.information(new Proxy({ a: 1 }, { ownKeys: refuse }), "Listed");
  logger.information(Object.defineProperty({ a: 1, b: 0, c: 3 }, "b", { get: refuse }), "Read");
  expect(parsed).toMatchObject([{ "@mt": "Listed" }, { "@mt": "Read", a: 1, c: 3 }]);
});
