import { inMemorySink, RenderedCompactJsonFormatter } from "@hushlog/logger";
import { elasticsearchSink, openSearchSink } from "@hushlog/sinks-remote";
import { expect, test, vi } from "vitest";
import { loggerOn, range } from "../../../../tests/support/servers.js";
import { bulkServer, KEY, POISON } from "../../../../tests/support/services.js";
import { diagnostics } from "../../../../tests/support/sinks.js";

const NOW = "2026-03-04T23:59:59.999Z";
const setClock = (time) => vi.spyOn(Date, "now").mockReturnValue(Date.parse(time));
const failure = () =>
  Object.assign(
    new Error("boom", { cause: Object.assign(new TypeError("deep"), { stack: "TypeError: deep" }) }),
    { stack: "Error: boom" },
  );

async function connect(args, settings) {
  const server = await bulkServer(settings);
  return { server, ...loggerOn(openSearchSink({ nodeUris: server.url, ...args })) };
}

async function connectElastic(args, settings) {
  const server = await bulkServer(settings);
  return { server, ...loggerOn(elasticsearchSink({ nodes: [server.url], ...args })) };
}

test("writes the document of Serilog's sink", async () => {
  setClock(NOW);
  const { server, logger } = await connect();
  logger.error(failure(), "{User} ordered {@Order}", "ann\t", { id: 7 });
  await logger.flush();
  expect(server.actions[0]._index).toBe("logstash-2026.03.04");
  expect(server.stored).toEqual([
    {
      "@timestamp": NOW,
      level: "Error",
      messageTemplate: "{User} ordered {@Order}",
      message: '"ann\t" ordered { id: 7 }',
      exceptions: [
        { Depth: 0, ClassName: "Error", Message: "boom", StackTraceString: "Error: boom" },
        { Depth: 1, ClassName: "TypeError", Message: "deep", StackTraceString: "TypeError: deep" },
      ],
      fields: { User: "ann\t", Order: { id: 7 } },
    },
  ]);
});

test("an inlined property cannot pass for a member of the document", async () => {
  const { server, logger } = await connect({ inlineFields: true });
  logger.information({ level: "Fatal", Id: 1 }, "Text");
  logger.information("No properties");
  await logger.flush();
  expect(server.stored).toMatchObject([
    { level: "Information", "fields.level": "Fatal", Id: 1 },
    { message: "No properties" },
  ]);
});

test("stores each event once when a reply is lost, even if the day ends meanwhile", async () => {
  setClock(NOW);
  const { server, logger, log, stats } = await connect(
    { indexFormat: "App-{0:yyyy.MM.dd}" },
    { faults: ["lose reply"] },
  );
  log(1, "text", 3);
  setClock("2026-03-05T00:00:00.000Z");
  log(4);
  await logger.flush();
  expect(server.actions.map(({ _index }) => _index).sort()).toEqual([
    ...Array(3).fill("app-2026.03.04"),
    "app-2026.03.05",
  ]);
  expect(stats()).toMatchObject({ written: 4, failed: 0 });
});

test("sends a document again with its properties as one string when a type has changed", async () => {
  const said = diagnostics();
  const { server, logger, log, stats } = await connect();
  log(1, "***", { id: 2n ** 62n }, 2);
  await logger.flush();
  expect(server.stored.map(({ fields, fieldsJson }) => fields ?? fieldsJson)).toEqual([
    { N: 1 },
    { N: 2 },
    '{"N":"***"}',
    '{"N":{"id":4611686018427387904}}',
  ]);
  expect(server.stored[2]).toMatchObject({ message: 'Event "***"', level: "Information" });
  expect([server.requests.length, stats().written, said]).toEqual([2, 4, []]);
});

test("loses nothing when the index has no room for one more field", async () => {
  const { server, logger, log } = await connect({}, { fieldLimit: 7 });
  log(1);
  logger.information("Other {Name}", "ann");
  await logger.flush();
  expect(JSON.parse(server.stored[1].message).fields).toEqual({ Name: "ann" });
});

test("sends a document that is refused in every form to the dead-letter index", async () => {
  const { server, logger, log } = await connect({ deadLetterIndexName: "dead-letters" });
  log(POISON);
  await logger.flush();
  expect(server.actions).toMatchObject([{ _index: "dead-letters" }]);
});

test("tries again only the items that the server could not take for now", async () => {
  const said = diagnostics();
  const { server, logger, log, stats } = await connect({}, { itemFaults: [0, 429, 403, 503] });
  log(...range(5));
  await logger.flush();
  expect(server.stored.map(({ fields }) => fields.N)).toEqual([0, 4, 1, 3]);
  expect(server.requests[1].body.toString().match(/"create"/g)).toHaveLength(2);
  expect(stats()).toMatchObject({ written: 4, failed: 1 });
  expect(said[0]).toMatch(/403 \(security_exception\)/);
  expect(said.join()).not.toContain("Preview");
});

test("a document that the server fails on again and again does not hold up the rest", async () => {
  const { server, logger, log, stats } = await connect(
    { batchPostingLimit: 1 },
    { itemFaults: Array(5).fill(500) },
  );
  log(1, 2);
  await logger.flush();
  expect([server.stored[0].fields.N, stats().failed]).toEqual([2, 1]);
});

test("does not take a proxy's page for success", async () => {
  const { server, logger, log } = await connect(
    {},
    { faults: [{ status: 200, body: "<html>Sign in</html>" }] },
  );
  log(1);
  await logger.flush();
  expect(server.stored).toHaveLength(1);
});

test("moves on to the next node when one is in trouble", async () => {
  const nodes = [
    await bulkServer({ outage: 503 }),
    await bulkServer({ outage: "reset" }),
    await bulkServer(),
  ];
  const nodeUris = `${nodes[0].url}, ${nodes[1].url};${nodes[2].url};`;
  const { logger, log } = loggerOn(openSearchSink({ nodeUris, batchPostingLimit: 1 }));
  log(1, 2);
  await logger.flush();
  expect(nodes.map(({ requests }) => requests.length)).toEqual([1, 1, 2]);
});

test.each([
  [
    { connectionGlobalHeaders: "Authorization=Basic YQ==;X-Tenant=a" },
    { authorization: "Basic YQ==", "x-tenant": "a" },
  ],
  [{ username: "ann", password: KEY }, { authorization: `Basic ${btoa(`ann:${KEY}`)}` }],
  [
    { apiKey: KEY, gzip: true },
    { authorization: `ApiKey ${KEY}`, "content-encoding": "gzip" },
  ],
])("sends the headers for %j", async (args, headers) => {
  const { server, logger, log, stats } = await connect({ ...args, pipelineName: "geo&ip" });
  log(1);
  await logger.flush();
  expect(server.requests[0]).toMatchObject({ url: "/_bulk?pipeline=geo%26ip", headers });
  expect(stats().written).toBe(1);
});

test("a custom formatter's document gets a timestamp, and nothing that the formatter left out", async () => {
  setClock(NOW);
  const customFormatter = { format: (event) => `{ "n": ${JSON.stringify(event.getProperty("N"))} }\n` };
  const { server, logger } = await connect({ customFormatter });
  for (const value of [1, "text"]) logger.information("{N} {Hidden}", value, "secret");
  await logger.flush();
  expect(server.stored[0]).toEqual({ "@timestamp": NOW, n: 1 });
  expect(JSON.parse(server.stored[1].fieldsJson).n).toBe("text");
  expect(JSON.stringify(server.stored)).not.toContain("secret");
});

test.each([
  [undefined, 1],
  ["WriteToSelfLog, WriteToFailureSink", 1],
  [3, 1],
  ["WriteToSelfLog", 0],
])("with emitEventFailure %j the failure sink gets %i", async (emitEventFailure, count) => {
  const failureSink = inMemorySink();
  const { logger, log } = await connect({ failureSink, emitEventFailure });
  log(1, POISON);
  await logger.flush();
  expect(failureSink.events).toHaveLength(count);
});

test("installs a template before the first batch, and leaves an existing one alone unless told", async () => {
  const args = {
    templateName: "shop",
    indexFormat: "Shop-{0:yyyy.MM}",
    numberOfShards: 2,
    numberOfReplicas: 0,
  };
  const calls = [];
  for (const [templates, overwriteTemplate] of [
    [{}, false],
    [{ shop: {} }, false],
    [{ shop: {} }, true],
  ]) {
    const { server, logger, log } = await connect(
      { ...args, overwriteTemplate, batchPostingLimit: 1 },
      { templates },
    );
    log(1, 2);
    await logger.flush();
    calls.push([
      server.requests.map(({ method }) => method).join(),
      templates.shop.index_patterns,
      templates.shop.template?.settings,
    ]);
  }
  const installed = [["shop-*"], { number_of_shards: 2, number_of_replicas: 0 }];
  expect(calls).toEqual([
    ["GET,PUT,POST,POST", ...installed],
    ["GET,POST,POST", undefined, undefined],
    ["GET,PUT,POST,POST", ...installed],
  ]);
});

test.each([
  ["IndexAnyway", /^logstash-/],
  ["IndexToDeadletterIndex", /^deadletter-/],
  ["FailSink", /^$/],
])("when the template is refused, %s writes to %s", async (registerTemplateFailure, index) => {
  const said = diagnostics();
  const { server, logger, log } = await connect(
    { autoRegisterTemplate: true, registerTemplateFailure, retryTimeLimit: 0 },
    { faults: [404, 403] },
  );
  log(1);
  await logger.flush();
  expect(server.actions[0]?._index ?? "").toMatch(index);
  expect(said[0]).toMatch(/index template was not installed: the server answered 403/);
});

test("with the arguments of Elastic's sink, writes ECS to a data stream", async () => {
  setClock(NOW);
  const { server, logger } = await connectElastic({
    dataStream: "logs-shop-prod",
    bootstrapMethod: "Failure",
    ilmPolicy: "month",
    includeHost: false,
  });
  logger.forContext("billing").error(failure(), "{User} paid {Amount}", "ann", 5);
  await logger.flush();
  expect(server.templates["hushlog-logs-shop-prod"]).toMatchObject({
    index_patterns: ["logs-shop-prod"],
    data_stream: {},
    template: { settings: { "lifecycle.name": "month" } },
  });
  expect(server.actions[0]._index).toBe("logs-shop-prod");
  expect(server.stored).toEqual([
    {
      "@timestamp": NOW,
      "log.level": "Error",
      "log.logger": "billing",
      "ecs.version": "8.11.0",
      message: '"ann" paid 5',
      process: { pid: process.pid },
      error: { type: "Error", message: "boom", stack_trace: "Error: boom\n  cause: TypeError: deep" },
      labels: { User: "ann", SourceContext: "billing", MessageTemplate: "{User} paid {Amount}" },
      metadata: { Amount: 5 },
    },
  ]);
});

test.each([{}, { customFormatter: new RenderedCompactJsonFormatter() }])(
  "filterProperties keeps a value out of the whole document",
  async (args) => {
    const { server, logger } = await connectElastic({ filterProperties: ["PIN"], ...args });
    logger.information("{User} has {Pin}", "ann", "secret");
    await logger.flush();
    expect(JSON.stringify(server.stored)).toContain('\\"ann\\" has {Pin}');
    expect(JSON.stringify(server.stored)).not.toContain("secret");
  },
);

test.each([
  [{ nodeUris: " ; " }, /nodeUris must name a node/],
  [{ indexFormat: "my logs" }, /indexFormat must give an index name/],
  [{ indexFormat: "logs-{0}" }, /indexFormat/],
  [{ indexFormat: "logs-{Date}" }, /indexFormat/],
  [
    { connectionGlobalHeaders: KEY },
    /^connectionGlobalHeaders must be a list such as name=value;name=value\.$/,
  ],
  [{ period: "00:00:02" }, /period must be .* seconds/],
  [{ emitEventFailure: "Shout" }, /emitEventFailure takes these names/],
  [{ filterProperties: "Pin" }, /filterProperties must be a list/],
])("refuses %j", async (args, message) => {
  await expect(connect(args)).rejects.toThrow(message);
});
