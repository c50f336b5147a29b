// Runs the manual's recipes as they are printed. Every address comes from a variable, and is on loopback.
import { createHash, createHmac } from "node:crypto";
import { expect, test } from "vitest";
import { blocksOf } from "../docs/blocks.js";
import { runNode, temporaryApp } from "../support/apps.js";
import { certificateFor } from "../support/certificate.js";
import { loopbackServer } from "../support/servers.js";
import { bulkServer, datadogServer, KEY, lokiServer, otlpServer, splunkServer } from "../support/services.js";

const FILES = Object.fromEntries(
  ["docs/deploying.md", "docs/remote-sinks.md"]
    .flatMap(blocksOf)
    .flatMap(({ title, code }) => (title ? [[title, code]] : [])),
);

const DECLINED = "Card ***MASKED*** was declined";

/** Gives the lines of stdout as JSON. No variable of this machine's platform, proxy or cloud reaches the program. */
async function run(program, variables) {
  const cwd = temporaryApp({ ...FILES, "main.js": program }, ["aws4"]);
  const unset = Object.keys(process.env).filter((name) => !/^(?:path|systemroot)$/i.test(name));
  const env = { ...Object.fromEntries(unset.map((name) => [name, undefined])), ...variables };
  const { stdout, stderr, code } = await runNode(["main.js"], { cwd, env });
  expect([stderr, code]).toEqual(["", 0]);
  return stdout.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));
}

const runApp = (LOG_SETTINGS, variables) => run('import "./app.js";', { LOG_SETTINGS, ...variables });

test.skipIf(process.platform === "win32")(
  "on Kubernetes, lines name the pod, up to the last after SIGTERM",
  async () => {
    const program =
      'import "./kubernetes.js"; setInterval(() => {}, 1000); process.kill(process.pid, "SIGTERM");';
    expect(await run(program, { HOSTNAME: "shop-0" })).toMatchObject([
      { level: "info", message: "Started", port: 8080, pod: "shop-0" },
      { message: "Stopping", pod: "shop-0" },
    ]);
  },
);

test("on Cloud Run, an error has its severity, its stack and its service", async () => {
  expect(await run('import "./cloud-run.js";', { K_SERVICE: "shop" })).toMatchObject([
    {
      severity: "ERROR",
      message: "Order 7 failed",
      stack_trace: expect.stringMatching(/^Error: Card declined\n/),
      serviceContext: { service: "shop" },
    },
  ]);
});

test("on Lambda, a line has the level and the time by which Lambda filters", async () => {
  const program =
    'import { handler } from "./lambda.js"; await handler({ orderId: 7 }, { functionName: "pay" });';
  expect(await run(program, { AWS_LAMBDA_FUNCTION_NAME: "pay" })).toMatchObject([
    { timestamp: expect.stringMatching(/Z$/), level: "WARN", message: "Order 7 is late", Function: "pay" },
  ]);
});

test("Datadog's intake takes the event, and a flood of small and large ones within its limits", async () => {
  const server = await datadogServer();
  const variables = { DD_LOGS_URL: server.url, DD_API_KEY: KEY };
  await runApp("datadog.json", variables);
  expect(server.stored).toMatchObject([
    { status: expect.stringMatching(/^warn/), message: DECLINED, service: "shop" },
  ]);
  const flood = `
    import { ReadFrom } from "hushlog";
    const log = ReadFrom.configuration("datadog.json").createLogger();
    for (let n = 0; n < 1530; n++) log.information("{A}", n < 1500 ? n : "row ".repeat(60_000));
    await log.close({ timeout: 50_000 });`;
  await run(flood, variables);
  expect(server.stored).toHaveLength(1531);
  expect(server.requests.flatMap(({ body }) => JSON.parse(body))).toHaveLength(1531);
});

test("Loki takes the event with its labels and login", async () => {
  const server = await lokiServer();
  await runApp("grafana.json", { LOKI_URL: server.url, LOKI_USER: "7", LOKI_TOKEN: KEY });
  const [{ labels, line }] = server.stored;
  expect([labels, JSON.parse(line).Card]).toEqual([
    { service_name: "shop", level: "warning" },
    "***MASKED***",
  ]);
  expect(server.requests[0].headers.authorization).toBe(`Basic ${btoa(`7:${KEY}`)}`);
});

test.each([false, true])("a collector takes the event (beside a tracer on gRPC: %s)", async (hasTracer) => {
  const server = await otlpServer();
  await runApp("collector.json", {
    OTEL_SERVICE_NAME: "shop",
    OTEL_EXPORTER_OTLP_ENDPOINT: server.url,
    ...(hasTracer && {
      OTEL_EXPORTER_OTLP_PROTOCOL: "grpc",
      OTEL_EXPORTER_OTLP_LOGS_ENDPOINT: `${server.url}/v1/logs`,
      OTEL_EXPORTER_OTLP_LOGS_PROTOCOL: "http/protobuf",
    }),
  });
  expect(server.stored).toMatchObject([{ severityNumber: 13, body: { stringValue: DECLINED } }]);
  expect(server.exports[0].resourceLogs[0].resource.attributes[0].value).toEqual({ stringValue: "shop" });
});

test("Splunk's collector takes the event", async () => {
  const server = await splunkServer();
  await runApp("splunk.json", { SPLUNK_URL: server.url, SPLUNK_TOKEN: KEY });
  const [{ time, event }] = server.stored;
  expect([event.message, Math.round(time * 1000)]).toEqual([DECLINED, Date.parse(event.time)]);
});

test("the settings for a corporate network send through a proxy with a private authority", async () => {
  const [own, client] = [certificateFor("127.0.0.1"), certificateFor("127.0.0.2")];
  const [server, proxy] = [await loopbackServer(), await loopbackServer(undefined, own)];
  const certificates = { CA_FILE: own.cert, CERT_FILE: client.cert, KEY_FILE: client.key };
  await runApp("corporate.json", { LOKI_URL: server.url, PROXY_URL: proxy.url, ...certificates });
  expect(proxy.requests.map(({ url }) => url)).toEqual([`${server.url}/loki/api/v1/push`]);
});

/** The `Authorization` that Signature Version 4 demands of a request, from the request as it arrived. */
function signatureOf({ method, url, headers, raw }, { id, secret, region }) {
  const sha256 = (data) => createHash("sha256").update(data).digest("hex");
  const names = /SignedHeaders=([^,]+)/.exec(headers.authorization)[1];
  const [path, query = ""] = url.split("?");
  const canonicalHeaders = names.split(";").map((name) => `${name}:${headers[name]}\n`);
  const canonical = [method, path, query, canonicalHeaders.join(""), names, sha256(raw)].join("\n");
  const scope = [headers["x-amz-date"].slice(0, 8), region, "es", "aws4_request"];
  const text = ["AWS4-HMAC-SHA256", headers["x-amz-date"], scope.join("/"), sha256(canonical)].join("\n");
  const signature = [...scope, text].reduce(
    (key, part) => createHmac("sha256", key).update(part).digest(),
    `AWS4${secret}`,
  );
  return `AWS4-HMAC-SHA256 Credential=${id}/${scope.join("/")}, SignedHeaders=${names}, Signature=${signature.toString("hex")}`;
}

test("the recipe for Amazon's OpenSearch signs the template's requests and the compressed batch", async () => {
  const server = await bulkServer();
  const account = { id: "MADEUPID", secret: KEY, region: "eu-west-1" };
  await run('import "./amazon.js";', {
    OPENSEARCH_URL: server.url,
    AWS_REGION: account.region,
    AWS_ACCESS_KEY_ID: account.id,
    AWS_SECRET_ACCESS_KEY: account.secret,
    AWS_SESSION_TOKEN: "made-up-session",
  });
  expect([server.stored.length, server.requests.map(({ method }) => method)]).toEqual([
    1,
    ["GET", "PUT", "POST"],
  ]);
  for (const request of server.requests) {
    expect(request.headers.authorization).toBe(signatureOf(request, account));
    expect(request.headers.authorization).toMatch(/SignedHeaders=.*host;.*x-amz-security-token/);
  }
});
