import { join } from "node:path";
import { openTelemetrySink } from "@hushlog/sinks-remote";
import { beforeEach, expect, test, vi } from "vitest";
import { certificateFor } from "../../../../tests/support/certificate.js";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { loggerOn, loopbackServer } from "../../../../tests/support/servers.js";
import { KEY, otlpServer } from "../../../../tests/support/services.js";
import { diagnostics } from "../../../../tests/support/sinks.js";

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (name.startsWith("OTEL_")) vi.stubEnv(name, undefined);
});

async function sendOne(variables, args) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(`OTEL_EXPORTER_OTLP_${name}`, value);
  const said = diagnostics();
  const { logger, log, stats } = loggerOn(openTelemetrySink(args));
  log(1);
  await logger.flush();
  return { said, ...stats() };
}

test.each([
  ["PROTOCOL", "http"],
  ["LOGS_PROTOCOL", KEY],
  ["ENDPOINT", `ann:${KEY}@127.0.0.1:4317`],
  ["LOGS_ENDPOINT", "unix:///run/collector.sock"],
  ["HEADERS", `api key=${KEY}`],
  ["HEADERS", `a=${KEY}%0Ab`],
  ["TIMEOUT", "10s"],
  ["CERTIFICATE", `absent-${KEY}.pem`],
  ["CLIENT_CERTIFICATE", "package.json"],
])("OTEL_EXPORTER_OTLP_%s=%s is warned of and ignored", async (name, value) => {
  const server = await otlpServer();
  const { said, written } = await sendOne({ [name]: value }, { endpoint: server.url });
  expect([written, said]).toEqual([1, [expect.stringMatching(`^OTEL_EXPORTER_OTLP_${name} .*ignored`)]]);
  expect(said[0]).not.toContain(KEY);
});

test("a tracer's gRPC endpoint without a scheme skips the sink, and stops nothing", async () => {
  const server = await otlpServer();
  const variables = { PROTOCOL: "grpc", ENDPOINT: new URL(server.url).host };
  const { said, dropped } = await sendOne(variables, { endpoint: server.url });
  expect([dropped, said[0], server.requests]).toEqual([1, expect.stringMatching(/gRPC/), []]);
});

test("logsEndpoint wins over a tracer's variables, and neither server gets the other's key", async () => {
  const [vendor, sidecar] = [await otlpServer(), await otlpServer()];
  const variables = {
    ENDPOINT: sidecar.url,
    PROTOCOL: "grpc",
    HEADERS: "tracer-key=1",
    LOGS_HEADERS: "team=a",
  };
  const { said } = await sendOne(variables, {
    logsEndpoint: `${vendor.url}/v1/logs`,
    headers: { "api-key": KEY },
  });
  expect([sidecar.requests, said]).toEqual([[], []]);
  expect(vendor.requests[0].headers).toMatchObject({ "api-key": KEY, team: "a" });
  expect(vendor.requests[0].headers).not.toHaveProperty("tracer-key");
});

test("the general variables still apply to a logsEndpoint on their own server", async () => {
  const server = await otlpServer();
  await sendOne({ ENDPOINT: server.url, HEADERS: "key=1" }, { logsEndpoint: `${server.url}/v1/logs` });
  expect(server.requests[0].headers.key).toBe("1");
});

test("the variable for the time-out limits a request", async () => {
  const server = await otlpServer({ outage: "hang" });
  const { said } = await sendOne({ TIMEOUT: "20" }, { endpoint: server.url, retryTimeLimit: 0 });
  expect(said[0]).toMatch(/did not answer in 20 ms/);
});

test.each(["", "LOGS_"])("the %scertificate variables give mutual TLS", async (prefix) => {
  const [own, client] = [certificateFor("127.0.0.1"), certificateFor("127.0.0.2")];
  const server = await loopbackServer(undefined, { ...own, ca: client.cert, requestCert: true });
  const files = { CERTIFICATE: own.cert, CLIENT_CERTIFICATE: client.cert, CLIENT_KEY: client.key };
  const folder = temporaryFolder(files);
  const variables = Object.fromEntries(Object.keys(files).map((name) => [prefix + name, join(folder, name)]));
  expect(await sendOne(variables, { endpoint: server.url })).toMatchObject({ said: [], written: 1 });
});
