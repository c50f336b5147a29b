import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { SendMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
import { Kafka } from "kafkajs";
import { expect, onTestFinished, test, vi } from "vitest";
import { loopbackServer } from "../support/servers.js";
import { maskedLogger, recipe } from "./recipes.js";

test("the AWS SDK takes the logger as it is, and its calls and failures are masked", async () => {
  const { logger, lines, parsed } = maskedLogger();
  const MessageBody = JSON.stringify({ order: 7, password: "Sloe5wharf" });
  const MD5OfMessageBody = createHash("md5").update(MessageBody).digest("hex");
  const server = await loopbackServer(() => ({ status: 200, body: { MessageId: "m-1", MD5OfMessageBody } }));
  // Its notice is about later versions than the one in the lockfile, which runs on Node 20.
  vi.stubEnv("AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED", "true");
  const client = new SQSClient({
    endpoint: server.url,
    region: "eu-west-1",
    defaultsMode: "standard",
    credentials: { accessKeyId: "made-up", secretAccessKey: "Rowan9jetty" },
    maxAttempts: 1,
    logger: logger.forContext("aws"),
  });
  onTestFinished(() => client.destroy());
  const send = () => client.send(new SendMessageCommand({ QueueUrl: `${server.url}/1/orders`, MessageBody }));
  await send();
  server.faults.push({
    status: 400,
    body: { __type: "QueueDoesNotExist", message: "None for ada@example.com" },
  });
  await expect(send()).rejects.toThrow("None for ada@example.com");
  expect(parsed.filter((event) => event.commandName === "SendMessageCommand")).toMatchObject([
    {
      SourceContext: "aws",
      input: { MessageBody: '{"order":7,"password":"***MASKED***"}' },
      output: { MessageId: "m-1" },
    },
    { "@l": "Error", "@x": expect.stringContaining("QueueDoesNotExist: None for ***MASKED***") },
  ]);
  expect(lines.join("")).not.toMatch(/Sloe5|Rowan9|ada@/);
});

const int = (bytes, value) => Buffer.from(value.toString(16).padStart(2 * bytes, "0"), "hex");
const string = (text) => Buffer.concat([int(2, text.length), Buffer.from(text)]);
const [HANDSHAKE, VERSIONS, AUTHENTICATE] = [17, 18, 36];

/** A broker that knows enough of the protocol to refuse a login, and quotes it as it does so. */
async function refusingBroker() {
  const version = (key, most) => [int(2, key), int(2, 0), int(2, most)];
  const replies = {
    [VERSIONS]: [int(2, 0), int(4, 2), ...version(HANDSHAKE, 1), ...version(AUTHENTICATE, 0), int(4, 0)],
    [HANDSHAKE]: [int(2, 0), int(4, 1), string("PLAIN")],
    [AUTHENTICATE]: [int(2, 58), string("Refused {user} ada@example.com, password=Sloe5wharf"), int(4, 0)],
  };
  const server = createServer((socket) =>
    socket
      .on("error", () => {})
      .on("data", (request) => {
        const reply = Buffer.concat([request.subarray(8, 12), ...replies[request.readInt16BE(4)]]);
        socket.write(Buffer.concat([int(4, reply.length), reply]));
      }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

test("kafkajs logs at its levels, with its fields and without a secret", async () => {
  const { logger, lines, parsed } = maskedLogger();
  const { kafkaOptions } = await recipe("kafka-options.ts");
  const broker = await refusingBroker();
  const sasl = { mechanism: "plain", username: "ada@example.com", password: "Sloe5wharf" };
  const admin = new Kafka({
    brokers: [broker],
    sasl,
    retry: { retries: 0 },
    ...kafkaOptions(logger),
  }).admin();
  await expect(admin.connect()).rejects.toThrow("Sloe5wharf");
  await admin.disconnect();
  expect(parsed[0]).toMatchObject({
    "@l": "Debug",
    SourceContext: "kafkajs.Connection",
    Text: "Connecting",
    broker,
  });
  expect(parsed.filter((event) => event["@l"] === "Error").map(({ Text }) => Text)).toContainEqual(
    expect.stringContaining("Refused {user} ***MASKED***, password=***MASKED***"),
  );
  expect(lines.join("")).not.toMatch(/Sloe5|ada@/);
});
