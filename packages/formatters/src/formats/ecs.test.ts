import { ecsFormat } from "@elastic/ecs-pino-format";
import { EcsFormatter } from "@hushlog/formatters";
import pino from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { eventAt, eventOf } from "../../../../tests/support/events.js";

function elasticDocument(level, ...call) {
  const lines = [];
  const service = { serviceName: "shop", serviceVersion: "1.2", serviceEnvironment: "test" };
  const options = ecsFormat({ ...service, convertReqRes: true, apmIntegration: false });
  pino({ ...options, level: "trace" }, { write: (line) => lines.push(line) })[level](...call);
  return JSON.parse(lines[0]);
}

const formatter = new EcsFormatter({ service: "shop", version: "1.2", environment: "test" });
const documentOf = (event) => JSON.parse(formatter.format(event));

test.each([
  ...["trace", "debug", "info", "warn", "fatal"].map((level) => [level, ["Started"]]),
  ["info", [{ orderId: 7, at: new Date(5), user: { id: "1" }, event: { action: "pay" } }, "Paid"]],
  ["error", [{ err: new TypeError("no"), orderId: 7 }, "Failed"]],
  ["error", [new RangeError("alone")]],
])("%s %j gives the document of Elastic's pino formatter", (level, call) => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  expect(documentOf(eventAt(level, ...call))).toEqual(elasticDocument(level, ...call));
});

test("a request's fields are among those that Elastic's formatter writes", () => {
  const headers = { host: "shop", "user-agent": "curl" };
  const req = { httpVersion: "1.1", method: "GET", url: "/a?b=1", id: "r1", ip: "10.0.0.1", headers };
  const theirs = elasticDocument("info", { req, res: { statusCode: 404, getHeaders: () => ({}) } }, "Done");
  const fields = {
    RequestMethod: "GET",
    RequestPath: "/a?b=1",
    StatusCode: 404,
    Elapsed: 2,
    RequestId: "r1",
  };
  const ours = documentOf(eventOf({ ...fields, ClientIp: "10.0.0.1", UserAgent: "curl" }, "Done"));
  const { http, url, client, user_agent } = ours;
  expect(theirs).toMatchObject({ http, url, client, user_agent });
  expect(ours).toMatchObject({
    http: { response: { status_code: 404 } },
    url: { query: "b=1" },
    "event.duration": 2e6,
  });
});

test("time, level and message come first, and the source is the logger", () => {
  const document = documentOf(eventOf({ SourceContext: "db" }, "Hi"));
  expect(Object.keys(document).slice(0, 3)).toEqual(["@timestamp", "log.level", "message"]);
  expect(document["log.logger"]).toBe("db");
});

test.each([
  ["user", "ada"],
  ["url", "https://example.com"],
  ["error", "text"],
  ["log", { level: "fatal" }],
  ["message.kind", "x"],
  ["_id", "1"],
])("a property %s that the index would refuse or misread is moved aside", (name, value) => {
  const document = documentOf(eventOf({ [name]: value }, "Hi"));
  expect([document[name], document[`fields.${name}`]]).toEqual([undefined, value]);
});
