import { afterEach, expect, test, vi } from "vitest";
import { inMemorySink, LevelSwitch, Log, LoggerConfiguration } from "../index.js";
import { settingsOf } from "./logger-configuration.js";
import { Pipeline } from "./pipeline.js";
import { PipelineHandle } from "./pipeline-handle.js";
import { PipelineLogger } from "./pipeline-logger.js";

function setUp(configure = (configuration) => configuration) {
  const sink = inMemorySink();
  return { sink, log: configure(new LoggerConfiguration()).writeTo(sink).createLogger() };
}

const unset = Log.logger;
afterEach(() => {
  Log.logger = unset;
});

test.each([
  ["trace", "Verbose"],
  ["INFO", "Information"],
  ["Warn", "Warning"],
  [" error ", "Error"],
  ["SILENT", "silent"],
])("%j is the level %s", (name, level) => {
  expect(new LevelSwitch(name).minimumLevel).toBe(level);
  expect(setUp((each) => each.minimumLevel(name)).log.level).toBe(level);
});

test("nothing passes silent, and nothing is written at it", () => {
  const { log, sink } = setUp();
  log.write("silent", "no");
  log.write("warn", "yes");
  log.level = "silent";
  log.fatal("no");
  expect([log.isEnabled("Fatal"), log.isEnabled("silent")]).toEqual([false, false]);
  expect(sink.events.map(({ level }) => level)).toEqual(["Warning"]);
});

test("the root's level is its minimum level, beside which overrides still apply", () => {
  const levelSwitch = new LevelSwitch();
  const { log } = setUp((each) => each.minimumLevel(levelSwitch).override("db", "Error"));
  const [child, db] = [log.child({}), log.forContext("db")];
  log.level = "debug";
  expect([levelSwitch.minimumLevel, child.level, db.level]).toEqual(["Debug", "Debug", "Error"]);
  expect(() => (log.level = "loud")).toThrow('"loud" is not a level');
});

test("a child's level holds for its children, made before or after, and for no other logger", () => {
  const { log, sink } = setUp((each) => each.override("db", "Error"));
  const [child, sibling] = [log.child({}), log.child({})];
  const earlier = child.child({}).forContext("db");
  child.level = "debug";
  const later = child.child({});
  for (const [name, logger] of Object.entries({ log, child, sibling, earlier, later })) logger.debug(name);
  expect(sink.messages).toEqual(["child", "earlier", "later"]);

  const last = later.child({});
  later.level = "error";
  child.level = "trace";
  expect([last, earlier, child].map((logger) => logger.isEnabled("trace"))).toEqual([false, true, true]);
  expect(log.child({}, { level: "warn" }).level).toBe("Warning");
});

test("a level reaches the end of a very long line of children", () => {
  const first = setUp().log.child({});
  let last = first;
  for (let i = 0; i < 1000; i++) last = last.child({ i });
  first.level = "debug";
  expect(last.isEnabled("debug")).toBe(true);
});

test("a child adds properties as @ does, and the nearest name wins", () => {
  const { log, sink } = setUp();
  const wide = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`k${i}`, i]));
  log
    .child({ a: 1, k1: "old" })
    .child(wide)
    .child({ a: 2, failure: new Error("e") })
    .info("m");
  expect(sink.events[0].properties).toMatchObject({ ...wide, a: 2, failure: { message: "e" } });
});

test.each([
  ["a logger", (log) => log],
  ["Log", (log) => Object.assign(Log, { logger: log })],
])("the methods of %s work detached", async (_name, choose) => {
  const { log, sink } = setUp();
  const { warn, write, child, forContext, isEnabled, flush, stats, close, error } = choose(log);
  warn("a");
  write("info", "b");
  child({}).info("c");
  forContext("db").info("d");
  await Promise.reject(new Error("e")).catch(error);
  await flush();
  await close();
  expect([sink.messages.join(""), isEnabled("debug"), stats()[0].written]).toEqual(["abcde", false, 5]);
});

test("a test can spy on a method", () => {
  const { log } = setUp();
  const spy = vi.spyOn(log, "info");
  log.info("m");
  expect(spy).toHaveBeenCalledWith("m");
});

test("a child of Log keeps its level through each new Log.logger", () => {
  const child = Log.child({ a: 1 }, { level: "debug" });
  const grandchild = child.child({ b: 2 });
  const { log, sink } = setUp();
  Log.logger = log;
  grandchild.debug("m");
  Log.level = "warn";
  expect([log.level, Log.level, child.level]).toEqual(["Warning", "Warning", "Debug"]);
  expect(sink.events.map(({ properties }) => properties)).toEqual([{ a: 1, b: 2 }]);
});

test("Log.child works over a logger that has only the members of Logger", () => {
  const { log, sink } = setUp();
  Log.logger = { ...log, child: undefined };
  Log.child({ a: 1 }).info("m");
  expect([Log.level, sink.events[0].properties]).toEqual(["Information", { a: 1 }]);
  expect(() => (Log.level = "debug")).toThrow("level cannot be set");
});

test("a level that the app has set outlasts a reload, until the configuration names a new one", () => {
  const pipelineAt = (level) => new Pipeline(settingsOf(new LoggerConfiguration().minimumLevel(level)));
  const handle = new PipelineHandle(pipelineAt("info"));
  const log = new PipelineLogger(handle);
  const child = log.child({}, { level: "trace" });
  log.level = "debug";
  const levels = ["info", "info", "error", "info"].map((level) => {
    handle.swap(pipelineAt(level));
    return log.level;
  });
  expect([...levels, child.level]).toEqual(["Debug", "Debug", "Error", "Information", "Verbose"]);
});

test("an event can be changed to any level but silent", () => {
  const { log, sink } = setUp();
  log.info("m");
  expect(sink.find({}).with({ level: "warn" }).level).toBe("Warning");
  expect(() => sink.find({}).with({ level: "silent" })).toThrow("cannot be silent");
});
