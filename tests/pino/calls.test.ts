import { SelfLog } from "hushlog";
import pino from "hushlog/pino";
import realPino from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { BARE, recording } from "./recording.js";

const fail = () => {
  throw new Error("No");
};

function quietly() {
  SelfLog.enable(() => {});
  onTestFinished(() => SelfLog.disable());
}

test.each([
  [{ hooks: {} }, /option "hooks".*maskLine/],
  [{ browser: {} }, /option "browser"/],
  [{ redcat: ["a"] }, /Did you mean "redact"/],
  [{ formatters: { time: fail } }, /formatter "time"/],
  [{ transport: { target: "pino-loki" } }, /transport "pino-loki".*maskLine/],
  [{ transport: { pipeline: [] } }, /option "pipeline"/],
  [{ transport: { target: "pino/file", options: { maxLength: 1 } } }, /option "maxLength"/],
  [{ level: "loud" }, /unknown level loud/],
  [{ mixin: {} }, /"mixin" must be of type function/],
  [{ redact: ["a..b"] }, /Invalid redaction path \(a\.\.b\)/],
  [{ redact: ["a, b"] }, /Invalid redaction path/],
  [{ customLevels: { audit: "high" } }, /"audit" needs a number/],
  [{ useOnlyCustomLevels: true }, /needs customLevels/],
])("%j is refused, with its name", (options, message) => {
  expect(() => pino(options)).toThrow(message);
});

test("an option that is undefined or false counts as none, and a level may have any letter case", () => {
  expect(recording({ hooks: undefined, transport: false, level: "WARN" }).log.level).toBe("warn");
});

test("custom levels alone, in descending order, work as in pino", () => {
  const options = {
    ...BARE,
    customLevels: { high: 1, low: 3 },
    useOnlyCustomLevels: true,
    levelComparison: "DESC",
    level: "high",
  };
  const [ours, theirs] = [pino, realPino].map((create) => {
    const { log, lines } = recording(options, create);
    const changes = [];
    log.on("level-change", (...change) => changes.push(change.slice(0, 4)));
    log.high("one");
    log.low("two");
    log.level = "low";
    log.child({ a: 1 }, { customLevels: { middle: 2 }, level: "middle" }).middle("three");
    return { lines, levels: log.levels, info: log.info, change: changes[0] };
  });
  expect(ours.lines).toHaveLength(2);
  expect(ours).toEqual(theirs);
});

test("errWithCause, causes in a circle and a wrapped serializer give pino's lines", () => {
  const first = new Error("First");
  const error = new TypeError("Second", { cause: first });
  first.cause = error;
  const [ours, theirs] = [pino, realPino].map((create) => {
    const { errWithCause, wrapErrorSerializer } = create.stdSerializers;
    const serializers = {
      nested: errWithCause,
      short: wrapErrorSerializer(({ type, raw }) => ({ type, is: raw === error })),
    };
    const { log, lines } = recording({ ...BARE, serializers }, create);
    log.error({ err: error, nested: error, short: error });
    return lines;
  });
  expect(ours).toEqual(theirs);
});

test("isoTimeNano gives the time with nine decimals", () => {
  const { log, parsed } = recording({ timestamp: pino.stdTimeFunctions.isoTimeNano });
  log.info("Hi");
  expect(parsed()[0].time).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{9}Z$/);
});

test("cycles, big integers and values that throw cost only themselves", () => {
  quietly();
  const loop = { z: 1n, a: {} };
  loop.a.back = loop;
  const { log, lines } = recording({ ...BARE, serializers: { user: fail } });
  const fields = { loop, user: { nick: "Al" }, json: { toJSON: fail } };
  log.info(Object.defineProperty(fields, "got", { get: fail, enumerable: true }), "%s", Object.create(null));
  expect(lines).toEqual([
    '{"level":30,"loop":{"z":1,"a":{"back":"[Circular]"}},"user":"[Unreadable]","json":"[Unreadable]","got":"[Unreadable]","msg":"[Unreadable]"}\n',
  ]);
});

test.each([{ mixin: fail }, { formatters: { log: fail } }, { redact: { paths: ["a"], censor: fail } }])(
  "a function among the options that throws leaves a line that shows nothing of the call: %o",
  (options) => {
    quietly();
    const { log, parsed } = recording({ ...BARE, ...options });
    log.warn({ a: 1 }, "Hi");
    expect(parsed()).toEqual([{ level: 40, msg: "A log call could not be read." }]);
  },
);

test("a graph that would unfold without end is cut short", () => {
  let node = {};
  for (let i = 0; i < 60; i++) node = { left: node, right: node };
  const { log, lines, parsed } = recording(BARE);
  log.info({ node }, "Hi");
  expect(lines[0]).toContain("[Truncated]");
  expect(parsed()[0].msg).toBe("Hi");
});

test("a serializer that logs itself comes to an end, and the rest is counted", () => {
  const { log, lines } = recording({ serializers: { a: () => log.info({ a: 1 }) } });
  log.info({ a: 1 });
  expect(lines).toHaveLength(2);
  expect(log.stats()).toMatchObject([{ written: 2, dropped: 1 }]);
});

test("a method works detached, and can be spied on", () => {
  const { log, parsed } = recording(BARE);
  const { warn } = log;
  warn("Hi");
  const info = vi.spyOn(log, "info");
  log.child({ id: 1 }).info("Ho");
  expect(info).toHaveBeenCalledWith("Ho");
  expect(parsed()).toEqual([
    { level: 40, msg: "Hi" },
    { level: 30, id: 1, msg: "Ho" },
  ]);
});

test("a line stays JSON when the level formatter gives nothing", () => {
  const { log, lines } = recording({ ...BARE, formatters: { level: () => ({}) } });
  log.info("Hi");
  log.info();
  expect(lines).toEqual(['{"msg":"Hi"}\n', "{}\n"]);
});
