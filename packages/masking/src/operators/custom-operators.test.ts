import { CreditCardMaskingOperator, createMasker, EmailAddressMaskingOperator } from "@hushlog/masking";
import fc from "fast-check";
import { expect, test } from "vitest";

const MASK = "***MASKED***";
const SSN = /\d{3}-\d{2}-\d{4}/;
const maskWith = (operator, value) => createMasker({ operators: [operator] }).maskObject(value);

class Card extends CreditCardMaskingOperator {}
class KeepDomain extends EmailAddressMaskingOperator {
  preprocessMask(mask, match) {
    return `${mask}@${match[0].split("@")[1]}`;
  }
}

test("an operator sees numbers, and one that it leaves alone stays a number", () => {
  expect(maskWith(new Card(), [4111111111111111, 4111111111111111n, 7])).toEqual([MASK, MASK, 7]);
  expect(maskWith(/^-?\d{6}$/, { a: 204810, b: -204810, c: 20481 })).toEqual({ a: MASK, b: MASK, c: 20481 });
});

test.each([
  [SSN, "a%20b=123%2D45%2D6789&c=%22123-45-6789%22", `a%20b=${MASK}&c=%22${MASK}%22`],
  [SSN, String.raw`{"a":"\n123\u002d45\u002d6789"}`, String.raw`{"a":"\n${MASK}"}`],
  [SSN, "１２３-45-6789 &lt; 1", `${MASK} &lt; 1`],
  [{ pattern: SSN, format: "R4" }, "a%20123%2D45%2D6789", "a%20*******6789"],
  [new Card(), "4111%201111%201111%201111", MASK],
  [new KeepDomain(), "<to>ann&#64;example.com</to>", `<to>${MASK}@example.com</to>`],
  [{ mask: (text, mask) => text.replaceAll("top secret", mask) }, "a=top%2520secret", `a=${MASK}`],
])("%s sees through the escapes of %s", (operator, text, masked) => {
  expect(maskWith(operator, text)).toBe(masked);
});

test("an operator's own mask is written once, though the text is read several times", () => {
  const bracket = { mask: (text) => text.replace(/\d{6}/g, (digits) => `[${digits}]`) };
  expect(maskWith(bracket, "a%20b 204810")).toBe("a%20b [204810]");
});

test("decoding never puts a line break or a quote into the text", () => {
  const text = "123%2D45%2D6789%0A%22123%2D45%2D6789";
  expect(maskWith({ pattern: SSN, maskValue: "#" }, text)).not.toMatch(/[\n"]|6789/);
});

test("only the matches change, however the text around them is encoded", () => {
  const masker = createMasker({ operators: [SSN] });
  const around = fc.stringMatching(/^[a-z "&=/é]{1,20}$/).map(encodeURIComponent);
  fc.assert(
    fc.property(around, around, around, (a, b, c) => {
      expect(masker.maskText(`${a}x123%2D45%2D6789${b}x123-45-6789${c}`)).toBe(
        `${a}x${MASK}${b}x${MASK}${c}`,
      );
    }),
  );
});
