import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { certificateFor } from "../support/certificate.js";
import { temporaryFolder } from "../support/folders.js";
import { loggerOn, range } from "../support/servers.js";
import { KEY, SERVICES } from "../support/services.js";
import { diagnostics } from "../support/sinks.js";

const [own, client] = [certificateFor("127.0.0.1"), certificateFor("127.0.0.2")];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A real tinyproxy on loopback that demands a login. `log` gives what it has printed. */
async function tinyproxy(port, rules = []) {
  const settings = [
    "Listen 127.0.0.1",
    `Port ${port}`,
    "Allow 127.0.0.1",
    `BasicAuth ann ${KEY}`,
    ...rules,
    "",
  ];
  const cwd = temporaryFolder({ "tinyproxy.conf": settings.join("\n") });
  const child = spawn("tinyproxy", ["-d", "-c", "tinyproxy.conf"], {
    cwd,
    timeout: 50_000,
    killSignal: "SIGKILL",
  });
  const stop = async () => child.kill("SIGKILL") && (await once(child, "exit"));
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      log += text;
    });
  }
  await once(child, "spawn");
  await vi.waitFor(() => expect(log).toContain("Accepting connections"), 20_000);
  return { url: `http://ann:${KEY}@127.0.0.1:${port}`, log: () => log, stop };
}

describe.each(Object.keys(SERVICES))("%s", (name) => {
  const { start, sink, numberOf } = SERVICES[name];

  async function sendThrough(server, args) {
    const [proxy, said] = [await tinyproxy(await freePort()), diagnostics()];
    const { logger, log } = loggerOn(sink(server.url, { proxy: proxy.url, batchPostingLimit: 40, ...args }));
    log(...range(100));
    await logger.close();
    expect([server.stored.map(numberOf), said]).toEqual([range(100), []]);
    expect(server.requests.filter(({ headers }) => headers["proxy-authorization"])).toEqual([]);
    return proxy;
  }

  test("sends plain requests through tinyproxy", async () => {
    const server = await start();
    await sendThrough(server);
    expect(server.requests.map(({ headers }) => headers.via)).toEqual(
      Array(3).fill(expect.stringMatching(/tinyproxy/)),
    );
  });

  test("speaks mutual TLS through one CONNECT tunnel", async () => {
    const server = await start({ certificate: { ...own, ca: client.cert, requestCert: true } });
    const certificates = {
      certificateAuthority: own.cert,
      clientCertificate: client.cert,
      clientKey: client.key,
    };
    const { log } = await sendThrough(server, certificates);
    const tunnels = () => log().match(/CONNECT 127\S+/g);
    await vi.waitFor(() => expect(tunnels()).toEqual([`CONNECT ${new URL(server.url).host}`]), 20_000);
  });
});

test("events wait while tinyproxy forbids the tunnel and while it is down, and then arrive", async () => {
  const { start, sink, numberOf } = SERVICES.Http;
  const [server, port, said] = [await start({ certificate: own }), await freePort(), diagnostics()];
  const strict = await tinyproxy(port, ["ConnectPort 443"]);
  vi.stubEnv("https_proxy", strict.url);
  for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, undefined);
  const { logger, log } = loggerOn(sink(server.url, { useEnvProxy: true, certificateAuthority: own.cert }));
  log(...range(10));
  await vi.waitFor(
    () => expect(said).toEqual([expect.stringMatching(/try again: the proxy answered 403/)]),
    20_000,
  );
  await strict.stop();
  expect(await logger.flush({ timeout: 1200 })).toMatchObject({ timedOut: true });
  await tinyproxy(port);
  await logger.flush();
  expect(server.stored.map(numberOf)).toEqual(range(10));
  expect(said.join()).not.toContain(KEY);
});
