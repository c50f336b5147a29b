import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { blocksOf } from "../docs/blocks.js";
import { temporaryApp } from "../support/apps.js";
import { bundled } from "../support/bundling.js";
import { writeFiles } from "../support/folders.js";
import { range } from "../support/servers.js";
import { jsonServer, lokiServer } from "../support/services.js";
import { start, WITHOUT_FILES } from "./hosts.js";

const RECIPE = blocksOf("docs/deploying.md").find(({ title }) => title === "worker.js").code;
const PATIENCE = { timeout: 20_000 };

/** Serves `worker` on workerd, whose every `fetch` goes to `server`. The result makes one request. */
async function serve(worker, server, { date = "2025-01-01", flags = [] } = {}) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const address = `127.0.0.1:${probe.address().port}`;
  const cwd = temporaryApp();
  writeFiles(cwd, {
    "worker.js": await bundled(cwd, worker, { conditions: ["workerd", "worker", "browser"] }),
    "config.capnp": `
      using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        sockets = [(name = "http", address = "${address}", http = (), service = "app")],
        services = [
          (name = "logs", external = (address = "${new URL(server.url).host}", http = ())),
          (name = "app", worker = (
            modules = [(name = "worker.js", esModule = embed "worker.js")],
            bindings = [(name = "LOGS_URL", text = "${server.url}")], globalOutbound = "logs",
            compatibilityDate = "${date}", compatibilityFlags = ${JSON.stringify(flags)}))]);`,
  });
  await once(probe.close(), "close");
  start(join(import.meta.dirname, "node_modules/.bin/workerd"), ["serve", "config.capnp"], cwd);
  return (path) => vi.waitFor(async () => (await fetch(`http://${address}/${path}`)).text(), PATIENCE);
}

const pathsIn = ({ stored }) => stored.map(({ Path }) => Path.slice(1));

test.each([
  {},
  { date: "2024-09-23", flags: ["nodejs_compat"] },
  { date: "2026-06-01", flags: ["nodejs_compat"] },
])(
  "on workerd with %j, the manual's worker delivers each event of overlapping requests once, across a retry",
  async (settings) => {
    const server = await jsonServer({ faults: [503] });
    const ask = await serve(RECIPE, server, settings);
    expect(await ask("kim@example.com")).toBe("Hello");
    await Promise.all(
      range(4).map(async (lane) => {
        for (const n of range(50, lane * 50)) await ask(n);
      }),
    );
    await vi.waitFor(() => expect(server.stored).toHaveLength(201), PATIENCE);
    const [first, ...rest] = pathsIn(server);
    expect(first).toContain("MASKED");
    expect(rest.map(Number).sort((a, b) => a - b)).toEqual(range(200));
  },
);

test("on workerd, a later request takes over a batch whose own request has ended", async () => {
  const server = await jsonServer({ faults: ["hang"] });
  const hasty = RECIPE.replace(
    "log.flush()",
    'log.flush({ timeout: request.url.endsWith("1") ? 300 : 10_000 })',
  );
  const ask = await serve(hasty, server);
  await ask(1);
  await vi.waitFor(() => expect(server.requests).toHaveLength(1), PATIENCE);
  await ask(2);
  await vi.waitFor(() => expect(pathsIn(server)).toEqual(["1", "2"]), PATIENCE);
});

test("on workerd, GrafanaLoki works from configuration, with a login and gzip", async () => {
  const server = await lokiServer();
  const worker = `
    import { ReadFrom } from "hushlog";
    const Args = { uri: "${server.url}", credentials: { login: "a", password: "b" }, gzip: true };
    const log = ReadFrom.configuration({ Serilog: { WriteTo: [{ Name: "GrafanaLoki", Args }] } }).createLogger();
    export default {
      async fetch() {
        log.information("Served");
        return Response.json(await log.flush());
      },
    };`;
  expect(JSON.parse(await (await serve(worker, server))(""))).toMatchObject({ undelivered: 0 });
  expect(server.stored).toMatchObject([{ labels: { level: "info" } }]);
  expect(server.requests[0].headers).toMatchObject({
    authorization: "Basic YTpi",
    "content-encoding": "gzip",
  });
});

test("on the edge runtime of Next.js, Http and GrafanaLoki deliver, and what needs Node is refused", async () => {
  const [server, loki] = [await jsonServer({ faults: [503] }), await lokiServer()];
  const lines = await WITHOUT_FILES.find(({ name }) => name.includes("Next.js")).run(`
    import { grafanaLokiSink, httpSink, LoggerConfiguration } from "hushlog";
    const requestUri = "${server.url}";
    const log = new LoggerConfiguration().writeTo(httpSink({ requestUri, batchFormatter: "Ndjson" }))
      .writeTo(grafanaLokiSink({ uri: "${loki.url}" })).createLogger();
    log.information("Café {N}", 1);
    await log.flush();
    for (const args of [{ proxy: requestUri }, { bufferBaseFilename: "buffer" }]) {
      try { httpSink({ requestUri, ...args }); } catch (fault) { console.log(fault.message); }
    }`);
  expect([server.stored[0].RenderedMessage, JSON.parse(loki.stored[0].line).Message]).toEqual([
    "Café 1",
    "Café 1",
  ]);
  expect(lines.filter((line) => !line.startsWith("hushlog: "))).toEqual([
    expect.stringMatching(/^proxy needs/),
    expect.stringMatching(/^bufferBaseFilename needs/),
  ]);
});
