import { createPrivateKey } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { connect } from "node:net";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { seqSink } from "hushlog";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { certificateFor } from "../support/certificate.js";
import { temporaryFolder } from "../support/folders.js";
import { loggerOn, loopbackServer } from "../support/servers.js";
import { KEY, SERVICES } from "../support/services.js";
import { diagnostics } from "../support/sinks.js";

const [own, client] = [certificateFor("127.0.0.1"), certificateFor("127.0.0.2")];
const MUTUAL_TLS = { ...own, ca: client.cert, requestCert: true };
const CERTIFICATES = {
  certificateAuthority: own.cert,
  clientCertificate: client.cert,
  clientKey: client.key,
};

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, undefined);
});

/** Takes CONNECT alone, and only to `server`. While `faults` is not empty, it answers with those or hangs. */
async function tunnelTo(server, faults = [], certificate = undefined) {
  const proxy = certificate ? createTlsServer(certificate) : createServer();
  const requests = [];
  proxy.on("connect", (request, socket) => {
    requests.push(request);
    onTestFinished(() => void socket.destroy());
    socket.on("error", () => {});
    const fault = faults.shift();
    if (fault === "hang") return;
    if (fault) return void socket.end(`HTTP/1.1 ${fault} No\r\n\r\n`);
    socket.write("HTTP/1.1 200 OK\r\n\r\n");
    socket.pipe(connect(new URL(server.url).port, "127.0.0.1").on("error", () => {})).pipe(socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void proxy.close());
  return { url: `${certificate ? "https" : "http"}://127.0.0.1:${proxy.address().port}`, requests };
}

async function sendOne(sink) {
  const said = diagnostics();
  const { logger, log, stats } = loggerOn(sink);
  log(1);
  await logger.flush();
  return { said, ...stats() };
}

describe.each(Object.keys(SERVICES))("%s", (name) => {
  test("goes through a proxy to a server with a private authority, with a certificate and a signature", async () => {
    const { start, sink } = SERVICES[name];
    const server = await start({ certificate: MUTUAL_TLS });
    const proxy = await tunnelTo(server);
    const signer = { sign: async ({ body }) => ({ "X-Signature": String(body.length) }) };
    const args = { ...CERTIFICATES, signer, proxy: proxy.url.replace("//", `//ann:${KEY}%40@`) };
    expect(await sendOne(sink(server.url, args))).toMatchObject({ written: 1, said: [] });
    const [{ headers, body }] = server.requests;
    expect([headers["x-signature"], headers["proxy-authorization"]]).toEqual([`${body.length}`, undefined]);
    expect(proxy.requests.map(({ url, headers }) => [url, headers["proxy-authorization"]])).toEqual([
      [new URL(server.url).host, `Basic ${btoa(`ann:${KEY}@`)}`],
    ]);
  });
});

test.each([undefined, own])("a proxy gets a plain request whole, with both logins", async (certificate) => {
  const [server, proxy] = [await loopbackServer(), await loopbackServer(undefined, certificate)];
  const login = { proxyUsername: "bo", proxyPassword: "2", certificateAuthority: own.cert };
  await sendOne(seqSink({ serverUrl: server.url.replace("//", "//ann:1@"), proxy: proxy.url, ...login }));
  expect([server.requests, proxy.requests[0].url]).toEqual([[], `${server.url}/ingest/clef`]);
  expect(proxy.requests[0].headers).toMatchObject({
    host: new URL(server.url).host,
    authorization: `Basic ${btoa("ann:1")}`,
    "proxy-authorization": `Basic ${btoa("bo:2")}`,
  });
});

test("a tunnel through a proxy that speaks TLS itself is kept for the next batch", async () => {
  const server = await loopbackServer(undefined, MUTUAL_TLS);
  const proxy = await tunnelTo(server, [], own);
  const { logger, log } = loggerOn(seqSink({ serverUrl: server.url, proxy: proxy.url, ...CERTIFICATES }));
  for (const n of [1, 2]) {
    log(n);
    await logger.flush();
  }
  expect([server.requests.length, proxy.requests.length]).toEqual([2, 1]);
});

test("beyond a proxy, a certificate for another address is still refused", async () => {
  const server = await loopbackServer(undefined, client);
  const args = { proxy: (await tunnelTo(server)).url, certificateAuthority: client.cert, retryTimeLimit: 0 };
  const { said } = await sendOne(seqSink({ serverUrl: server.url, ...args }));
  expect([said[0], server.requests]).toEqual([expect.stringMatching(/ALTNAME_INVALID/), []]);
});

test.each([
  [403, /the proxy answered 403/],
  [407, /the proxy answered 407/],
  ["hang", /did not answer/],
])("events wait when a proxy's answer to CONNECT is %s", async (fault, reason) => {
  const { start, sink } = SERVICES["OTLP as JSON"];
  const server = await start({ certificate: own });
  const args = { proxy: (await tunnelTo(server, [fault])).url, certificateAuthority: own.cert };
  const { said, written } = await sendOne(
    sink(server.url, { ...args, requestTimeout: fault === "hang" ? 1000 : 10_000 }),
  );
  expect([written, said[0]]).toEqual([1, expect.stringMatching(reason)]);
});

test.each([
  [{}, {}, "direct"],
  [{ NODE_USE_ENV_PROXY: "1" }, {}, "proxy"],
  [{ NODE_USE_ENV_PROXY: "1" }, { useEnvProxy: false }, "direct"],
  [{}, { useEnvProxy: true }, "proxy"],
  [{ NO_PROXY: "a.example, 127.0.0.1" }, { useEnvProxy: true }, "direct"],
  [{ HTTP_PROXY: "socks5://127.0.0.1:1" }, { useEnvProxy: true }, "direct"],
])("with HTTP_PROXY, %j and %j, the route is %s", async (variables, args, route) => {
  const servers = { direct: await loopbackServer(), proxy: await loopbackServer() };
  for (const [name, value] of Object.entries({ HTTP_PROXY: servers.proxy.url, ...variables }))
    vi.stubEnv(name, value);
  await sendOne(seqSink({ serverUrl: servers.direct.url, ...args }));
  expect(Object.keys(servers).filter((name) => servers[name].requests.length > 0)).toEqual([route]);
});

test("HTTPS_PROXY without a scheme is a plain proxy", async () => {
  const server = await loopbackServer(undefined, own);
  const proxy = await tunnelTo(server);
  vi.stubEnv("https_proxy", new URL(proxy.url).host);
  await sendOne(seqSink({ serverUrl: server.url, useEnvProxy: true, certificateAuthority: own.cert }));
  expect([proxy.requests.length, server.requests.length]).toEqual([1, 1]);
});

test("certificates may be files, with an encrypted key in the certificate's own", async () => {
  const server = await loopbackServer(undefined, MUTUAL_TLS);
  const key = createPrivateKey(client.key).export({
    type: "pkcs8",
    format: "pem",
    cipher: "aes-128-cbc",
    passphrase: KEY,
  });
  const folder = temporaryFolder({
    "ca.pem": `\ufeff${own.cert.replaceAll("\n", "\r\n")}`,
    "both.pem": client.cert + key,
  });
  const args = { serverUrl: server.url, certificateAuthority: join(folder, "ca.pem"), retryTimeLimit: 0 };
  const identity = { clientCertificate: join(folder, "both.pem"), clientKeyPassword: KEY };
  expect(await sendOne(seqSink({ ...args, ...identity }))).toMatchObject({ written: 1 });
  expect(await sendOne(seqSink(args))).toMatchObject({ written: 0, dropped: 1 });
});

test.each([
  [
    { certificateAuthority: `absent-${KEY}` },
    /^certificateAuthority names a file that cannot be read \(ENOENT\)\.$/,
  ],
  [{ certificateAuthority: "package.json" }, /^certificateAuthority .* not in PEM form/],
  [{ certificateAuthority: own.key }, /^certificateAuthority holds no certificate/],
  [{ clientKey: client.key }, /^clientKey needs a clientCertificate/],
  [{ clientCertificate: client.cert, clientKey: own.key }, /^clientKey must be the private key of/],
  [{ signer: () => ({}) }, /^signer must be an object/],
])("bad settings are refused at once, by name (%#)", (args, message) => {
  expect(() => seqSink({ serverUrl: "http://127.0.0.1:1", ...args })).toThrow(message);
});

test("a signer sees each attempt as it is sent, and while it fails events wait", async () => {
  const { start, sink } = SERVICES.OpenSearch;
  const server = await start({ faults: [{ status: 307, headers: { location: "/_bulk?again" } }] });
  const sign = vi.fn(({ url }) => ({ Authorization: url.pathname + url.search }));
  sign.mockRejectedValueOnce(new Error(`No access with ${KEY}`));
  const { said, written } = await sendOne(sink(server.url, { signer: { sign }, gzip: true }));
  expect(server.requests.map(({ headers }) => headers.authorization)).toEqual(["/_bulk", "/_bulk?again"]);
  expect(gunzipSync(sign.mock.lastCall[0].body)).toEqual(server.requests[1].body);
  expect([written, said]).toEqual([1, [expect.stringMatching(/the signer failed: Error/)]]);
  expect(said[0]).not.toContain(KEY);
});

test("an app loads the proxy's library only to use it, and a private authority displaces none", async () => {
  const server = await loopbackServer(undefined, own);
  const proxy = await tunnelTo(server);
  const program = `
    const { LoggerConfiguration, seqSink } = require("hushlog");
    const [serverUrl, proxy] = process.argv.slice(2);
    const sink = seqSink({ serverUrl, proxy, certificateAuthority: "other.pem" });
    new LoggerConfiguration().writeTo(sink).createLogger().information("Hello");
    process.on("exit", () => console.log(Object.keys(require.cache).some((path) => /proxy-/.test(path))));`;
  const cwd = temporaryApp({ "app.cjs": program, "own.pem": own.cert, "other.pem": client.cert });
  const run = (...args) => runNode(["app.cjs", ...args], { cwd, env: { NODE_EXTRA_CA_CERTS: "own.pem" } });
  expect(await Promise.all([run(server.url), run(server.url, proxy.url)])).toMatchObject([
    { stdout: "false\n", stderr: "", code: 0 },
    { stdout: "true\n", stderr: "", code: 0 },
  ]);
  expect([server.requests.length, proxy.requests.length]).toEqual([2, 1]);
});
