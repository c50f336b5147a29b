import {
  atLevel,
  fromLogContext,
  LevelSwitch,
  LogContext,
  LoggerConfiguration,
  SelfLog,
  withProperty,
} from "@hushlog/logger";
import { describe, expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

const METHODS = ["verbose", "trace", "debug", "information", "info", "warning", "warn", "error", "fatal"];

describe("levels", () => {
  test("each method writes at its level, from the minimum up", () => {
    const { logger, events } = recordingLogger((configuration) => configuration.minimumLevel("Debug"));
    for (const method of METHODS) logger[method]("m");
    expect(events.map((event) => event.level).join()).toBe(
      "Debug,Information,Information,Warning,Warning,Error,Fatal",
    );
  });

  test("a disabled call does not read its arguments", () => {
    const { logger } = recordingLogger((configuration) => configuration.minimumLevel("Warning"));
    let reads = 0;
    const counted = { toJSON: () => ++reads };
    logger.information("{@A}", counted);
    logger.warning("{@A}", counted);
    expect(reads).toBe(1);
  });

  test("a switch moves the level of loggers that exist already", () => {
    const level = new LevelSwitch("Warning");
    const child = recordingLogger((it) => it.minimumLevel(level)).logger.forContext("db");
    expect(child.isEnabled("Debug")).toBe(false);
    level.minimumLevel = "Debug";
    expect(child.isEnabled("Debug")).toBe(true);
  });

  test("an override covers its source and those below it, and the longest wins", () => {
    const { logger } = recordingLogger((it) => it.override("db", "Error").override("db.pool", "Debug"));
    const passing = ["db", "DB.query", "db.pool.idle", "dbx"].filter((source) =>
      logger.forContext(source).forContext("Other", 1).isEnabled("Warning"),
    );
    expect(passing).toEqual(["db.pool.idle", "dbx"]);
  });

  test("a name that is no level is refused at set-up", () => {
    expect(() => new LevelSwitch("Loud")).toThrow(/"Loud" is not a level/);
  });
});

describe("properties", () => {
  test("the call's own win, then forContext, then enrichers in order", () => {
    const { logger, events } = recordingLogger((it) =>
      it.enrich(fromLogContext(), ...["A", "B", "C", "D"].map((name) => withProperty(name, "enricher"))),
    );
    const child = logger.forContext({ A: "old", B: "old" }).forContext({ A: "child", B: "child" });
    LogContext.run({ A: "context", B: "context", C: "context" }, () => child.information("{A}", "call"));
    expect(events[0].properties).toEqual({ A: "call", B: "child", C: "context", D: "enricher" });
  });

  test("a class gives its name as the source", () => {
    const { logger, events } = recordingLogger();
    logger.forContext(class Billing {}).information("m");
    expect(events[0].properties).toEqual({ SourceContext: "Billing" });
  });

  test("atLevel enriches only from its level up", () => {
    const { logger, events } = recordingLogger((it) => it.enrich(atLevel("Error", withProperty("A", 1))));
    logger.warning("m");
    logger.error("m");
    expect(events.map((event) => event.properties)).toEqual([{}, { A: 1 }]);
  });

  test("an enricher cannot add to an event after its turn", async () => {
    const late = { enrich: (_event, add) => queueMicrotask(() => add("Late", 1)) };
    const { logger, events } = recordingLogger((it) => it.enrich(late));
    logger.information("m");
    await null;
    logger.information("m");
    await null;
    expect(events.map((event) => event.properties)).toEqual([{}, {}]);
  });
});

describe("faults", () => {
  const fail = () => {
    throw new Error("hunter2");
  };

  test("an enricher that fails stops neither the event nor the next enricher, and its message is not told", async () => {
    const notes = [];
    SelfLog.enable((note) => notes.push(note));
    onTestFinished(SelfLog.disable);
    const { logger, events } = recordingLogger((it) =>
      it.enrich({ enrich: fail }, { enrich: async () => fail() }, withProperty("A", 1)),
    );
    logger.information("m");
    await logger.flush();
    expect(events[0].properties).toEqual({ A: 1 });
    expect(notes).toHaveLength(2);
    expect(notes.join()).not.toContain("hunter2");
  });

  test("a filter that throws drops the event, and it is counted", () => {
    const filter = { isEnabled: (event) => event.getProperty("A") === 1 || fail() };
    const { logger } = recordingLogger((it) => it.filter(filter));
    logger.information("{A}", 1);
    logger.information("{A}", 2);
    expect(logger.stats()).toMatchObject([{ written: 1, dropped: 1 }]);
  });

  test("a getter that logs itself does not recurse without end", () => {
    const { logger } = recordingLogger();
    const value = { toJSON: () => logger.information("{@V}", value) };
    logger.information("{@V}", value);
    expect(logger.stats()).toMatchObject([{ written: 2, dropped: 1 }]);
  });

  test("a factory given in place of its product is refused with a hint", () => {
    expect(() => new LoggerConfiguration().enrich(fromLogContext)).toThrow(/call the factory first/);
  });
});
