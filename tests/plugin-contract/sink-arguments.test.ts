import { join } from "node:path";
import * as hushlog from "hushlog";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { diagnostics } from "../support/sinks.js";

const inner = () => hushlog.inMemorySink();
// Nothing is logged, so no sink connects.
const LOOPBACK = "http://127.0.0.1:9";

const FACTORIES = {
  consoleSink: [() => ({}), "buffered"],
  fileSink: [() => ({ path: join(temporaryFolder(), "a.log") }), "retainedFileCountLimit"],
  asyncSink: [() => ({ configure: inner() }), "bufferSize"],
  fallbackChainSink: [() => ({ configureSink: inner(), configureFallback: inner() }), "levelSwitch"],
  loggerSink: [() => ({ configureLogger() {} }), "restrictedToMinimumLevel"],
  sampleSink: [() => ({ configure: inner(), rates: {} }), "rates"],
  repeatLimitSink: [() => ({ configure: inner() }), "period"],
  holdUntilErrorSink: [() => ({ configure: inner() }), "groupBy"],
  diagnosticTraceSink: [() => ({}), "channel"],
  seqSink: [() => ({ serverUrl: LOOPBACK }), "batchPostingLimit"],
  openSearchSink: [() => ({ nodeUris: LOOPBACK }), "indexFormat"],
  elasticsearchSink: [() => ({ nodes: LOOPBACK }), "dataStream"],
  openTelemetrySink: [() => ({ endpoint: LOOPBACK }), "resourceAttributes"],
  applicationInsightsSink: [
    () => ({ connectionString: `InstrumentationKey=a;IngestionEndpoint=${LOOPBACK}` }),
    "roleName",
  ],
};

test.each(Object.entries(hushlog).filter(([name]) => name in FACTORIES))(
  "%s warns of a misspelt option, names the nearest, and still works",
  async (name, create) => {
    const [args, option] = FACTORIES[name];
    const said = diagnostics();
    await create(args()).close();
    expect(said).toEqual([]);
    const misspelt = option.slice(0, 2) + option.slice(3);
    await create({ ...args(), [misspelt]: "hunter2" }).close();
    expect(said).toEqual([`${name} has no option "${misspelt}", and ignores it. Did you mean "${option}"?`]);
  },
);

test("so does writeTo", () => {
  const said = diagnostics();
  new hushlog.LoggerConfiguration().writeTo(inner(), { restrictedToMinimumlevel: "Error" });
  expect(said).toEqual([expect.stringContaining('Did you mean "restrictedToMinimumLevel"?')]);
});

test("code and configuration hold an argument to the same limit and default", () => {
  const path = join(temporaryFolder(), "a.log");
  const { minimum, default: standard } = hushlog.plugin.sinks.Async.args.properties.bufferSize;
  const sizes = [];
  const monitor = { startMonitoring: ({ bufferSize }) => sizes.push(bufferSize) };
  for (const bufferSize of [undefined, minimum])
    hushlog.asyncSink({ configure: inner(), monitor, bufferSize });
  expect(sizes).toEqual([standard, minimum]);

  const Args = { path, retainedFileCountLimit: 0 };
  expect(() => hushlog.fileSink(Args)).toThrow("retainedFileCountLimit must be at least 1");
  expect(() => hushlog.ReadFrom.configuration({ Serilog: { WriteTo: [{ Name: "File", Args }] } })).toThrow(
    "retainedFileCountLimit",
  );
});
