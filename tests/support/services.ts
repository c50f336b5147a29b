// Loopback stand-ins that hold a sink to each service's documented protocol. Each keeps what it accepts in
// `stored`, refuses an event with POISON in it, quotes it as real servers do, and answers 413 over `maxBytes`.
import { createRequire } from "node:module";
import {
  applicationInsightsSink,
  grafanaLokiSink,
  httpSink,
  openSearchSink,
  openTelemetrySink,
  seqSink,
} from "@hushlog/sinks-remote";
import { loopbackServer } from "./servers.js";

export const POISON = "poison-pill";
export const KEY = ["made", "up", "key", "4711"].join("-");

async function service(answer, settings) {
  const server = await loopbackServer((request) => {
    if (request.body.length > server.maxBytes) return { status: 413 };
    try {
      return answer(request, server);
    } catch (fault) {
      return { status: 400, body: { error: `${fault.message} in ${request.body}, key ${KEY}` } };
    }
  }, settings?.certificate);
  return Object.assign(server, { stored: [], maxBytes: 10_000_000 }, settings);
}

function demand(condition, rule) {
  if (!condition) throw new Error(rule);
}

const typeOf = (request) => request.headers["content-type"]?.split(";")[0];

export const seqServer = (settings) =>
  service(
    (request, server) => {
      if (request.method !== "POST" || request.url !== server.path) return { status: 404 };
      if (typeOf(request) !== "application/vnd.serilog.clef") return { status: 415 };
      const lines = request.body.toString().split("\n").filter(Boolean);
      const events = lines.map((line) => JSON.parse(line));
      demand(
        lines.every((line) => Buffer.byteLength(line) <= 262_144),
        "an event is too large",
      );
      demand(
        events.every((event) => Date.parse(event["@t"]) >= 0),
        "@t is required",
      );
      demand(!request.body.includes(POISON), "a bad event");
      server.stored.push(...events);
      return { status: 201, body: { MinimumLevelAccepted: server.level } };
    },
    { path: "/ingest/clef", level: null, ...settings },
  );

/** Like a real index, it gives each field the type of its first value, and can hold only so many fields. */
export const bulkServer = (settings) =>
  service(
    (request, server) => {
      const path = request.url.split("?")[0];
      if (path.startsWith("/_index_template/")) return answerTemplate(request, path.slice(17), server);
      if (request.method !== "POST" || path !== "/_bulk") return { status: 404 };
      if (typeOf(request) !== "application/x-ndjson") return { status: 406 };
      const lines = request.body.toString().split("\n");
      demand(lines.pop() === "" && lines.length % 2 === 0, "a final newline is required");
      const items = [];
      for (let i = 0; i < lines.length; i += 2) {
        const { create } = JSON.parse(lines[i]);
        demand(Object.keys(create).join() === "_index,_id", "an unknown parameter");
        items.push({ create: indexDocument(create, JSON.parse(lines[i + 1]), server) });
      }
      return { status: 200, body: { errors: items.some(({ create }) => create.status > 201), items } };
    },
    { actions: [], mappings: {}, templates: {}, itemFaults: [], fieldLimit: 1000, ...settings },
  );

/** Like a real cluster, it refuses two templates of one priority if one's pattern takes in the other's. */
function answerTemplate({ method, url, body }, name, { templates }) {
  if (method === "PUT") {
    demand(!(name in templates && url.endsWith("?create=true")), "the template exists");
    const template = JSON.parse(body);
    const stemOf = ({ index_patterns }) => index_patterns?.[0].replace(/\*.*/, "");
    const overlaps = (other) =>
      stemOf(other).startsWith(stemOf(template)) || stemOf(template).startsWith(stemOf(other));
    const rivals = Object.entries(templates).filter(
      ([otherName, other]) => otherName !== name && other.priority === template.priority && overlaps(other),
    );
    demand(rivals.length === 0, "another template has that priority");
    templates[name] = template;
  }
  if (!(name in templates)) return { status: 404 };
  return { status: 200, body: { index_templates: [{ name, index_template: templates[name] }] } };
}

function indexDocument(action, document, server) {
  const text = JSON.stringify(document);
  const refuse = (status, type) => ({ status, error: { type, reason: `Preview of value: ${text}` } });
  const fault = server.itemFaults.shift();
  if (typeof fault === "object") return fault;
  if (fault) return refuse(fault, fault === 403 ? "security_exception" : "rejected_execution_exception");
  if (/[A-Z]/.test(action._index)) return refuse(400, "invalid_index_name_exception");
  const types = { ...server.mappings[action._index] };
  const isPoisoned = text.includes(POISON) && !action._index.startsWith("dead");
  if (isPoisoned || !document["@timestamp"] || !fits(document, "", types))
    return server.hasFailureStore
      ? { status: 201, failure_store: "used" }
      : refuse(400, "mapper_parsing_exception");
  if (Object.keys(types).length > server.fieldLimit) return refuse(400, "illegal_argument_exception");
  if (server.actions.some(({ _index, _id }) => _index === action._index && _id === action._id)) {
    return refuse(409, "version_conflict_engine_exception");
  }
  server.mappings[action._index] = types;
  server.actions.push(action);
  server.stored.push(document);
  return { status: 201 };
}

function fits(value, path, types) {
  if (Array.isArray(value)) return value.every((item) => fits(item, path, types));
  if (value === null) return true;
  types[path] ??= typeof value;
  if (typeof value !== "object") return types[path] === typeof value || types[path] === "string";
  const members = Object.entries(value);
  return (
    types[path] === "object" && members.every(([key, member]) => key && fits(member, `${path}.${key}`, types))
  );
}

/** The code that OpenTelemetry generates from its own `.proto` files. */
export const otlpDefinitions = () =>
  createRequire(import.meta.url)("@opentelemetry/otlp-transformer/build/src/generated/root.js").opentelemetry
    .proto.collector.logs.v1;

const recordsOf = (request) =>
  request.resourceLogs.flatMap(({ scopeLogs }) => scopeLogs.flatMap(({ logRecords }) => logRecords));

/** OTLP's JSON differs from protobuf's own in that ids are hexadecimal. */
function recodeIds(request, from, to) {
  for (const record of recordsOf(request)) {
    for (const id of ["traceId", "spanId"]) record[id] &&= Buffer.from(record[id], from).toString(to);
  }
  return request;
}

/** Empty lists are not sent in protobuf, so they are no difference. */
const canonical = (value) =>
  JSON.stringify(value, (_, member) => {
    if (Array.isArray(member)) return member.length === 0 ? undefined : member;
    return typeof member === "object"
      ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1)))
      : member;
  });

/** JSON must come through the definitions unchanged, so an unknown key or a wrong type is refused. */
function readExportRequest({ body }, isProtobuf) {
  const { ExportLogsServiceRequest: Request } = otlpDefinitions();
  const bytes = isProtobuf
    ? body
    : Request.encode(Request.fromObject(recodeIds(JSON.parse(body), "hex", "base64"))).finish();
  const message = Request.decode(bytes);
  demand(Request.verify(message) === null, "the message is invalid");
  demand(Request.encode(message).finish().length === bytes.length, "the message has unknown fields");
  const plain = recodeIds(
    Request.toObject(message, { longs: String, bytes: String, json: true }),
    "base64",
    "hex",
  );
  demand(isProtobuf || canonical(plain) === canonical(JSON.parse(body)), "the JSON is not OTLP's");
  return plain;
}

export const otlpServer = (settings) =>
  service(
    (request, server) => {
      if (request.method !== "POST" || request.url !== server.path) return { status: 404 };
      const isProtobuf = typeOf(request) === "application/x-protobuf";
      if (!isProtobuf && typeOf(request) !== "application/json") return { status: 415 };
      const exported = readExportRequest(request, isProtobuf);
      server.exports.push(exported);
      server.stored.push(...recordsOf(exported).filter((record) => !JSON.stringify(record).includes(POISON)));
      demand(!request.body.includes(POISON), "a bad record");
      const response = { partialSuccess: server.partialSuccess };
      const body = isProtobuf
        ? otlpDefinitions().ExportLogsServiceResponse.encode(response).finish()
        : response;
      return { status: 200, headers: { "content-type": typeOf(request) }, body };
    },
    { path: "/v1/logs", exports: [], ...settings },
  );

export const insightsServer = (settings) =>
  service(
    (request, server) => {
      if (request.method !== "POST" || request.url !== "/v2.1/track") return { status: 404 };
      if (typeOf(request) !== "application/json") return { status: 415 };
      const items = JSON.parse(request.body);
      const errors = items.flatMap((item, index) => {
        const error = server.itemFaults.shift() || (!isValidItem(item) && { statusCode: 400 });
        if (!error) server.stored.push(item);
        return error ? [{ index, message: JSON.stringify(item), ...error }] : [];
      });
      const itemsAccepted = items.length - errors.length;
      const isAllBad = itemsAccepted === 0 && errors.every(({ statusCode }) => statusCode === 400);
      const status = errors.length === 0 ? 200 : isAllBad ? 400 : 206;
      return { status, body: { itemsReceived: items.length, itemsAccepted, errors } };
    },
    { itemFaults: [], ...settings },
  );

function isValidItem(item) {
  const text = JSON.stringify(item);
  const { ver, properties, message, name, exceptions } = item.data.baseData;
  const required = { MessageData: message, EventData: name, ExceptionData: exceptions?.[0].message }[
    item.data.baseType
  ];
  return (
    item.iKey === KEY &&
    item.time.endsWith("Z") &&
    ver === 2 &&
    required?.trim() &&
    required.length <= 32_768 &&
    Buffer.byteLength(text) <= 64_000 &&
    !text.includes(POISON) &&
    Object.entries(properties).every(
      ([key, value]) => key && key.length <= 150 && typeof value === "string" && value.length <= 8192,
    )
  );
}

/** Takes a JSON array or JSON lines, at any path. */
export const jsonServer = (settings) =>
  service((request, server) => {
    const text = request.body.toString();
    const isArray = typeOf(request) === "application/json";
    if (!isArray && typeOf(request) !== "application/x-ndjson") return { status: 415 };
    demand(!text.includes(POISON), "a bad event");
    server.stored.push(
      ...(isArray
        ? JSON.parse(text)
        : text
            .trimEnd()
            .split("\n")
            .map((line) => JSON.parse(line))),
    );
    return { status: 200 };
  }, settings);

const HOUR = 3_600_000;

/** Datadog's intake for logs, version 2. It accepts an entry that is too old, and does not keep it. */
export const datadogServer = (settings) =>
  service(
    (request, server) => {
      if (request.method !== "POST" || request.url.split("?")[0] !== "/api/v2/logs") return { status: 404 };
      if (request.headers["dd-api-key"] !== KEY) return { status: 403 };
      demand(typeOf(request) === "application/json", "the body must be JSON");
      const entries = JSON.parse(request.body);
      demand(entries.length <= 1000, "too many entries");
      demand(
        entries.every(({ message }) => typeof message === "string"),
        "message is required",
      );
      const isKept = (entry) =>
        Date.now() - Date.parse(entry.timestamp) < 18 * HOUR &&
        Buffer.byteLength(JSON.stringify(entry)) <= 1_000_000;
      server.stored.push(...entries.filter(isKept));
      return { status: 202, body: {} };
    },
    { maxBytes: 5_000_000, ...settings },
  );

/** Splunk's HTTP Event Collector. It stores events up to the first bad one, which it names. */
export const splunkServer = (settings) =>
  service((request, server) => {
    if (request.method !== "POST" || request.url.split("?")[0] !== "/services/collector/event")
      return { status: 404 };
    if (request.headers.authorization !== `Splunk ${KEY}`) return { status: 403, body: { code: 4 } };
    for (const [index, line] of request.body.toString().trimEnd().split("\n").entries()) {
      const { time, event } = JSON.parse(line);
      const isInvalid = line.includes(POISON) || !(time < 1e10);
      const code = event === undefined ? 12 : event === "" ? 13 : isInvalid && 6;
      if (code) return { status: 400, body: { code, "invalid-event-number": index } };
      server.stored.push({ time, event });
    }
    return { status: 200, body: { text: "Success", code: 0 } };
  }, settings);

const bytesIn = (...texts) => Buffer.byteLength(texts.join(""));

/** Loki with its default limits. It stores the good entries of a request that it answers with 400. */
export const lokiServer = (settings) =>
  service((request, server) => {
    if (request.method !== "POST" || request.url !== "/loki/api/v1/push") return { status: 404 };
    demand(typeOf(request) === "application/json", "the body is not protobuf");
    let complaint = "";
    for (const { stream: labels, values } of JSON.parse(request.body).streams) {
      const good = hasValidLabels(labels) ? values.filter(isValidEntry) : [];
      if (good.length < values.length)
        complaint = `user '${KEY}', total ignored: ${values.length - good.length} out of ${values.length} for stream: {}`;
      for (const [time, line, metadata] of good) {
        const last = server.stored.findLast(
          (entry) => JSON.stringify(entry.labels) === JSON.stringify(labels),
        );
        if (last?.time !== time || last.line !== line) server.stored.push({ labels, time, line, metadata });
      }
    }
    return complaint ? { status: 400, body: complaint } : { status: 204 };
  }, settings);

function hasValidLabels(labels) {
  const pairs = Object.entries(labels);
  const isValid = ([name, value]) =>
    /^(?!__)[a-zA-Z_]\w{0,1023}$/.test(name) && typeof value === "string" && value && bytesIn(value) <= 2048;
  return pairs.length >= 1 && pairs.length <= 15 && pairs.every(isValid);
}

function isValidEntry([time, line, metadata = {}]) {
  const pairs = Object.entries(metadata);
  demand(typeof time === "string" && /^\d+$/.test(time), "the time must be text");
  demand(
    [line, ...pairs.flat()].every((text) => typeof text === "string"),
    "values must be text",
  );
  const age = Date.now() - Number(time.slice(0, -6));
  const isWithinLimits =
    bytesIn(line) <= 262_144 && pairs.length <= 128 && bytesIn(...pairs.flat()) <= 65_536;
  return isWithinLimits && age < 7 * 24 * HOUR && age > -HOUR / 6 && !line.includes(POISON);
}

export const insightsConnection = (url) => `InstrumentationKey=${KEY};IngestionEndpoint=${url}/`;

const otlpService = (protocol) => ({
  start: otlpServer,
  storesPartOfBadBatch: true,
  sink: (url, args) =>
    openTelemetrySink({
      endpoint: url,
      protocol,
      headers: { "X-Key": KEY },
      ignoreEnvironment: true,
      ...args,
    }),
  numberOf: (record) => Number(record.attributes.find(({ key }) => key === "N").value.intValue),
});

/** For each service: its stand-in, a sink with a credential, and the property `N` of a stored event. */
export const SERVICES = {
  Seq: {
    start: seqServer,
    sink: (url, args) => seqSink({ serverUrl: url, apiKey: KEY, ...args }),
    numberOf: (event) => event.N,
  },
  OpenSearch: {
    start: bulkServer,
    sink: (url, args) => openSearchSink({ nodeUris: url, apiKey: KEY, ...args }),
    numberOf: (document) => document.fields.N,
  },
  "OTLP as JSON": otlpService("HttpJson"),
  "OTLP as protobuf": otlpService("HttpProtobuf"),
  Http: {
    start: jsonServer,
    sink: (url, args) => httpSink({ requestUri: url, headers: { "X-Key": KEY }, ...args }),
    numberOf: (event) => event.Properties.N,
  },
  GrafanaLoki: {
    start: lokiServer,
    storesPartOfBadBatch: true,
    sink: (url, args) => grafanaLokiSink({ uri: url, tenant: KEY, ...args }),
    numberOf: ({ line }) => JSON.parse(line).N,
  },
  ApplicationInsights: {
    start: insightsServer,
    sink: (url, args) => applicationInsightsSink({ connectionString: insightsConnection(url), ...args }),
    numberOf: (item) => Number(item.data.baseData.properties.N),
  },
};
