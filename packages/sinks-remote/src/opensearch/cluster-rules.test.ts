import { join } from "node:path";
import { elasticsearchSink, openSearchSink } from "@hushlog/sinks-remote";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../../../tests/support/folders.js";
import { loggerOn, range } from "../../../../tests/support/servers.js";
import { bulkServer, POISON } from "../../../../tests/support/services.js";
import { diagnostics, loggerFor } from "../../../../tests/support/sinks.js";
import { nodeOfCloudId } from "./cloud-id.js";

async function connect(args, settings) {
  const server = await bulkServer(settings);
  return { server, said: diagnostics(), ...loggerOn(elasticsearchSink({ nodes: server.url, ...args })) };
}

test.each([
  [400, "validation_exception", "Validation Failed: 1: this action would add [2] total shards"],
  [400, "index_closed_exception", "closed"],
  [400, "illegal_argument_exception", "pipeline with id [logs] does not exist"],
  [400, "illegal_argument_exception", "no write index is defined for alias [logs]."],
  [403, "cluster_block_exception", "index [logs] blocked by: [FORBIDDEN/8/index write (api)];"],
  [404, "index_not_found_exception", "no such index [logs]"],
])("events wait, unchanged, while the cluster answers %i %s: %s", async (status, type, reason) => {
  const error = { type, reason };
  const buffers = [undefined, join(temporaryFolder(), "buffer")];
  const run = async (bufferBaseFilename) => {
    const settings = {
      faults: [{ status, body: { error } }],
      itemFaults: range(3).map(() => ({ status, error })),
    };
    const { server, logger, log, stats } = await connect({ bufferBaseFilename }, settings);
    log(...range(3));
    await logger.flush();
    expect(server.stored.map(({ metadata }) => metadata.N)).toEqual(range(3));
    expect([server.requests.length, stats().written]).toEqual([3, 3]);
  };
  await Promise.all(buffers.map(run));
});

test("a logged value that reads like the cluster's fault holds nothing up", async () => {
  const error = {
    type: "illegal_argument_exception",
    reason: "Bad value 'pipeline with id [x] does not exist'",
  };
  const itemFaults = range(3).map(() => ({ status: 400, error }));
  const { logger, log, stats } = await connect({}, { itemFaults });
  log(1);
  await logger.flush();
  expect(stats()).toMatchObject({ queued: 0, failed: 1 });
});

test("a document that goes to the failure store is sent in its next form, and in the end counted as failed", async () => {
  const { server, logger, stats, said } = await connect({}, { hasFailureStore: true });
  for (const card of [{ number: 1 }, 2, POISON]) logger.information("Paid {@Card}", card);
  await logger.flush();
  expect(server.stored.map(({ fieldsJson }) => typeof fieldsJson)).toEqual(["undefined", "string"]);
  expect(stats()).toMatchObject({ written: 2, failed: 1 });
  expect(said[0]).toMatch(/failure store/);
});

test.each([
  ["logs", "logs-generic-default"],
  ["logs-shop", "logs-shop-default"],
  ["logs-shop-test", "logs-shop-test"],
  ["logs-web-shop-test", "logs-web-shop-test"],
])("the data stream %s is %s, for its template too", async (dataStream, name) => {
  const { server, logger, log } = await connect({ dataStream, bootstrapMethod: "Failure" });
  log(1);
  await logger.flush();
  expect(server.actions[0]._index).toBe(name);
  expect(Object.values(server.templates)[0].index_patterns).toEqual([name]);
});

test.each([{}, { overwriteTemplate: true }])(
  "with %j, sinks whose indices overlap each get a template, and the closer one wins",
  async (args) => {
    const [server, said] = [await bulkServer(), diagnostics()];
    for (const _ of ["first start", "second start"]) {
      const sinks = ["shop-{0:yyyy}", "shop-audit-{0:yyyy}"].map((indexFormat) =>
        openSearchSink({ nodeUris: server.url, indexFormat, autoRegisterTemplate: true, ...args }),
      );
      const logger = loggerFor(...sinks);
      logger.information("Paid");
      await logger.close();
    }
    const templates = Object.values(server.templates).sort((a, b) => a.priority - b.priority);
    expect(templates.map(({ index_patterns }) => index_patterns)).toEqual([["shop-*"], ["shop-audit-*"]]);
    expect([Object.keys(server.templates)[0], said]).toEqual(["serilog-events-template", []]);
  },
);

test.each([
  ["cloud.example$abc$def", "https://abc.cloud.example"],
  ["cloud.example:9243$abc$def", "https://abc.cloud.example:9243"],
  ["cloud.example:443$abc:9200", "https://abc.cloud.example:9200"],
])("the Cloud ID of %s names %s", (text, node) => {
  expect([`shop:${btoa(text)}`, btoa(text)].map(nodeOfCloudId)).toEqual([node, node]);
});

test("a Cloud ID that names no deployment is refused", () => {
  expect(() => elasticsearchSink({ cloudId: "shop:xyz" })).toThrow(/^cloudId must be/);
});
