import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { Log, nestLogger, withCallerInfo } from "hushlog";
import { expect, onTestFinished, test } from "vitest";
import { runNode } from "../../../../tests/support/apps.js";
import { repositoryRoot, temporaryFolder } from "../../../../tests/support/folders.js";
import { parseLines, recordingLogger } from "../../../../tests/support/logging.js";

const recordWith = (options) => recordingLogger((setUp) => setUp.enrich(withCallerInfo(options)));

test("names the method, its class or file, and the place in the TypeScript source", () => {
  const { logger, events } = recordWith();
  class Till {
    constructor() {
      logger.information("Opened");
    }
    write() {
      logger.write("Debug", "Written");
    }
  }
  new Till().write();
  (function sweep() {
    logger.warn("Swept");
  })();
  const found = events.map((event) => event.properties);
  expect(found.map(({ Namespace, Method }) => `${Namespace}.${Method}`)).toEqual([
    "Till.constructor",
    "Till.write",
    "caller-info.test.sweep",
  ]);
  const { SourceFile, LineNumber, ColumnNumber } = found[2];
  const line = readFileSync(SourceFile, "utf8").split("\n")[LineNumber - 1];
  expect(line.slice(ColumnNumber - 1)).toBe('warn("Swept");');
});

test("a wrapper can be looked past, and names and paths can be shaped", () => {
  const { logger, events } = recordWith({ excludedPrefixes: ["Audit."], prefix: "at", filePathDepth: 2 });
  class Audit {
    note() {
      logger.information("Noted");
    }
  }
  (function refund() {
    new Audit().note();
  })();
  expect(events[0].properties).toMatchObject({
    atMethod: "refund",
    atSourceFile: "caller/caller-info.test.ts",
  });
});

test("looks past Log and Nest's logger, and leaves the stack settings as they were", async () => {
  const { logger, events } = recordWith({ includeFileInfo: false });
  const { Logger } = await import("@nestjs/common");
  const settings = [Error.stackTraceLimit, Error.prepareStackTrace];
  Log.logger = logger;
  onTestFinished(() => Log.closeAndFlush());
  Logger.overrideLogger(nestLogger());
  (function serve() {
    Log.info("Direct");
    new Logger().log("Through Nest");
  })();
  const expected = { Method: "serve", Namespace: "caller-info.test" };
  expect(events.map((event) => event.properties)).toEqual([expected, expected]);
  expect([Error.stackTraceLimit, Error.prepareStackTrace]).toEqual(settings);
});

const APP = `
import { captureConsole, fastifyLogger, Log, LoggerConfiguration, Operation, withCallerInfo } from "hushlog";
const emit = (event) => process.stdout.write(JSON.stringify(event.properties) + "\\n");
const inner = new LoggerConfiguration().enrich(withCallerInfo()).writeTo({ emit });
const logger = (Log.logger = inner.createLogger());
captureConsole();
function checkOut(): void {
  logger.information("{Line}", 8);
  logger.info("{Line}", 9);
  Log.warn("{Line}", 10);
  Log.forContext("db").write("Error", "{Line}", 11);
  fastifyLogger().info({ Line: 12 }, "Adapted");
  console.log(13);
  Operation.begin("{Line}", 14).complete();
  Operation.run("{Line}", 15, () => {});
  [16].forEach((line) => Log.fatal("{Line}", line));
}
checkOut();
`;

test.each([false, true])(
  "finds the original line in a bundle that holds hushlog too (minified: %s)",
  async (minify) => {
    const folder = temporaryFolder({ "shop (new)/app.ts": APP });
    buildSync({
      entryPoints: [join(folder, "shop (new)/app.ts")],
      outfile: join(folder, "out/app.cjs"),
      tsconfig: join(repositoryRoot, "tsconfig.json"),
      ...{ bundle: true, platform: "node", target: "node20", sourcemap: true, minify, logLevel: "error" },
      mainFields: ["module", "main"],
    });
    const { stdout, stderr } = await runNode(["--enable-source-maps", "out/app.cjs"], { cwd: folder });
    const events = parseLines(stdout);
    expect([stderr, events.length]).toEqual(["", 9]);
    expect(events.map((event) => [event.SourceFile, event.LineNumber])).toEqual(
      events.map((event) => [join(folder, "shop (new)/app.ts"), event.Line ?? event.Arg1]),
    );
    expect(events[0]).toMatchObject({ Namespace: "app", ...(!minify && { Method: "checkOut" }) });
  },
);
