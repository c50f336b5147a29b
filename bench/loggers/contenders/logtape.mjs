import { AsyncLocalStorage } from "node:async_hooks";
import { getFileSink } from "@logtape/file";
import { configure, dispose, getLogger, jsonLinesFormatter, withContext } from "@logtape/logtape";
import { CHILD_PROPERTIES, CONTEXT_PROPERTIES } from "../workloads.mjs";

// Buffered, and without redaction, which is a package of its own.
export async function open({ file }) {
  await configure({
    sinks: { file: getFileSink(file, { formatter: jsonLinesFormatter, bufferSize: 65_536 }) },
    loggers: [
      { category: "app", lowestLevel: "info", sinks: ["file"] },
      { category: ["logtape", "meta"], lowestLevel: "error", sinks: [] },
    ],
    contextLocalStorage: new AsyncLocalStorage(),
  });
  const log = getLogger("app");
  const child = log.with(CHILD_PROPERTIES);
  return {
    disabled: (request) => log.debug("Handled {path} with {status} in {elapsed} ms", request),
    plain: () => log.info("The cache was refreshed"),
    scalars: (request) => log.info("Handled {path} with {status} in {elapsed} ms", request),
    nested: (order) => log.info("Placed", { order }),
    context: (request) => child.info("Handled {path} with {status} in {elapsed} ms", request),
    error: (error) => log.error("The checkout failed", { error }),
    warning: (error) => log.warn("The checkout failed", { error }),
    secrets: (payment) => log.info("Charging", { payment }),
    inContext: (work) => withContext(CONTEXT_PROPERTIES, work),
    close: dispose,
  };
}
