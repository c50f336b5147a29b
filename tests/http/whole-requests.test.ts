import { createServer } from "node:http";
import { inMemorySink, ReadFrom, requestLogging, sampleSink, wrapSink } from "hushlog";
import { expect, onTestFinished, test, vi } from "vitest";
import { loggerFor } from "../support/sinks.js";
import { listen } from "./services.js";

const traceId = (number) => (number + 1).toString(16).padStart(32, "0");
const traced = (number) => ({ traceparent: `00-${traceId(number)}-00f067aa0ba902b7-01` });

/** A service that logs a line, does `work`, and logs another. */
async function service(args, work = () => {}, options = {}) {
  const sink = inMemorySink();
  const logger = loggerFor(sampleSink({ configure: sink, ...args }));
  const logRequest = requestLogging({ logger, messageTemplate: "done {RequestPath:l}", ...options });
  let ended = 0;
  const server = createServer((request, response) =>
    logRequest(request, response, async () => {
      response.on("close", () => ended++);
      logger.debug("first {Url:l}", request.url);
      await work({ logger, url: request.url, response });
      logger.information("last {Url:l}", request.url);
      response.end();
    }),
  );
  const settled = (count) => vi.waitUntil(() => ended === count, { timeout: 30_000, interval: 5 });
  return { sink, logger, settled, ...(await listen(server)) };
}

const whole = (url) => [`first ${url}`, `last ${url}`, `done ${url}`];

/** Gives each event the trace id in its `Trace`, outside any request, as `WithSpan` does. */
function tracing(args) {
  const sink = inMemorySink();
  const sample = sampleSink({ configure: sink, ...args });
  const withTrace = (event) => sample.emit(event.with({ traceId: event.properties.Trace }));
  return { sink, logger: loggerFor(wrapSink(sample, withTrace)) };
}

function keptOf(requestRate, ids) {
  const { sink, logger } = tracing({ requestRate });
  for (const Trace of ids) logger.information({ Trace }, "m");
  return sink.events.map((event) => event.traceId.toLowerCase());
}

test("two services keep the same requests, each whole, and account for the rest", async () => {
  const services = [await service({ requestRate: 0.3 }), await service({ requestRate: 0.3 })];
  const numbers = Array.from({ length: 60 }, (_, number) => number);
  for (const number of numbers) await services[0].send(`/${number}`, traced(number));
  for (const number of numbers.toReversed()) await services[1].send(`/${number}`, traced(number));
  await Promise.all(services.map(({ settled }) => settled(60)));
  const kept = numbers.filter((number) => services[0].sink.messages.includes(`done /${number}`));
  expect(kept.length).toBeGreaterThan(8);
  expect(kept.length).toBeLessThan(28);
  for (const { sink, logger } of services) {
    expect(sink.messages.toSorted()).toEqual(kept.flatMap((number) => whole(`/${number}`)).sort());
    expect(logger.stats()).toMatchObject([{ queued: 0, dropped: 3 * (60 - kept.length) }]);
  }
});

test("ids that count up are spread evenly, a lower rate keeps a subset, and letter case is no matter", () => {
  const ids = Array.from({ length: 5000 }, (_, number) => traceId(number));
  const [few, many] = [keptOf(0.02, ids), keptOf(0.2, ids)];
  expect(Math.abs(few.length - 100)).toBeLessThan(30);
  expect(Math.abs(many.length - 1000)).toBeLessThan(90);
  expect(few.filter((id) => !many.includes(id))).toEqual([]);
  expect(
    keptOf(
      0.02,
      ids.map((id) => id.toUpperCase()),
    ),
  ).toEqual(few);
});

test("a trace's place is fixed, so that services of different versions agree", () => {
  const id = "4bf92f3577b34da6a3ce929d0e0e4736";
  expect([keptOf(0.4123, [id]), keptOf(0.4124, [id])]).toEqual([[], [id]]);
});

test("a request that logs an error is kept whole and in order, and its neighbour in the trace is not", async () => {
  const work = ({ logger, url }) => url === "/bad" && logger.error("broke");
  const { send, sink, settled } = await service({ requestRate: 0 }, work);
  for (const url of ["/good", "/bad", "/good"]) await send(url, traced(1));
  await settled(3);
  expect(sink.messages).toEqual(["first /bad", "broke", "last /bad", "done /bad"]);
});

test("a request that answers 500 is kept even without a completion event", async () => {
  const work = ({ response }) => Object.assign(response, { statusCode: 503 });
  const { send, sink, settled } = await service({ requestRate: 0 }, work, { skipPaths: ["/*"] });
  await send("/a");
  await settled(1);
  expect(sink.messages).toEqual(["first /a", "last /a"]);
});

test("a slow request is kept whole, though more events than the buffer holds go by meanwhile", async () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => void vi.useRealTimers());
  let finish = null;
  const work = ({ logger, url }) => {
    if (url === "/slow") return new Promise((resolve) => (finish = resolve));
    for (let i = 0; i < 150; i++) logger.debug("noise");
  };
  const { send, sink, settled } = await service({ requestRate: 0, slowAfter: "00:00:02" }, work);
  const slow = send("/slow");
  await vi.waitUntil(() => finish, 30_000);
  for (let i = 0; i < 80; i++) await send("/quick");
  await settled(80);
  vi.advanceTimersByTime(2000);
  finish();
  await slow;
  await settled(81);
  expect(sink.messages).toEqual(whole("/slow"));
});

test("outside a request a trace is the unit, within the limit, and rates are for events with no trace", async () => {
  const { sink, logger } = tracing({ requestRate: 0, limit: 2, slowAfter: 500, rates: { Debug: 0 } });
  for (const Step of [1, 2, 3]) logger.debug({ Trace: traceId(1) }, "step {Step}", Step);
  logger.information({ Trace: traceId(2) }, "quick {Elapsed}", 499);
  logger.information({ Trace: traceId(1) }, "slow {Elapsed}", 500);
  logger.debug("untraced detail");
  logger.information("untraced");
  expect(sink.messages).toEqual(["step 2", "step 3", "slow 500", "untraced"]);
  expect(await logger.close()).toMatchObject({ undelivered: 0, sinks: [{ written: 4, dropped: 3 }] });
});

test.each([
  [{ requestRate: 5 }, "requestRate"],
  [{ requestRate: 0.1, slowAfter: "soon" }, "slowAfter"],
  [{ rates: {}, slowAfter: "00:00:01" }, "slowAfter needs a requestRate"],
  [{}, "or give a requestRate"],
])("%j is refused, in code and in configuration", (args, message) => {
  expect(() => sampleSink({ configure: [], ...args })).toThrow(message);
  const Hushlog = { WriteTo: [{ Name: "Sample", Args: { configure: ["Console"], ...args } }] };
  expect(() => ReadFrom.configuration({ Hushlog }).createLogger()).toThrow(message);
});
