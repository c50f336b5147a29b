import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { createWriteStream } from "node:fs";
import winston from "winston";
import { CHILD_PROPERTIES, CONTEXT_PROPERTIES } from "../workloads.mjs";

// winston has no write-through mode and no redaction. Its stream transport, unlike `File`, tells when all is written.
export function open({ file, workload }) {
  const { format, transports } = winston;
  const storage = new AsyncLocalStorage();
  const withContext = format((info) => Object.assign(info, storage.getStore()));
  const stream = createWriteStream(file);
  const log = winston.createLogger({
    format: format.combine(
      ...(workload === "context" ? [withContext()] : []),
      format.timestamp(),
      format.json(),
    ),
    transports: [new transports.Stream({ stream })],
  });
  const child = log.child(CHILD_PROPERTIES);
  return {
    disabled: (it) => log.debug("Handled", it.path, it.status, it.elapsed),
    plain: () => log.info("The cache was refreshed"),
    scalars: (it) => log.info("Handled", { path: it.path, status: it.status, elapsed: it.elapsed }),
    nested: (order) => log.info("Placed", { order }),
    context: (it) => child.info("Handled", { path: it.path, status: it.status, elapsed: it.elapsed }),
    error: (error) => log.error("The checkout failed", error),
    warning: (error) => log.warn("The checkout failed", error),
    secrets: (payment) => log.info("Charging", { payment }),
    small: (it) => log.info("Paid", { orderId: it.orderId, amount: it.amount, currency: it.currency }),
    child(it) {
      const ofRequest = log.child({ requestId: it.requestId });
      ofRequest.info("Started", { method: it.method, path: it.path });
      ofRequest.info("Finished", { status: it.status, elapsed: it.elapsed });
    },
    thrown: (error) => log.warn("The checkout failed", error),
    manifests: (manifest) => log.info("Resolved", { manifest }),
    webhooks: (payload) => log.info("Received", { payload }),
    fields: (it) => log.info("Handled", it),
    sentences: (sentence) => log.info(sentence),
    inContext: (work) => storage.run(CONTEXT_PROPERTIES, work),
    async close() {
      await once(log.end(), "finish");
      await once(stream.end(), "close");
    },
  };
}
