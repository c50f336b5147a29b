import { AsyncLocalStorage } from "node:async_hooks";
import { CHILD_PROPERTIES, CONTEXT_PROPERTIES } from "../workloads.mjs";
import { fieldCalls } from "./field-calls.mjs";

const REDACTED = ["card", "password", "email", "headers.authorization"].map((path) => `payment.${path}`);

// pino at its fastest: epoch time, no base fields, and `mixin` and `redact` only where the workload needs them.
// `hushlog/pino` is given the very same program.
export async function open({ file, buffered, workload, from = "pino", masksLines = false }) {
  const { default: pino } = await import(from);
  const storage = new AsyncLocalStorage();
  const destination = pino.destination({ dest: file, sync: true, minLength: buffered ? 2048 : 0 });
  const options = {
    context: { mixin: () => ({ ...storage.getStore() }) },
    secrets: { redact: REDACTED },
  };
  const masker = masksLines ? (await import("hushlog")).createMasker() : undefined;
  const hooks = masker && { hooks: { streamWrite: (line) => masker.maskLine(line) } };
  const log = pino({ base: null, ...(hooks ?? options[workload]) }, destination);
  const child = log.child(CHILD_PROPERTIES);
  return {
    ...fieldCalls(log),
    disabled: (it) => log.debug("Handled %s with %d in %d ms", it.path, it.status, it.elapsed),
    plain: () => log.info("The cache was refreshed"),
    scalars: (it) => log.info({ path: it.path, status: it.status, elapsed: it.elapsed }, "Handled"),
    nested: (order) => log.info({ order }, "Placed"),
    context: (it) => child.info({ path: it.path, status: it.status, elapsed: it.elapsed }, "Handled"),
    error: (err) => log.error({ err }, "The checkout failed"),
    warning: (err) => log.warn({ err }, "The checkout failed"),
    secrets: (payment) => log.info({ payment }, "Charging"),
    inContext: (work) => storage.run(CONTEXT_PROPERTIES, work),
    close: () => destination.flushSync(),
  };
}
