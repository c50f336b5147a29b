import { AsyncLocalStorage } from "node:async_hooks";
import { getFileSink } from "@logtape/file";
import { configure, dispose, getLogger, jsonLinesFormatter, withContext } from "@logtape/logtape";
import * as redaction from "@logtape/redaction";
import { CHILD_PROPERTIES, CONTEXT_PROPERTIES } from "../workloads.mjs";

const PATTERNS = [
  redaction.CREDIT_CARD_NUMBER_PATTERN,
  redaction.EMAIL_ADDRESS_PATTERN,
  redaction.JWT_PATTERN,
  redaction.US_SSN_PATTERN,
];

// Buffered. With `redacts`, it hides its default fields, and those of its patterns that hushlog has too.
export async function open({ file, redacts }) {
  const formatter = redacts ? redaction.redactByPattern(jsonLinesFormatter, PATTERNS) : jsonLinesFormatter;
  const sink = getFileSink(file, { formatter, bufferSize: 65_536 });
  await configure({
    sinks: { file: redacts ? redaction.redactByField(sink) : sink },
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
    small: (it) => log.info("Paid", { orderId: it.orderId, amount: it.amount, currency: it.currency }),
    child(it) {
      const ofRequest = log.with({ requestId: it.requestId });
      ofRequest.info("Started", { method: it.method, path: it.path });
      ofRequest.info("Finished", { status: it.status, elapsed: it.elapsed });
    },
    thrown: (error) => log.warn("The checkout failed", { error }),
    manifests: (manifest) => log.info("Resolved", { manifest }),
    webhooks: (payload) => log.info("Received", { payload }),
    fields: (it) => log.info("Handled", it),
    sentences: (sentence) => log.info(sentence),
    inContext: (work) => withContext(CONTEXT_PROPERTIES, work),
    close: dispose,
  };
}
