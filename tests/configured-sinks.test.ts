import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inMemorySink, ReadFrom } from "hushlog";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder } from "./support/folders.js";
import { contentsOf, diagnostics, setClock } from "./support/sinks.js";

const EMAIL = "ada@example.com";
const MEMORY = [{ Name: "InMemory", Args: { name: "configured" } }];
const BARE = "{Message:l}{NewLine}";

function configured(section) {
  const logger = ReadFrom.configuration({ Serilog: { MinimumLevel: "Debug", ...section } }).createLogger();
  const memory = inMemorySink({ name: "configured" });
  memory.clear();
  onTestFinished(() => logger.close().then(() => {}));
  return { logger, memory };
}

test("File takes Serilog's arguments as .NET teams write them", async () => {
  setClock("2026-03-04T05:06:07Z");
  const folder = temporaryFolder({ "logs/20200101.log": "old" });
  const Args = {
    Path: `${folder}\\other\\..\\logs\\.log`,
    outputTemplate: BARE,
    rollingInterval: 3,
    fileSizeLimitBytes: null,
    retainedFileCountLimit: "",
    retainedFileTimeLimit: "7.00:00:00",
    flushToDiskInterval: "00:00:01",
    buffered: "true",
    encoding: "System.Text.Encoding::UTF8",
  };
  const { logger } = configured({
    WriteTo: [{ Name: "Async", Args: { blockWhenFull: true, configure: [{ Name: "File", Args }] } }],
  });
  logger.information("one");
  await logger.close();
  expect(contentsOf(join(folder, "logs"))).toEqual({ "20260304.log": "\ufeffone\n" });
});

test("hooks come from a module path, and RollingFile from its pathFormat", async () => {
  setClock("2026-03-04T05:06:07Z");
  const folder = temporaryFolder({
    "hooks.cjs": "exports.header = { onFileOpened: (_, file) => file.write('#\\n') };",
  });
  const hooks = `${join(folder, "hooks.cjs")}#header`;
  const Args = { pathFormat: join(folder, "log-{Date}.txt"), outputTemplate: BARE, hooks, encoding: "ascii" };
  configured({ WriteTo: [{ Name: "RollingFile", Args }] }).logger.information("é");
  expect(readFileSync(join(folder, "log-20260304.txt"), "utf8")).toBe("#\n?\n");
});

test.each([
  [{ shared: true, buffered: true }, "A shared file cannot be buffered"],
  [{ fileSizeLimitBytes: 0 }, "fileSizeLimitBytes"],
])("%o is refused before any file is made", (args, message) => {
  const folder = temporaryFolder();
  const file = (name, more) => ({ Name: "File", Args: { path: join(folder, name), ...more } });
  expect(() => configured({ WriteTo: [file("a.log"), file("b.log", args)] })).toThrow(message);
  expect(contentsOf(folder)).toEqual({});
});

test("with both a formatter and a template, File warns once and uses the template", () => {
  const said = diagnostics();
  const folder = temporaryFolder();
  const Args = { path: join(folder, "app.log"), outputTemplate: BARE, formatter: "CompactJsonFormatter" };
  configured({ WriteTo: [{ Name: "File", Args }] }).logger.information("one");
  expect([contentsOf(folder), said]).toEqual([
    { "app.log": "one\n" },
    [expect.stringContaining("outputTemplate")],
  ]);
});

test("AuditTo makes the call throw when its file cannot be written, and refuses Async", () => {
  const path = join(temporaryFolder({ logs: "a file in the way" }), "logs", "audit.log");
  const { logger } = configured({ AuditTo: [{ Name: "File", Args: { path } }] });
  expect(() => logger.information("paid")).toThrow("ENOTDIR");
  expect(() => configured({ AuditTo: [{ Name: "Async", Args: { configure: MEMORY } }] })).toThrow("Async");
});

test("FallbackChain goes on to its subsequent fallbacks", () => {
  const broken = [{ Name: "File", Args: { path: join(temporaryFolder({ logs: "" }), "logs", "app.log") } }];
  const Args = { configureSink: broken, configureFallback: broken, configureSubsequentFallbacks: [MEMORY] };
  const { logger, memory } = configured({ WriteTo: [{ Name: "FallbackChain", Args }] });
  logger.information("one");
  expect(memory.messages).toEqual(["one"]);
});

test("volume controls nest", () => {
  const hold = { Name: "HoldUntilError", Args: { configure: MEMORY, limit: 1 } };
  const Args = { configure: [hold], rates: { information: "0" } };
  const { logger, memory } = configured({ WriteTo: [{ Name: "Sample", Args }] });
  for (const level of ["Debug", "Information", "Debug", "Error"]) logger.write(level, level);
  expect(memory.messages).toEqual(["Debug", "Error"]);
  expect(logger.stats()).toMatchObject([{ written: 2, dropped: 2, suppressed: 2 }]);
});

test("masking covers a repeat summary, and what a sub-logger adds to it", async () => {
  const configureLogger = { Properties: { Owner: EMAIL }, WriteTo: MEMORY };
  const Args = { limit: 1, period: "00:01:00", configure: [{ Name: "Logger", Args: { configureLogger } }] };
  const { logger, memory } = configured({
    Enrich: ["WithSensitiveDataMasking"],
    WriteTo: [{ Name: "RepeatLimit", Args }],
  });
  for (let i = 0; i < 3; i++) logger.warning(`No reply from ${EMAIL} to {Subject}`, "hello");
  await logger.flush();
  const [first, summary] = memory.events;
  expect(summary.properties).toMatchObject({ RepeatCount: 2, RepeatedTemplate: first.messageTemplate });
  expect(memory.events.map((event) => "Owner" in event.properties)).toEqual([true, true]);
  expect(JSON.stringify(memory.events)).not.toContain(EMAIL);
});
