import { Console } from "node:console";
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { format } from "node:util";
import fc from "fast-check";
import { captureConsole, MessageTemplateTextFormatter, SelfLog, withSensitiveDataMasking } from "hushlog";
import { expect, onTestFinished, test, vi } from "vitest";
import { runNode, temporaryApp } from "../../../../tests/support/apps.js";
import { recordingLogger } from "../../../../tests/support/logging.js";

function capturing(configure) {
  const output = new PassThrough({ encoding: "utf8" });
  vi.stubGlobal("console", new Console(output));
  onTestFinished(() => void vi.unstubAllGlobals());
  const recording = recordingLogger(configure);
  const scope = captureConsole({ logger: recording.logger });
  return { ...recording, scope, printed: () => output.read() ?? "" };
}

const text = new MessageTemplateTextFormatter("{Message:lj}");

test("each method writes at its level, until the scope ends", () => {
  const { events, scope, printed } = capturing();
  for (const method of ["debug", "log", "info", "warn", "error", "count"]) console[method]("a");
  console.assert(false, "b");
  const kept = console.log;
  scope.dispose();
  console.log("c");
  kept("d");
  expect(events.map((event) => `${event.level} ${text.format(event)}`)).toEqual([
    "Debug a",
    "Information a",
    "Information a",
    "Warning a",
    "Error a",
    "Information a: 1",
    "Warning Assertion failed: b",
  ]);
  expect(printed()).toBe("c\nd\n");
});

test("secrets are masked in text, after a label, in a format and in objects", () => {
  const { lines } = capturing((configuration) => configuration.enrich(withSensitiveDataMasking()));
  const user = { name: "ada", password: "classified" };
  console.log("Mail to ada@example.com");
  console.log("user", "ada", "password:", "classified");
  console.log("password=%s for %s", "classified", user);
  console.table([user]);
  console.dir(user, { depth: 1 });
  console.error(Object.assign(new Error("refused"), user));
  expect(lines).toHaveLength(6);
  expect(lines.join("")).not.toMatch(/classified|ada@/);
});

test("an error becomes the event's, and text cannot forge a line or a hole", () => {
  const { events } = capturing();
  console.error("Failed:", new RangeError("too far"));
  console.log("{Arg1}\n[FTL] forged", 1);
  expect([text.format(events[0]), events[0].error.type]).toEqual([
    "Failed: RangeError: too far",
    "RangeError",
  ]);
  expect(text.format(events[1])).toMatch(/^\{Arg1\}.+forged 1$/);
});

test("strings and whole numbers read as the console prints them", () => {
  const { events } = capturing();
  const word = fc.string({ unit: fc.constantFrom("a", " ", ":", "{", "}", "%s", "%%", "%c", "%x") });
  fc.assert(
    fc.property(fc.array(fc.oneof(word, fc.nat()), { maxLength: 4 }), (args) => {
      console.log(...args);
      expect(text.format(events.at(-1))).toBe(format(...args));
    }),
  );
});

test("a sink or SelfLog listener that prints reaches the real console", () => {
  const { logger, events, printed } = capturing((configuration) =>
    configuration.writeTo({ emit: (event) => console.log(`sink: ${event.messageTemplate}`) }),
  );
  SelfLog.enable(console.error);
  onTestFinished(SelfLog.disable);
  console.log("captured");
  logger.information("direct");
  SelfLog.write("note");
  expect(printed()).toBe("sink: captured\nsink: direct\nnote\n");
  expect(events).toHaveLength(2);
});

test("a sink that prints later starts no loop", async () => {
  const emit = (event) => void setTimeout(() => console.log(`sink: ${event.messageTemplate}`));
  const { events, printed } = capturing((configuration) => configuration.writeTo({ emit }));
  console.log("captured");
  await sleep(20);
  expect([printed(), events.length]).toEqual(["sink: captured\n", 1]);
});

async function withStreams(program, sink = "consoleSink({ outputTemplate })") {
  const source = `
    import { captureConsole, consoleSink, Log, LoggerConfiguration, streamSink, withSensitiveDataMasking } from "hushlog";
    const outputTemplate = "{Level:u3} {Message:lj}{NewLine}";
    const logger = () => new LoggerConfiguration().enrich(withSensitiveDataMasking()).writeTo(${sink}).createLogger();
    Log.logger = logger();
    const scope = captureConsole({ streams: true });
    ${program}`;
  const { stdout, stderr } = await runNode(["app.js"], { cwd: temporaryApp({ "app.js": source }) });
  return { lines: stdout.split("\n"), stderr };
}

test("writes to the process's streams become masked events, however they are split", async () => {
  const outcome = await withStreams(`
    for (const byte of Buffer.from("Café {0} %s password=hunter2\\r\\n")) process.stdout.write(Uint8Array.of(byte));
    await new Promise((done) => process.stderr.write(btoa("To ada@example.com\\n"), "base64", done));
    const mark = (word) => "-----" + word + " PRIVATE KEY-----";
    for (const line of [mark("BEGIN"), "MIIEvQIBADANBg", mark("END")]) process.stdout.write(line + "\\n");
    process.stdout.write("Last pwd=x1");
    process.exit();`);
  expect(outcome).toEqual({
    lines: [
      "INF Café {0} %s password=***MASKED***",
      "ERR To ***MASKED***",
      "INF ***MASKED***",
      "INF Last pwd=***MASKED***",
      "",
    ],
    stderr: "",
  });
});

test.each([
  "consoleSink({ outputTemplate })",
  "consoleSink({ outputTemplate, buffered: true })",
  "streamSink(process.stdout, { outputTemplate })",
])("%s is not fed its own lines, even if it is made during the capture", async (sink) => {
  const program = `
      Log.logger = logger();
      Log.information("direct");
      await new Promise((done) => setTimeout(done, 150));
      console.log("console");
      process.stdout.write("unfinished");
      scope.dispose();
      await Log.closeAndFlush();
      process.stdout.write("pwd=free");`;
  expect((await withStreams(program, sink)).lines).toEqual([
    "INF direct",
    "INF console",
    "INF unfinished",
    "pwd=free",
  ]);
});

test("text without a line end is not held without bound", () => {
  const { logger, events } = recordingLogger();
  const scope = captureConsole({ logger, streams: true });
  for (let n = 0; n < 100; n++) process.stdout.write("word ".repeat(200));
  const early = events.length;
  scope.dispose();
  expect([early, events.map((event) => text.format(event)).join("")]).toEqual([1, "word ".repeat(20_000)]);
});
