import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { LoggerConfiguration } from "@hushlog/logger";
import { onTestFinished } from "vitest";

/**
 * A loopback server that gives each request to `answer`, which returns `{ status, headers, body }`.
 * While `faults` is not empty, or `outage` is set, a request gets that in place of an answer: a status,
 * such a reply, or "reset", "hang", "cut" (half a reply) or "lose reply" (handled, but never answered).
 * With a `certificate`, it speaks HTTPS.
 */
export async function loopbackServer(answer = () => ({ status: 200 }), certificate = undefined) {
  const state = { url: "", requests: [], faults: [], outage: undefined };
  const server = certificate ? createTlsServer(certificate) : createServer();
  server.on("request", async (incoming, response) => {
    const raw = await buffer(incoming).catch(() => undefined);
    if (raw === undefined) return;
    const { method, url, headers, socket } = incoming;
    const body = headers["content-encoding"] === "gzip" ? gunzipSync(raw) : raw;
    const request = { method, url, headers, body, raw, time: performance.now() };
    state.requests.push(request);
    const fault = state.faults.shift() ?? state.outage;
    if (fault === "hang") return;
    if (fault === "cut")
      return void response.writeHead(200, { "content-length": 99 }).write("{", () => socket.destroy());
    if (fault === "lose reply") answer(request);
    if (typeof fault === "string") return void socket.resetAndDestroy();
    const reply = typeof fault === "number" ? { status: fault } : (fault ?? answer(request));
    const isJson = typeof reply.body === "object" && !(reply.body instanceof Uint8Array);
    response.writeHead(reply.status, {
      ...(isJson && { "content-type": "application/json" }),
      ...reply.headers,
    });
    response.end(isJson ? JSON.stringify(reply.body) : reply.body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  state.url = `${certificate ? "https" : "http"}://127.0.0.1:${server.address().port}`;
  return state;
}

/** A logger at Verbose on `sink`, its diagnostics, and the sink's counts. It is closed when the test ends. */
export function loggerOn(sink) {
  const logger = new LoggerConfiguration().minimumLevel("Verbose").writeTo(sink).createLogger();
  onTestFinished(() => logger.close({ timeout: 0 }));
  const log = (...values) => {
    for (const value of values) logger.information("Event {N}", value);
  };
  return { logger, log, stats: () => logger.stats()[0] };
}

export const range = (count, start = 0) => Array.from({ length: count }, (_, index) => start + index);
