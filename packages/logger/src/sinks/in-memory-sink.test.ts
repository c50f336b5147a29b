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
