import { withClientIp, withCorrelationId, withRequestHeader } from "@hushlog/http";
import { expect, test } from "vitest";
import { startService } from "../../../../tests/http/services.js";

async function completionWith(enrichers, headers = {}) {
  const { send, completions } = await startService("node:http", { enrichers });
  await send("/", { "x-request-id": "r1", ...headers });
  return (await completions())[0];
}

test("outside a request they add nothing", async () => {
  const enrichers = [
    withClientIp(),
    withCorrelationId({ addValueIfHeaderAbsence: true }),
    withRequestHeader("Host"),
  ];
  const { logger, events } = await startService("node:http", { enrichers });
  logger.information("Idle");
  expect(events[0].properties).toEqual({});
});

test.each([
  ["198.51.100.9, 192.0.2.1", "192.0.2.1"],
  ["192.0.2.1:4711", "192.0.2.1"],
  ["[2001:db8::1]:4711", "2001:db8::1"],
  ["::ffff:192.0.2.1", "192.0.2.1"],
  ["somewhere", "127.0.0.1"],
])("a proxy's header of %s gives the address %s", async (forwarded, ClientIp) => {
  const enricher = withClientIp({ headerName: "X-Forwarded-For" });
  expect(await completionWith([enricher], { "x-forwarded-for": forwarded })).toMatchObject({ ClientIp });
});

test("an address of the unwanted version is left out", async () => {
  const event = await completionWith([
    withClientIp({ ipVersionPreference: "Ipv6Only" }),
    withClientIp({ ipVersionPreference: "Ipv4Only", ipAddressPropertyName: "client.address" }),
  ]);
  expect([event.ClientIp, event["client.address"]]).toEqual([undefined, "127.0.0.1"]);
});

test.each([
  [{}, "c-1", "c-1"],
  [{}, "c 1", null],
  [{ maxLength: 2 }, "c-1", null],
  [{ headerName: "other" }, "c-1", null],
  [{ addValueIfHeaderAbsence: true }, "", "r1"],
])("with %j, the correlation id %j is logged as %j", async (options, sent, CorrelationId) => {
  const event = await completionWith([withCorrelationId(options)], { "x-correlation-id": sent });
  expect(event).toMatchObject({ CorrelationId });
});

test("a header is named without its dashes, cut when long, and null when absent", async () => {
  const enrichers = [
    withRequestHeader("User-Agent"),
    withRequestHeader("constructor", "Missing"),
    withRequestHeader({ headerName: "user-agent", propertyName: "Short", maxLength: 4 }),
  ];
  expect(await completionWith(enrichers, { "user-agent": "probe/1" })).toMatchObject({
    UserAgent: "probe/1",
    Missing: null,
    Short: "pro…",
  });
  expect(() => withRequestHeader()).toThrow("headerName must be the name of an HTTP header");
});
