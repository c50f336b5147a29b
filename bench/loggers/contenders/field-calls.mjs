/** The workloads that pino and hushlog are given in the same words. */
export const fieldCalls = (log) => ({
  small: (it) => log.info({ orderId: it.orderId, amount: it.amount, currency: it.currency }, "Paid"),
  child(it) {
    const ofRequest = log.child({ requestId: it.requestId });
    ofRequest.info({ method: it.method, path: it.path }, "Started");
    ofRequest.info({ status: it.status, elapsed: it.elapsed }, "Finished");
  },
  thrown: (err) => log.warn({ err }, "The checkout failed"),
  manifests: (manifest) => log.info({ manifest }, "Resolved"),
  webhooks: (payload) => log.info({ payload }, "Received"),
  fields: (it) => log.info(it, "Handled"),
  sentences: (sentence) => log.info(sentence),
});
