import { once } from "node:events";
import { elasticsearchSink, openSearchSink } from "hushlog";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { outcomeOf, startNode, temporaryApp } from "../support/apps.js";
import { loggerOn, range } from "../support/servers.js";
import { diagnostics } from "../support/sinks.js";
import { ask, openSearch } from "./opensearch-server.js";

const PROCESSES = 4;
const EVENTS_EACH = 25_000;
const LONG_MS = 900_000;

vi.setConfig({ testTimeout: LONG_MS });

let server = null;
beforeAll(async () => {
  server = await openSearch();
}, 2 * LONG_MS);
afterAll(() => server?.dispose());

const admin = (...request) => ask(server.adminUrl, ...request);

/** A name of this run's own, so that a server in use for other things is left as it was. */
function newName(...kinds) {
  const name = `hushlog-test-${crypto.randomUUID()}`;
  onTestFinished(async () => {
    for (const kind of kinds) await admin("DELETE", kind + name);
  });
  return name;
}

async function documentsOf(index) {
  await admin("POST", `/${index}/_refresh`);
  const documents = [];
  let page = await admin("POST", `/${index}/_search?scroll=5m`, { size: 5000, sort: "_doc" });
  while (page.json.hits.hits.length > 0) {
    documents.push(...page.json.hits.hits.map((hit) => hit._source));
    page = await admin("POST", "/_search/scroll", { scroll: "5m", scroll_id: page.json._scroll_id });
  }
  return documents;
}

const propertiesOf = (document) => document.fields ?? JSON.parse(document.fieldsJson);

// Logs half of its events, and the rest when it is told that the server is down.
const SENDER = `
  import { once } from "node:events";
  import { ReadFrom } from "hushlog";
  const first = Number(process.argv[2]);
  const logger = ReadFrom.configuration(process.argv[3]).createLogger();
  const values = [1, "text", { nested: true }];
  for (let n = first; n < first + ${EVENTS_EACH}; n++) {
    if (n === first + ${EVENTS_EACH / 2}) await once(process.stdin, "data");
    logger.information("Event {N} for {Address} with {Value}", n, "user" + n + "@example.com", values[n % 50] ?? n);
    if (n % 500 === 0) await new Promise(setImmediate);
  }
  console.log("logged");
  console.log(JSON.stringify((await logger.close({ timeout: ${LONG_MS} })).sinks));`;

test("each event of four processes is found once, masked, though the server stops in the middle", async () => {
  const index = newName("/");
  const settings = (more) => ({
    Serilog: {
      Enrich: ["WithSensitiveDataMasking"],
      WriteTo: [
        {
          Name: "OpenSearch",
          Args: { nodeUris: server.url, indexFormat: index, batchPostingLimit: 250, ...more },
        },
      ],
    },
  });
  const cwd = temporaryApp({
    "sender.js": SENDER,
    "memory.json": settings(),
    "disk.json": settings({ bufferBaseFilename: "buffer/events" }),
  });
  const senders = range(PROCESSES).map((n) =>
    startNode(["sender.js", String(n * EVENTS_EACH), n % 2 ? "disk.json" : "memory.json"], {
      cwd,
      timeout: LONG_MS,
    }),
  );
  const outcomes = Promise.all(senders.map(outcomeOf));

  const indexed = async () =>
    (await admin("GET", `/${index}/_stats/indexing`)).json._all?.primaries.indexing?.index_total;
  await vi.waitUntil(async () => (await indexed()) > 10_000, { timeout: LONG_MS / 3, interval: 100 });
  await server.stop();
  await Promise.all(senders.map((sender) => sender.stdin.end("down") && once(sender.stdout, "data")));
  await server.start();

  for (const { code, stdout, stderr } of await outcomes) {
    expect({ code, stderr }).toEqual({ code: 0, stderr: expect.stringMatching(/will try again/) });
    expect(JSON.parse(stdout.split("\n")[1])).toMatchObject([
      { written: EVENTS_EACH, queued: 0, dropped: 0, failed: 0 },
    ]);
  }
  const documents = await documentsOf(index);
  const numbers = documents.map((document) => propertiesOf(document).N).sort((a, b) => a - b);
  expect(numbers).toHaveLength(PROCESSES * EVENTS_EACH);
  expect(numbers.findIndex((number, place) => number !== place)).toBe(-1);
  expect(documents.filter((document) => /user\d+@/.test(JSON.stringify(document))).slice(0, 3)).toEqual([]);
  expect(documents.some((document) => "fieldsJson" in document)).toBe(true);
});

test.each([false, true])(
  "no shape of property loses an event, with inlineFields %s",
  async (inlineFields) => {
    const index = newName("/");
    const { logger, stats } = loggerOn(
      openSearchSink({
        nodeUris: server.url,
        indexFormat: index.toUpperCase(),
        inlineFields,
        connectionTimeout: 50,
        gzip: true,
      }),
    );
    const fields = (count, prefix) => Object.fromEntries(range(count).map((n) => [prefix + n, n]));
    const shapes = [
      { Value: 1, Day: "2026-03-04", Text: "a" },
      // These fill the index to its limit of fields, so that it cannot even add the one for properties as a string.
      fields(982, "a"),
      ...range(10).map((n) => ({ [`b${n}`]: n })),
      { Value: "***", Day: "never", Text: { inner: 1 } },
      { "Text.inner": 1, "": 1, _id: "forged", message: 1 },
      {
        Value: 2n ** 70n,
        Mixed: [1, "a", { b: 1 }],
        Repeated: new Map([
          [1, 1],
          ["1", 2],
        ]),
      },
      { Text: "x".repeat(100_000), Half: "\ud800" },
      fields(1500, "c"),
    ];
    for (const [n, shape] of shapes.entries()) logger.information(shape, `Marker-${n}-`);
    logger.error(new Error("boom", { cause: new Error("deep") }), `Marker-${shapes.length}-`);
    await logger.flush({ timeout: LONG_MS / 2 });
    expect(stats()).toMatchObject({ written: shapes.length + 1, failed: 0 });
    const documents = await documentsOf(index);
    expect(documents.some((document) => !("level" in document))).toBe(true);
    const markers = documents.map(({ message }) => Number(/Marker-(\d+)-/.exec(message)[1]));
    expect(markers.sort((a, b) => a - b)).toEqual(range(shapes.length + 1));
  },
);

test("the server takes our index template", async () => {
  const name = newName("/", "/_index_template/");
  const args = {
    nodeUris: server.url,
    indexFormat: name,
    templateName: name,
    numberOfShards: 2,
    numberOfReplicas: 0,
  };
  const { logger, log } = loggerOn(openSearchSink({ ...args, connectionTimeout: 50 }));
  log("2026-03-04", "no date");
  await logger.flush({ timeout: LONG_MS / 2 });
  expect((await admin("GET", `/${name}/_settings`)).json[name].settings.index).toMatchObject({
    number_of_shards: "2",
    number_of_replicas: "0",
  });
  expect((await documentsOf(name)).map(({ fields }) => fields.N).sort()).toEqual(["2026-03-04", "no date"]);
});

test("the arguments of Elastic's sink make a data stream that takes ECS documents", async () => {
  const dataStream = newName("/_data_stream/", "/_index_template/hushlog-");
  const { logger, log } = loggerOn(
    elasticsearchSink({ nodes: [server.url], dataStream, bootstrapMethod: "Failure", connectionTimeout: 50 }),
  );
  log(1, { changed: "type" });
  logger.error(new Error("boom"), "Failed");
  await logger.flush({ timeout: LONG_MS / 2 });
  expect((await admin("GET", `/_data_stream/${dataStream}`)).json.data_streams).toHaveLength(1);
  expect((await documentsOf(dataStream)).map(({ message }) => message).sort()).toEqual([
    "Event 1",
    'Event { changed: "type" }',
    "Failed",
  ]);
});

test.each([
  ["index_closed_exception", {}, (name) => ["POST", `/${name}/_close`], (name) => ["POST", `/${name}/_open`]],
  [
    "cluster_block_exception",
    {},
    (name) => ["PUT", `/${name}/_settings`, { "blocks.write": true }],
    (name) => ["PUT", `/${name}/_settings`, { "blocks.write": false }],
  ],
  [
    "illegal_argument_exception",
    { hasPipeline: true },
    (name) => ["DELETE", `/_ingest/pipeline/${name}`],
    (name) => ["PUT", `/_ingest/pipeline/${name}`, { processors: [] }],
  ],
])("events wait through %s, and are then stored as they were", async (type, { hasPipeline }, spoil, mend) => {
  const [name, said] = [newName("/", "/_ingest/pipeline/"), diagnostics()];
  await admin("PUT", `/${name}`);
  await admin(...spoil(name));
  const args = {
    nodeUris: server.url,
    indexFormat: name,
    pipelineName: hasPipeline && name,
    connectionTimeout: 50,
  };
  const { logger, log } = loggerOn(openSearchSink(args));
  log(...range(5));
  await vi.waitFor(() => expect(said[0]).toMatch(new RegExp(`will try again.*${type}`)), 50_000);
  await admin(...mend(name));
  await logger.flush({ timeout: LONG_MS / 2 });
  expect((await documentsOf(name)).map(({ fields }) => fields.N).sort()).toEqual(range(5));
});

test("two templates whose patterns overlap stand side by side, and each index gets its own", async () => {
  const [name, said] = [`hushlog-test-${Date.now()}`, diagnostics()];
  for (const [stem, numberOfShards] of [
    [name, 2],
    [`${name}-audit`, 3],
  ]) {
    onTestFinished(async () => {
      for (const path of [`/${stem}-x`, `/_index_template/${stem}`]) await admin("DELETE", path);
    });
    const args = { nodeUris: server.url, indexFormat: `${stem}-{0:'x'}`, templateName: stem, numberOfShards };
    const { logger, log } = loggerOn(openSearchSink({ ...args, connectionTimeout: 50 }));
    log(1);
    await logger.flush({ timeout: LONG_MS / 2 });
    const { settings } = (await admin("GET", `/${stem}-x/_settings`)).json[`${stem}-x`];
    expect([settings.index.number_of_shards, said]).toEqual([String(numberOfShards), []]);
  }
});
