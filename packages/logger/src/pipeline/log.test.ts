import { Log, LoggerConfiguration } from "@hushlog/logger";
import { expect, test } from "vitest";
import { runNode, temporaryApp } from "../../../../tests/support/apps.js";
import { recordingLogger } from "../../../../tests/support/logging.js";

const takenEarly = { root: Log.logger, child: Log.forContext("early").forContext("N", 1) };

test("loggers taken before Log.logger is set follow it, and follow its replacement", () => {
  for (const { logger, events } of [recordingLogger(), recordingLogger()]) {
    Log.logger = logger;
    takenEarly.root.information("root");
    takenEarly.child.information("child");
    expect(events.map((event) => event.properties)).toEqual([{}, { SourceContext: "early", N: 1 }]);
  }
});

test("a child of Log can become Log.logger", () => {
  const { logger, events } = recordingLogger();
  Log.logger = logger;
  Log.logger = Log.forContext("App", "pay");
  const { warn } = Log;
  warn("m");
  expect(events).toMatchObject([{ level: "Warning", properties: { App: "pay" } }]);
});

test("closeAndFlush flushes a sink, then closes it, once", async () => {
  const steps = [];
  const sink = { emit() {}, flush: async () => steps.push("flush"), close: async () => steps.push("close") };
  Log.logger = new LoggerConfiguration().writeTo(sink).createLogger();
  await Log.closeAndFlush();
  await Log.closeAndFlush();
  expect(steps).toEqual(["flush", "close"]);
});

test("a configuration is refused as a logger", () => {
  expect(() => {
    Log.logger = new LoggerConfiguration();
  }).toThrow(/createLogger/);
});

test("two loaded copies share one logger and one context", async () => {
  const cwd = temporaryApp(
    {
      "app.js": `
      import * as first from "hushlog";
      import * as second from "@hushlog/logger";
      const formatter = new second.CompactJsonFormatter();
      const sink = { emit: (event) => process.stdout.write(formatter.format(event)) };
      first.Log.logger = new first.LoggerConfiguration()
        .minimumLevel(new second.LevelSwitch("Debug")).enrich(first.fromLogContext()).writeTo(sink).createLogger();
      second.LogContext.run({ Id: 7 }, () => second.Log.debug("{@Copies}", { differ: first.Log !== second.Log }));`,
    },
    ["@hushlog/logger"],
  );
  const { stdout, stderr } = await runNode(["app.js"], { cwd });
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toMatchObject({ Id: 7, Copies: { differ: true } });
});

test("closing before Log.logger is set closes nothing, and says nothing later", async () => {
  const cwd = temporaryApp({
    "app.js": 'import { Log } from "hushlog"; await Log.closeAndFlush(); Log.information("m");',
  });
  expect(await runNode(["app.js"], { cwd })).toMatchObject({ stderr: "", code: 0 });
});

test("events before Log.logger is set count as dropped, and are reported once when it is set", async () => {
  const cwd = temporaryApp({
    "app.js": `
      import { Log, LoggerConfiguration } from "hushlog";
      Log.fatal("One");
      Log.forContext("db").warning("Two");
      console.log(JSON.stringify(await Log.flush()));
      for (const _ of [1, 2]) Log.logger = new LoggerConfiguration().createLogger();`,
  });
  const { stdout, stderr } = await runNode(["app.js"], { cwd });
  expect(JSON.parse(stdout)).toMatchObject({ undelivered: 2, sinks: [{ written: 0, dropped: 2 }] });
  expect(stderr).toBe("hushlog: 2 events were dropped: logged before Log.logger was set.\n");
});
