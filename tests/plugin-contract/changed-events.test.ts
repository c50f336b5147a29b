import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as hushlog from "hushlog";
import { describe, expect, test, vi } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { recordingLogger } from "../support/logging.js";

const { CompactJsonFormatter, MessageTemplateTextFormatter, withSensitiveDataMasking } = hushlog;
const MASK = "***MASKED***";
const CARD = "4111 1111 1111 1111";
const clef = new CompactJsonFormatter();

class Customer {
  name = "Northwind";
  password = "hunter2";
}

function logged(options, ...call) {
  const { logger, events } = recordingLogger((c) => c.enrich(withSensitiveDataMasking(options)));
  logger.warning(...call);
  return events[0];
}

describe("event.with", () => {
  test("changes a copy, and leaves the event alone", () => {
    const event = logged({}, new Error("Late"), { Blob: "x" }, "Sold {N}", 3);
    const before = clef.format(event);
    const timestamp = new Date(0);
    const copy = event.with({
      timestamp,
      level: "Fatal",
      set: { N: 4 },
      remove: ["Blob"],
      error: undefined,
      spanId: "b2",
    });
    expect(clef.format(copy)).toBe(
      '{"@t":"1970-01-01T00:00:00.0000000Z","@mt":"Sold {N}","@l":"Fatal","@sp":"b2","N":4}\n',
    );
    expect(clef.format(event)).toBe(before);
  });

  test.each([
    ["a new property", { set: { Card: CARD } }],
    ["a replaced property", { set: { N: CARD } }],
    ["a property's name", { properties: { [CARD]: 1 } }],
    ["a nested value", { properties: { N: { list: [{ password: "4111" }] } } }],
    ["the template", { messageTemplate: `Paid with ${CARD}` }],
    ["a value that a new template puts after a secret key", { messageTemplate: "password={N}" }],
    ["a thrown error", { error: new Error(CARD) }],
    ["a logged error", { error: { type: "Error", message: "No", stack: "Error: No", properties: { CARD } } }],
  ])("masks %s", (_, changes) => {
    const event = logged({}, "Sold {N}", changes.messageTemplate?.includes("{N}") ? "a4111" : 3);
    const line = clef.format(event.with({ ...changes, timestamp: new Date(0) }));
    expect(line).toContain(MASK);
    expect(line.replace(/\\n +at .*/, "")).not.toContain("4111");
  });

  test("masks no value twice, and keeps type tags, when the properties are passed back", () => {
    vi.stubEnv("HUSHLOG_HASH_KEY", "a key that is long enough to be used");
    const event = logged(
      {
        operators: [{ name: "CreditCard", hash: true }],
        maskProperties: [{ name: "password", options: { hash: true } }],
      },
      "{@Customer} {Card}",
      new Customer(),
      CARD,
    );
    expect(clef.format(event.with({ properties: event.properties }))).toBe(clef.format(event));
    const { Customer: customer } = event.properties;
    const changed = JSON.parse(clef.format(event.with({ set: { Customer: { ...customer, vip: true } } })));
    expect(changed.Customer).toEqual({ ...customer, vip: true, $type: "Customer" });
    expect(customer.password).not.toMatch(/^(hunter2|\*+MASKED\*+)$/);
  });

  test("cannot start a line with a new template", () => {
    const copy = logged({}, "Sold").with({ messageTemplate: "One\n[ERR] Two" });
    expect(new MessageTemplateTextFormatter("{Message:l}").format(copy)).toBe("One\\n[ERR] Two");
  });
});

describe("an enricher that returns a changed copy", () => {
  const replacing = {
    enrich(event, add) {
      const copy = event.with({ set: { N: CARD }, remove: ["Blob"] });
      add("Late", true);
      return copy;
    },
  };

  test.each([
    ["before masking", () => [replacing, withSensitiveDataMasking()]],
    ["after masking", () => [withSensitiveDataMasking(), replacing]],
    ["under a condition", () => [withSensitiveDataMasking(), hushlog.atLevel("Debug", replacing)]],
  ])("replaces and removes properties %s, and what it writes is masked", (_, enrichers) => {
    const { logger, events } = recordingLogger((c) =>
      c.enrich(...enrichers(), hushlog.withProperty("token", "abc123")),
    );
    logger.information({ Blob: "x" }, "Sold {N}", 3);
    expect(events[0].properties).toEqual({ N: MASK, Late: true, token: MASK });
  });

  test("cannot put another event in this one's place", () => {
    const other = hushlog.parseClef(`{"@t":"2026-03-04T05:06:07Z","@mt":"${CARD}"}`).with({ level: "Error" });
    const { logger, events } = recordingLogger((c) =>
      c.enrich(withSensitiveDataMasking(), { enrich: () => other }),
    );
    logger.information("Sold");
    expect(events[0].renderMessage()).toBe("Sold");
  });
});

describe("any object that fits LogEvent", () => {
  const error = Object.assign(new TypeError("Late", { cause: new Error("Deep") }), { code: 7 });
  const event = logged({}, error, "{@Customer} owes {Sum:0.0} since {When}", new Customer(), 2, new Date(0));
  const own = {
    ...event.toJSON(),
    getProperty: (name) => event.getProperty(name),
    renderMessage: () => event.renderMessage(),
  };

  test.each([
    ["CompactJsonFormatter", new hushlog.CompactJsonFormatter()],
    ["RenderedCompactJsonFormatter", new hushlog.RenderedCompactJsonFormatter()],
    ["JsonFormatter", new hushlog.JsonFormatter()],
    [
      "MessageTemplateTextFormatter",
      new hushlog.MessageTemplateTextFormatter("{Level} {Message:lj}{NewLine}{Exception}"),
    ],
    ["ExpressionTemplate", new hushlog.ExpressionTemplate("{@l} {@m} {@x} {@p}")],
    ["SanitizingFormatter", new hushlog.SanitizingFormatter({ formatter: clef })],
  ])("gives the same text in %s", (_, formatter) => {
    expect(formatter.format(own)).toBe(formatter.format(event));
  });

  test("passes through filters, wrappers and sinks", async () => {
    const path = join(temporaryFolder(), "log.clef");
    const file = hushlog.fileSink({ path, formatter: clef, restrictedToMinimumLevel: "Warning" });
    const limited = hushlog.repeatLimitSink({ configure: hushlog.asyncSink({ configure: file }) });
    const filtered = hushlog.conditionalSink(hushlog.byIncludingOnly("Sum = 2"), limited);
    const sink = hushlog.loggerSink({ configureLogger: (c) => c.writeTo(filtered) });
    sink.emit(own);
    await sink.close();
    expect(readFileSync(path, "utf8")).toBe(clef.format(event));
  });

  test("is enriched and masked", () => {
    const added = {};
    const add = (name, value) => Object.assign(added, { [name]: value });
    hushlog.withProcessId().enrich(own, add);
    hushlog.withComputed("Twice", "Sum * 2").enrich(own, add);
    hushlog.LogContext.run({ OrderId: 7 }, () => hushlog.fromLogContext().enrich(own, add));
    expect(added).toEqual({ ProcessId: process.pid, Twice: 4, OrderId: 7 });
    const masked = withSensitiveDataMasking().enrich({ ...own, properties: { CARD } }, add);
    expect(masked.properties).toEqual({ CARD: MASK });
  });

  test("is read through its own members when it inherits from an event", () => {
    const members = Object.entries({ ...own, level: "Fatal" }).map(([name, value]) => [name, { value }]);
    expect(JSON.parse(clef.format(Object.create(event, Object.fromEntries(members))))["@l"]).toBe("Fatal");
  });
});

test("each of a dozen masked loggers applies its own rules to a shared template", () => {
  const names = Array.from({ length: 12 }, (_, index) => `P${index}`);
  const loggers = names.map((name) =>
    recordingLogger((c) => c.enrich(withSensitiveDataMasking({ maskProperties: [name] }))),
  );
  const properties = Object.fromEntries(names.map((name) => [name, "x"]));
  for (let round = 0; round < 3; round++)
    for (const { logger } of loggers) logger.information(properties, "Sold");
  expect(loggers.map(({ events }) => events[2].properties)).toEqual(
    names.map((name) => ({ ...properties, [name]: MASK })),
  );
});
