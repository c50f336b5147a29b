import { writeFileSync } from "node:fs";
import { LogContext, ReadFrom } from "hushlog";
import { CHILD_PROPERTIES, CONTEXT_PROPERTIES } from "../workloads.mjs";
import { fieldCalls } from "./field-calls.mjs";

const CLEF = "Serilog.Formatting.Compact.CompactJsonFormatter, Serilog.Formatting.Compact";

export function writeSettings({ file, buffered, masked, formatter = CLEF, outputTemplate }) {
  const layout = outputTemplate === undefined ? { formatter } : { outputTemplate };
  const Serilog = {
    Enrich: ["FromLogContext", ...(masked ? ["WithSensitiveDataMasking"] : [])],
    WriteTo: [{ Name: "File", Args: { path: file, ...layout, buffered, fileSizeLimitBytes: null } }],
  };
  writeFileSync("appsettings.json", JSON.stringify({ Serilog }));
}

export function open(settings) {
  writeSettings(settings);
  const log = ReadFrom.configuration("appsettings.json").createLogger();
  const child = log.forContext(CHILD_PROPERTIES);
  return {
    log,
    ...fieldCalls(log),
    disabled: (it) =>
      log.debug("Handled {Path} with {Status} in {Elapsed} ms", it.path, it.status, it.elapsed),
    plain: () => log.information("The cache was refreshed"),
    scalars: (it) =>
      log.information("Handled {Path} with {Status} in {Elapsed} ms", it.path, it.status, it.elapsed),
    nested: (order) => log.information("Placed {@Order}", order),
    context: (it) =>
      child.information("Handled {Path} with {Status} in {Elapsed} ms", it.path, it.status, it.elapsed),
    error: (error) => log.error(error, "The checkout failed"),
    warning: (error) => log.warning(error, "The checkout failed"),
    secrets: (payment) => log.information("Charging {@Payment}", payment),
    inContext: (work) => LogContext.run(CONTEXT_PROPERTIES, work),
    close: () => log.close(),
  };
}
