import { expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { certificateFor } from "../support/certificate.js";
import { loopbackServer } from "../support/servers.js";

// Without time for retries, closing ends at the first answer, however long that takes.
const PROGRAM = `
  import { LoggerConfiguration, seqSink } from "hushlog";
  const sink = seqSink({ serverUrl: process.argv[2], apiKey: "the-key", retryTimeLimit: 0 });
  const logger = new LoggerConfiguration().writeTo(sink).createLogger();
  logger.information("Over TLS");
  console.log((await logger.close({ timeout: 50_000 })).undelivered);`;

async function send(address, isTrusted) {
  const certificate = certificateFor(address);
  const server = await loopbackServer(undefined, certificate);
  const cwd = temporaryApp({ "app.js": PROGRAM, "authority.pem": certificate.cert });
  const env = isTrusted ? { NODE_EXTRA_CA_CERTS: "authority.pem" } : {};
  return { ...(await runNode(["app.js", server.url], { cwd, env })), requests: server.requests };
}

test("a server with a trusted certificate gets the events", async () => {
  const { stdout, stderr, requests } = await send("127.0.0.1", true);
  expect([stdout, stderr]).toEqual(["0\n", ""]);
  expect(requests.map(({ body }) => JSON.parse(body)["@mt"])).toEqual(["Over TLS"]);
});

test.each([
  ["is not trusted", "127.0.0.1", false, "DEPTH_ZERO_SELF_SIGNED_CERT"],
  ["names another address", "127.0.0.2", true, "ERR_TLS_CERT_ALTNAME_INVALID"],
])(
  "a server whose certificate %s gets nothing, and the cause is named",
  async (_, address, isTrusted, code) => {
    const { stdout, stderr, requests } = await send(address, isTrusted);
    expect([stdout, stderr, requests]).toEqual(["1\n", expect.stringContaining(code), []]);
  },
);
