import { withClientIp, withCorrelationId, withRequestHeader } from "@hushlog/http";
import fc from "fast-check";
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

test.each([
  ["for=192.0.2.60;proto=https", "192.0.2.60"],
  ['proto=http;FOR="192.0.2.60:_hidden";by=203.0.113.43', "192.0.2.60"],
  ['for=198.51.100.9, for="[2001:db8:cafe::17]:4711"', "2001:db8:cafe::17"],
  [["for=198.51.100.9", "for=192.0.2.60"], "192.0.2.60"],
  ['for=192.0.2.60;host="a\\",for=198.51.100.9;"', "192.0.2.60"],
  ["for=192.0.2.60 , ,", "192.0.2.60"],
  ["for=198.51.100.9, proto=https", "127.0.0.1"],
  ["for=198.51.100.9, for=unknown", "127.0.0.1"],
  ["for=_gazonk", "127.0.0.1"],
])("Forwarded: %s gives the address %s", async (forwarded, ClientIp) => {
  const enricher = withClientIp({ headerName: "Forwarded" });
  expect(await completionWith([enricher], { forwarded })).toMatchObject({ ClientIp });
});

test("nothing that a client puts in Forwarded changes what the proxy appends", async () => {
  const enrichers = [withClientIp({ headerName: "Forwarded" })];
  const { send, completions } = await startService("node:http", { enrichers });
  const pieces = fc.constantFrom('"', "\\", ",", ";", "=", " ", "for=", "198.51.100.9");
  const sent = fc.sample(fc.string({ unit: pieces }), 100);
  for (const text of sent) await send("/", { forwarded: `${text}, for="192.0.2.60";host="a,b"` });
  expect(new Set((await completions(100)).map(({ ClientIp }) => ClientIp))).toEqual(new Set(["192.0.2.60"]));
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
