import { expect, test, vi } from "vitest";
import { loggerFor, setClock } from "../../../../../tests/support/sinks.js";
import { inMemorySink, repeatLimitSink } from "../../index.js";

function setUp(options) {
  const sink = inMemorySink();
  return { sink, logger: loggerFor(repeatLimitSink({ configure: sink, limit: 1, ...options })) };
}

test("limits each template and level by itself, and sums up before the next period", () => {
  setClock(0);
  const { sink, logger } = setUp({ limit: 2 });
  for (let n = 0; n < 5; n++) logger.warning("Retry {N}", n);
  logger.error("Retry {N}", 5);
  logger.warning("Other");
  vi.setSystemTime(60_000);
  logger.warning("Retry {N}", 6);
  expect(sink.messages).toEqual([
    ...["Retry 0", "Retry 1", "Retry 5", "Other"],
    ...['Held back 3 repeats of "Retry {N}"', "Retry 6"],
  ]);
  expect(logger.stats()).toMatchObject([{ written: 6, dropped: 3, suppressed: 3 }]);
});

test("the summary has the level and what the repeats shared, but none of their values", async () => {
  const { sink, logger } = setUp();
  for (const Request of [1, 2, 3])
    logger.forContext("db").forContext({ Request }).error(new Error("down"), "Lost {Host}", "db1");
  await logger.close();
  const { level, properties, error } = sink.events[1];
  expect({ level, properties, error }).toEqual({
    level: "Error",
    properties: { RepeatCount: 2, RepeatedTemplate: "Lost {Host}", SourceContext: "db" },
    error: undefined,
  });
});

test("sums up when the period ends in silence", async () => {
  setClock(0);
  const { sink, logger } = setUp({ period: 20 });
  for (let i = 0; i < 3; i++) logger.information("Tick");
  await vi.waitFor(() => expect(sink.messages).toEqual(["Tick", 'Held back 2 repeats of "Tick"']), 20_000);
});

test("forgets the oldest of very many templates, but not its summary", () => {
  const { sink, logger } = setUp();
  for (let i = 0; i < 2; i++) logger.information("Tick");
  for (let n = 0; n < 1000; n++) logger.information(`Event ${n}`);
  expect(sink.messages).toContain('Held back 1 repeats of "Tick"');
});
