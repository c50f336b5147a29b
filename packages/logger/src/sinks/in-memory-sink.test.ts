import { expect, test } from "vitest";
import { loggerFor } from "../../../../tests/support/sinks.js";
import { inMemorySink, plugin } from "../index.js";

test("keeps its events past closing, until it is cleared", async () => {
  const sink = inMemorySink();
  const logger = loggerFor(sink);
  logger.warning("Got {N}", 1);
  await logger.close();
  expect(sink.events.map(({ level, properties }) => [level, properties])).toEqual([["Warning", { N: 1 }]]);
  sink.clear();
  expect(sink.messages).toEqual([]);
});

test("the one that configuration makes is found by its name", () => {
  loggerFor(plugin.sinks.InMemory.create({})).information("one");
  expect([inMemorySink({ name: "default" }).messages, inMemorySink().messages]).toEqual([["one"], []]);
});

function withOrders() {
  const sink = inMemorySink();
  const logger = loggerFor(sink);
  logger.information("Started");
  logger.information("Order {Id} paid", 7, { Buyer: { name: "kit", tags: ["new"] }, At: new Date(5) });
  logger.warning("Order {Id} failed", 8);
  return sink;
}

test.each([
  [{ level: "warn" }, [8]],
  [{ template: "Order {Id} paid" }, [7]],
  [{ template: /^Order/ }, [7, 8]],
  [{ level: "Information", properties: { Id: expect.any(Number) } }, [7]],
  [{ properties: { Buyer: { name: /^k/, tags: ["new"] }, At: new Date(5) } }, [7]],
  [{ properties: { Buyer: { tags: [] } } }, []],
  [{ properties: { Id: "7" } }, []],
])("finds the events that match %j", (query, ids) => {
  expect(
    withOrders()
      .findAll(query)
      .map((event) => event.getProperty("Id")),
  ).toEqual(ids);
});

test("a miss shows the nearest event, and how it differs", () => {
  const sink = withOrders();
  expect(sink.find({ template: /Order/ })).toBe(sink.events[1]);
  expect(() =>
    sink.find({ level: "error", template: "Order {Id} has failed", properties: { Id: 8, Why: 1 } }),
  ).toThrow(
    `The nearest of 3:
  Warning "Order {Id} failed" {"Id":8}
  level is "Warning", not "Error"
  template is "Order {Id} failed", not "Order {Id} has failed"
  property Why is missing, not 1`,
  );
  expect(() => inMemorySink().find({})).toThrow("The sink has no events.");
});

test("a misspelt query is refused", () => {
  expect(() => withOrders().findAll({ tempalte: "Started" })).toThrow('"tempalte" is not part of a query');
  expect(() => withOrders().findAll({ level: "loud" })).toThrow('"loud" is not a level');
});
