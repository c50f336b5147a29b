import { CompactJsonFormatter } from "@hushlog/logger";
import fc from "fast-check";
import { expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";
import { defaultSanitizingRules, SanitizingFormatter } from "../index.js";

const clef = new CompactJsonFormatter();
const text = { format: (event) => `${event.renderMessage()}\n` };

function eventOf(...call) {
  const { logger, events } = recordingLogger();
  logger.information(...call);
  return events[0];
}

const sanitized = (options, ...call) =>
  JSON.parse(new SanitizingFormatter({ formatter: clef, ...options }).format(eventOf(...call)));
const replacing = (from, to) => ({ sanitize: (content) => content.toLowerCase().replaceAll(from, to) });

test.each([
  ["Rejected Payload: a=1\nb=2", "Rejected payload: [hidden]"],
  ["access_token expired", "access_token expired"],
  ["payload 5", "payload: [hidden]"],
  ["PayloadTooLargeError", "PayloadTooLargeError"],
  ['Got {"access_token":"abc","n":{"a":1}} from idp', "Got [hidden] from idp"],
  ['Got {"ACCESS_TOKEN":"ab', "Got [hidden]"],
  ["GET /a?access_token=abc&b=1", "GET /a?access_token=[hidden]&b=1"],
  ["access_token: abc {x}", "access_token: [hidden] {x}"],
])("the default rules turn %j into %j, in a value and in an error", (content, expected) => {
  const line = sanitized({}, new Error("outer", { cause: new Error(content) }), "{@V}", { list: [content] });
  expect(line.V.list).toEqual([expected]);
  expect(line["@x"]).toContain(`cause: Error: ${expected}\n      at `);
});

test("hides the value of a hole that a rule removed, and of a property named for a rule", () => {
  const line = sanitized(
    {},
    "{Id} {@Reply} sent payload {Body}",
    1,
    { accessToken: 5, map: new Map([["payload", {}]]) },
    "secret",
  );
  expect(line).toMatchObject({
    "@mt": "{Id} {@Reply} sent payload: [hidden]",
    Id: 1,
    Reply: { accessToken: "[hidden]", map: { payload: "[hidden]" } },
    Body: "[hidden]",
  });
});

test("applies your rules in order, in place of the default ones, and keeps the holes", () => {
  const rules = [replacing("cat", "dog"), replacing("dog", "fox")];
  const formatter = new SanitizingFormatter({ formatter: text, rules });
  expect(formatter.format(eventOf("A Cat payload: {Category}", "CATS"))).toBe('a fox payload: "foxs"\n');
  expect(sanitized({ rules: [...rules, ...defaultSanitizingRules] }, "cat payload x")["@mt"]).toBe(
    "fox payload: [hidden]",
  );
});

test("leaves the event as it is for other sinks, and when it is switched off", () => {
  const event = eventOf("payload {A}", 1);
  const before = clef.format(event);
  expect(new SanitizingFormatter().format(event)).toContain("[hidden]");
  expect(new SanitizingFormatter({ formatter: clef, sanitizeLogContent: false }).format(event)).toBe(before);
});

test("hides a text whole when a rule throws or returns no text", () => {
  for (const sanitize of [JSON.parse, () => undefined]) {
    expect(sanitized({ rules: [{ sanitize }] }, "Hello {A}", "secret")).toMatchObject({
      "@mt": "[hidden]",
      A: "[hidden]",
    });
  }
});

test("hands your processor the parsed entry, or the text, with the rules", () => {
  const processor = {
    process: (entry, rules) =>
      typeof entry === "string" ? rules[0].sanitize(entry) : { only: entry.A, rules: rules.length },
  };
  expect(sanitized({ processor }, "{A}", "payload 1")).toEqual({ only: "payload 1", rules: 2 });
  expect(new SanitizingFormatter({ formatter: text, processor }).format(eventOf("payload 1"))).toBe(
    "payload: [hidden]\n",
  );
  expect(() => sanitized({ processor: { process() {} } }, "a")).toThrow("must return an object or a string");
});

test("refuses wrong options at once", () => {
  expect(() => new SanitizingFormatter(clef)).toThrow("it takes { formatter");
  expect(() => new SanitizingFormatter({ rules: [(content) => content] })).toThrow("a method named sanitize");
});

test("writes one line of JSON without the token, whatever text surrounds it", () => {
  const forms = fc.constantFrom("access_token=zq9zq9", '{"access_token": "zq9zq9"}', "payload zq9zq9");
  fc.assert(
    fc.property(fc.string(), forms, fc.string(), (before, form, after) => {
      const content = `${before} ${form} ${after}`;
      expect(JSON.stringify(sanitized({}, new Error(content), content, content))).not.toContain("zq9zq9");
    }),
  );
});
