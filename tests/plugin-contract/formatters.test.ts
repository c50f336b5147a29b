import fc from "fast-check";
import {
  CompactJsonFormatter,
  fullEvent,
  JsonValueFormatter,
  parseClef,
  typeTagOf,
  withComputed,
  withSensitiveDataMasking,
} from "hushlog";
import { expect, test } from "vitest";
import { recordingLogger } from "../support/logging.js";

const values = new JsonValueFormatter({ typeTagName: "$type" });

/** CLEF from the public API alone. */
function ownClef(logEvent, formatProperty) {
  const event = fullEvent(logEvent);
  const formatted = event.tokens.filter((token) => typeof token !== "string" && token.format !== undefined);
  const members = [
    ["@t", event.timestamp],
    ["@mt", event.messageTemplate],
    ["@r", formatted.length > 0 ? formatted.map((hole) => event.renderHole(hole)) : undefined],
    ["@l", event.level === "Information" ? undefined : event.level],
    ["@x", event.errorText],
    ["@tr", event.traceId],
    ["@sp", event.spanId],
  ].flatMap(([key, value]) => (value === undefined ? [] : `"${key}":${values.format(value)}`));
  for (const name of event.propertyNames) {
    members.push(`${values.format(name.replace(/^@/, "@@"))}:${formatProperty(event, name)}`);
  }
  return `{${members.join(",")}}\n`;
}

const inPlace = (event, name) => values.formatProperty(event, name);
const fromCopy = (event, name) => values.format(event.getProperty(name));

class Order {
  constructor(content) {
    this.content = content;
  }
}

test("a CLEF formatter made from the public API gives the built-in's bytes", () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withSet: true,
    maxDepth: 3,
  });
  const value = fc.oneof(
    anything,
    anything.map((content) => [new Order(new Order(content))]),
    fc.array(fc.tuple(fc.integer(), anything), { maxLength: 3 }).map((entries) => new Map(entries)),
  );
  const template = fc.constantFrom(
    "{A} {@B}",
    "{{x}} {A,8:0.00} {$B:l}",
    "{Name} {0}",
    "{1} {0}",
    "No\nholes",
  );
  const error = fc.option(
    fc.string().map((text) => Object.assign(new Error(text, { cause: text }), { code: 7 })),
  );
  const level = fc.constantFrom("Debug", "Information", "Fatal");
  fc.assert(
    fc.property(level, error, template, value, value, (level, error, template, a, b) => {
      const { logger, events, lines } = recordingLogger((c) => c.enrich(withSensitiveDataMasking()));
      logger.forContext({ "@t": "late", password: "hunter2" }).write(level, error, template, a, b);
      expect(ownClef(events[0], inPlace)).toBe(lines[0]);
      expect(ownClef(events[0], fromCopy)).toBe(lines[0]);
    }),
  );
});

test("it gives them for trace ids and computed decimals too", () => {
  const { logger, events, lines } = recordingLogger((c) => c.enrich(withComputed("Price", "1.50")));
  logger.information("Sold");
  expect(lines[0]).toContain('"Price":1.50');
  expect(ownClef(events[0], inPlace)).toBe(lines[0]);

  const traced = parseClef('{"@t":"2026-03-04T05:06:07Z","@mt":"Sold","@tr":"a1","@sp":"b2"}');
  expect(ownClef(traced, inPlace)).toBe(new CompactJsonFormatter().format(traced));
});

test("a formatter sees type tags, and the message with or without quotes", () => {
  const { logger, events } = recordingLogger();
  logger.information("{Name,6} has {@Order} for {Sum:0.0}", "Ann", new Order("tea"), 2);
  const [event] = events;
  expect(typeTagOf(event.properties.Order)).toBe("Order");
  expect(event.properties.Order).toEqual({ content: "tea" });
  expect(new JsonValueFormatter().format(event.properties.Order)).toBe(
    '{"content":"tea","_typeTag":"Order"}',
  );
  expect(event.renderMessage()).toBe(' "Ann" has Order { content: "tea" } for 2.0');
  expect(event.renderMessage({ quoteStrings: false })).toBe('   Ann has Order { content: "tea" } for 2.0');
});

test("changing the tokens that it was given changes no later event", () => {
  const { logger, events } = recordingLogger();
  for (const id of [1, 2, 3]) {
    logger.information("Order {Id}", id);
    events.at(-1).tokens[1].name = "Other";
  }
  expect(events.map((event) => event.renderMessage())).toEqual(["Order 1", "Order 2", "Order 3"]);
});
