import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer, request } from "node:http";
import { request as secureRequest } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** Under the temporary folder, where the user `nobody` can reach it, and kept for the next run. */
const PREFIX = join(tmpdir(), "hushlog-opensearch");
const INSTALLED = join(PREFIX, "installed");
const START_LIMIT_MS = 240_000;

/**
 * A running OpenSearch: `url` is for sinks and `adminUrl` for questions; `stop` and `start` make an outage.
 * It is the server at TEST_OPENSEARCH_URL if that is set, and else a node of conda-forge's build.
 */
export async function openSearch() {
  const server = process.env.TEST_OPENSEARCH_URL
    ? await behindRelay(process.env.TEST_OPENSEARCH_URL)
    : await ownNode();
  try {
    await server.start();
  } catch (fault) {
    await server.dispose();
    throw fault;
  }
  return server;
}

/** Resolves to the status and the JSON of the answer. Unlike `fetch`, it takes a login in the URL. */
export async function ask(base, method, path, body) {
  const outgoing = requestTo(base, path, { method, headers: { "content-type": "application/json" } });
  const [incoming] = await once(outgoing.end(JSON.stringify(body)), "response");
  return { status: incoming.statusCode, json: JSON.parse(Buffer.concat(await incoming.toArray())) };
}

function requestTo(base, path, options) {
  return (base.startsWith("https:") ? secureRequest : request)(base.replace(/\/$/, "") + path, {
    ...options,
    agent: false,
  });
}

async function listen(server, port = 0) {
  await once(server.listen(port, "127.0.0.1"), "listening");
  return server.address().port;
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer());
  const ports = await Promise.all(servers.map((server) => listen(server)));
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** Somebody else's server is not ours to stop, so the outage is that of a relay in front of it. */
async function behindRelay(adminUrl) {
  const [port] = await freePorts(1);
  const relay = createServer((incoming, response) => {
    const { host, connection, ...headers } = incoming.headers;
    const outgoing = requestTo(adminUrl, incoming.url, { method: incoming.method, headers });
    outgoing.on("response", (reply) => reply.pipe(response.writeHead(reply.statusCode, reply.headers)));
    incoming.pipe(outgoing.on("error", () => response.destroy()));
  });
  const stop = () => relay.close().closeAllConnections();
  return { url: `http://127.0.0.1:${port}`, adminUrl, start: () => listen(relay, port), stop, dispose: stop };
}

function install() {
  if (existsSync(INSTALLED)) return;
  rmSync(PREFIX, { recursive: true, force: true });
  const command = [
    "create",
    "-y",
    "-q",
    "-p",
    PREFIX,
    "--override-channels",
    "-c",
    "conda-forge",
    "opensearch",
  ];
  const { error, status } = spawnSync("micromamba", command, { stdio: "inherit", timeout: 900_000 });
  if (error || status !== 0) {
    throw new Error(
      "OpenSearch could not be installed with micromamba. Install micromamba, or set TEST_OPENSEARCH_URL to a running server, such as that of tests/backends/compose.yaml.",
      { cause: error },
    );
  }
  mkdirSync(join(PREFIX, "libexec/opensearch/plugins"), { recursive: true });
  writeFileSync(INSTALLED, "");
}

/** A folder for one node, and the user to run it as: OpenSearch refuses to run as root. */
function prepareHome() {
  const home = mkdtempSync(join(tmpdir(), "hushlog-opensearch-node-"));
  mkdirSync(join(home, "tmp"));
  cpSync(join(PREFIX, "libexec/opensearch/config"), join(home, "config"), { recursive: true });
  // The log of garbage collections would go into the installation.
  const options = join(home, "config/jvm.options");
  writeFileSync(options, readFileSync(options, "utf8").replace(/^.*logs\/gc\.log.*$/gm, ""));
  if (process.getuid() !== 0) return { home, user: {} };
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
  execFileSync("chown", ["-R", `${uid}:${gid}`, home]);
  return { home, user: { uid, gid } };
}

async function ownNode() {
  install();
  const { home, user } = prepareHome();
  const [httpPort, transportPort] = await freePorts(2);
  const url = `http://127.0.0.1:${httpPort}`;
  const settings = Object.entries({
    "path.data": join(home, "data"),
    "path.logs": join(home, "logs"),
    "discovery.type": "single-node",
    "network.host": "127.0.0.1",
    "http.port": httpPort,
    "transport.port": transportPort,
    "cluster.routing.allocation.disk.threshold_enabled": false,
  }).map(([name, value]) => `-E${name}=${value}`);
  const env = {
    PATH: process.env.PATH,
    OPENSEARCH_JAVA_HOME: join(PREFIX, "lib/jvm"),
    OPENSEARCH_PATH_CONF: join(home, "config"),
    OPENSEARCH_TMPDIR: join(home, "tmp"),
    OPENSEARCH_JAVA_OPTS: "-Xms512m -Xmx512m",
  };
  let node = null;
  const isRunning = () => node !== null && node.exitCode === null && node.signalCode === null;
  process.on("exit", () => node?.kill("SIGKILL"));

  async function start() {
    const output = openSync(join(home, "output.txt"), "w");
    node = spawn(join(PREFIX, "bin/opensearch"), settings, {
      ...user,
      env,
      cwd: home,
      stdio: ["ignore", output, output],
    });
    closeSync(output);
    for (
      const deadline = Date.now() + START_LIMIT_MS;
      isRunning() && Date.now() < deadline;
      await sleep(500)
    ) {
      const health = await ask(url, "GET", "/_cluster/health?wait_for_status=yellow").catch(() => undefined);
      if (health?.status === 200) return;
    }
    throw new Error(
      `OpenSearch did not start:\n${readFileSync(join(home, "output.txt"), "utf8").slice(-3000)}`,
    );
  }

  async function stop(signal = "SIGTERM") {
    if (isRunning() && node.kill(signal)) await once(node, "exit");
  }

  async function dispose() {
    await stop("SIGKILL");
    rmSync(home, { recursive: true, force: true });
  }

  return { url, adminUrl: url, start, stop, dispose };
}
