import { createHmac } from "node:crypto";
import {
  CreditCardMaskingOperator,
  createMasker,
  EmailAddressMaskingOperator,
  IbanMaskingOperator,
  RegexMaskingOperator,
} from "@hushlog/masking";
import { describe, expect, test, vi } from "vitest";

const MASK = "***MASKED***";
const CARD = "4111111111111111";
const maskWith = (operators, text, options = {}) => createMasker({ operators, ...options }).maskText(text);

describe("a list of operators", () => {
  test("replaces the defaults, key names included, unless it names them", () => {
    const data = { password: "x", note: "M-123456 ann@example.com" };
    const maskedBy = (...operators) => createMasker({ operators }).maskObject(data);
    expect(maskedBy()).toEqual(data);
    expect(maskedBy(/M-\d{6}/)).toEqual({ password: "x", note: `${MASK} ann@example.com` });
    expect(maskedBy("Defaults", { pattern: "m-\\d{6}", ignoreCase: true })).toEqual({
      password: MASK,
      note: `${MASK} ${MASK}`,
    });
  });

  test.each([
    [["Defaults", { name: "CreditCard", format: "R4" }]],
    [[{ name: "creditcard", format: "R4" }, "defaults"]],
  ])("gives one operator a mask of its own: %j", (operators) => {
    const lastFour = "************1111";
    const data = { a: CARD, b: Number(CARD), cardNumber: CARD, text: `cardNumber=${CARD}`, password: CARD };
    expect(createMasker({ operators }).maskObject(data)).toEqual({
      a: lastFour,
      b: lastFour,
      cardNumber: lastFour,
      text: `cardNumber=${lastFour}`,
      password: MASK,
    });
  });

  test.each([
    [
      "PhoneNumber",
      "call «+46 70 123 45 67», «+14155550142», «(415) 555-0142» or «415-555-0142»; not +5, 2026-03-04, 1773498412 or 100-200-3000",
    ],
    [
      "IpAddress",
      "from «192.0.2.44»:443, [«2001:db8::1»]:80 and «::ffff:10.0.0.1»; not 1.2.3.4.5, 999.1.1.1, 05:06:07, Chrome/120.0.0.0 or 02:42:ac:11:00:07",
    ],
  ])("can opt into %s", (name, marked) => {
    const text = marked.replace(/[«»]/g, "");
    expect(maskWith([name], text)).toBe(marked.replace(/«.*?»/g, MASK));
    expect(maskWith(["Defaults"], text)).toBe(text);
  });

  test.each([
    [{ pattern: "(?i)\\Amember \\p{L}+\\z" }, "MEMBER Åsa", MASK],
    [{ pattern: "badge (?<secret>\\d+)", format: "R2" }, "badge 12345 ok", "badge ***45 ok"],
    [{ pattern: "(\\d+)", maskValue: "$1$&" }, "a 12", "a $1$&"],
    [{ pattern: "\\d*" }, "a 12", `a ${MASK}`],
    [{ pattern: "\\w+@corp" }, "ann%40corp, 5%40", `${MASK}, 5@`],
  ])("takes the inline pattern %j", (operator, text, masked) => {
    expect(maskWith([operator], text)).toBe(masked);
  });
});

describe("RegexMaskingOperator", () => {
  test("calls its hooks in order, and expands groups only in what a hook wrote", () => {
    const calls = [];
    const note = (name, result) => {
      calls.push(name);
      return result;
    };
    class Member extends RegexMaskingOperator {
      preprocessInput = (input) => note("input", input.toUpperCase());
      shouldMaskInput = (input) => note("should", !input.startsWith("SKIP"));
      shouldMaskMatch = (match) => note("match", match[0] !== "M-00");
      preprocessMask = (mask) => note("mask", ["$<kind>", mask, "$", "{kind}$1"].join(""));
    }
    const operator = new Member("(?<kind>M)-\\d+");
    expect(operator.mask("m-00 m-12", "[$0]")).toBe("M-00 M[$0]MM");
    expect(calls).toEqual(["input", "should", "match", "match", "mask"]);
    expect(["skip m-12", "nothing"].map((text) => operator.mask(text))).toEqual(["skip m-12", "nothing"]);
  });

  test("is what the built-in classes extend, and a subclass runs before the defaults", () => {
    class KeepDomain extends EmailAddressMaskingOperator {
      preprocessMask = (mask, match) => `${mask}@${match[0].split("@")[1]}`;
    }
    expect(maskWith(["Defaults", new KeepDomain()], "to ann@example.com")).toBe(`to ${MASK}@example.com`);
    expect(maskWith([new IbanMaskingOperator()], "DE89370400440532013000")).toBe(MASK);
  });

  test("keeps the first four and last six digits of a card in partial mode", () => {
    const partial = new CreditCardMaskingOperator(false);
    expect(partial.mask("4242 4242 4242 4242")).toBe(`4242 ${MASK}42 4242`);
    expect(createMasker({ operators: [partial] }).maskObject([Number(CARD)])).toEqual([`4111${MASK}111111`]);
  });
});

describe("the keyed hash", () => {
  const key = "a key that is long enough";
  const hashOf = (text) => `***HASH-${createHmac("sha256", key).update(text).digest("hex").slice(0, 16)}***`;

  test("is the same for one value, however and wherever it is written, and is not hashed again", () => {
    vi.stubEnv("LOG_KEY", key);
    const masker = createMasker({
      operators: [{ name: "Defaults", hash: true }],
      maskProperties: [{ name: "customer", options: { hash: true } }],
      hashKeyVariable: "LOG_KEY",
    });
    const masked = masker.maskObject({
      a: "Ann@Example.com",
      b: "?q=ann%40example.com&token=x",
      c: "4111 1111 1111 1111",
      d: Number(CARD),
      customer: 42,
      password: "x",
    });
    const [ann, card, x] = ["ann@example.com", CARD, "x"].map(hashOf);
    expect(masked).toEqual({
      a: ann,
      b: `?q=${ann}&token=${x}`,
      c: card,
      d: card,
      customer: hashOf("42"),
      password: x,
    });
    expect(masker.maskObject(masked)).toEqual(masked);
  });

  test.each([undefined, "short"])("does not start with the key %s, and does not print it", (value) => {
    vi.stubEnv("HUSHLOG_HASH_KEY", value);
    expect(() => createMasker({ operators: [{ name: "Iban", hash: true }] })).toThrow(
      /^A keyed hash needs a key of at least 16 characters in the environment variable HUSHLOG_HASH_KEY\.$/,
    );
  });
});

test.each([
  [{ maskValue: "" }, "options.maskValue is needed"],
  [{ mode: "Sometimes" }, "options.mode must be Globally or InArea"],
  [{ maskPropertys: [] }, 'no setting "maskPropertys"'],
  [{ maskProperties: "Member" }, "options.maskProperties must be a list"],
  [
    { maskProperties: [{ name: "A", options: { showFirst: "two" } }] },
    "options.maskProperties[0].options.showFirst must be a whole number",
  ],
  [{ excludeProperties: [7] }, "options.excludeProperties[0] must be a name"],
  [{ operators: ["Emails"] }, 'options.operators[0]: "Emails" is not an operator'],
  [{ operators: [null] }, "options.operators[0] needs a name"],
  [{ operators: [IbanMaskingOperator] }, "give an instance"],
  [{ operators: [{ pattern: "(" }] }, "options.operators[0].pattern: Invalid regular expression"],
  [
    { operators: [{ name: "Iban", format: "R4L4" }] },
    'options.operators[0].format: "R4L4" is not a mask format',
  ],
  [{ operators: [{ name: "Iban", format: "R4", maskValue: "x" }] }, "takes only one of"],
])("the options %j are refused at the start", (options, message) => {
  expect(() => createMasker(options)).toThrow(message);
});
