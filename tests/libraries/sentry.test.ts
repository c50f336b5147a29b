import { createStackParser, createTransport, linkedErrorsIntegration, Scope } from "@sentry/core";
import { nodeStackLineParser, ServerRuntimeClient } from "@sentry/core/server";
import { expect, test } from "vitest";
import { parseLines } from "../support/logging.js";
import { recipe } from "./recipes.js";

const SECRETS = [/ada@/, /Sloe5/, /Rowan9/, /Fig3/, /Plum7/, /4111 1111/];

async function envelopeWith(beforeSend) {
  let sent = "";
  const send = async ({ body }) => {
    sent += body;
    return { statusCode: 200 };
  };
  const client = new ServerRuntimeClient({
    dsn: "http://public@127.0.0.1/1",
    stackParser: createStackParser(nodeStackLineParser()),
    integrations: [linkedErrorsIntegration()],
    transport: (options) => createTransport(options, send),
    beforeSend,
  });
  client.init();
  const scope = new Scope();
  scope.setClient(client);
  scope.setUser({ id: "7", email: "ada@example.com" }).setTag("card", "4111 1111 1111 1111");
  scope
    .setExtra("form", { password: "Sloe5wharf" })
    .addBreadcrumb({ message: "GET /in?access_token=Fig3quay" });
  scope.addEventProcessor((event) => ({
    ...event,
    request: { headers: { authorization: "Bearer Rowan9jetty" } },
  }));
  const id = scope.captureException(
    new TypeError("Refused Sloe5wharf", { cause: new Error("pwd=Plum7dock") }),
  );
  await client.close();
  return { id, sent };
}

test("Sentry gets a whole event, without the secrets that it would get otherwise", async () => {
  const plain = await envelopeWith(undefined);
  expect(SECRETS.filter((secret) => !secret.test(plain.sent))).toEqual([]);
  const { id, sent } = await envelopeWith((await recipe("sentry-options.ts")).beforeSend);
  expect(SECRETS.filter((secret) => secret.test(sent))).toEqual([]);
  const [, item, event] = parseLines(sent);
  expect([item.type, Object.keys(event)]).toEqual(["event", Object.keys(parseLines(plain.sent)[2])]);
  expect(event).toMatchObject({ event_id: id, user: { id: "7" } });
  expect(event.exception.values).toMatchObject([
    { type: "Error", value: "pwd=***MASKED***" },
    { type: "TypeError", value: "Refused ***MASKED***" },
  ]);
  expect(event.exception.values[1].stacktrace.frames.at(-1).filename).toContain("sentry.test.ts");
});
