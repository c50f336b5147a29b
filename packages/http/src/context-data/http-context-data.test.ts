import { httpContextData, withHttpContextData } from "@hushlog/http";
import fc from "fast-check";
import { expect, test } from "vitest";
import { startService } from "../../../../tests/http/services.js";

const HEADERS = {
  host: "shop:8080",
  accept: "text/html",
  "content-type": "application/x-www-form-urlencoded",
  cookie: "AUTH=one; theme=dark; nameless",
  authorization: `Basic ${btoa("name:word")}`,
};

async function loggedWith(options, log = (logger) => logger.error("Failed")) {
  const { send, events } = await startService("node:http", {
    enrichers: [withHttpContextData(options)],
    handle({ request, body, logger }) {
      request.body = body;
      log(logger);
    },
  });
  await send("/pay?tag=a&tag=b&code=two", HEADERS, "Pwd=three&user[pin]=four&amount=5");
  return events[0].properties;
}

const filteredBy = async (filterSettings) => (await loggedWith({ filterSettings })).HttpContext;

test("an Error event gets the query, form, cookies, headers and server variables", async () => {
  const { HttpContext } = await loggedWith();
  expect(HttpContext).toMatchObject({
    HTTPMethod: "POST",
    Url: "/pay",
    Host: "shop:8080",
    IPAddress: "127.0.0.1",
    QueryString: { tag: ["a", "b"], code: "two" },
    Form: { Pwd: "three", "user[pin]": "four", amount: "5" },
    RequestHeaders: { accept: "text/html", authorization: "***" },
    ServerVariables: {
      REQUEST_METHOD: "POST",
      QUERY_STRING: { tag: ["a", "b"], code: "two" },
      SERVER_NAME: "shop",
      SERVER_PROTOCOL: "HTTP/1.1",
      REMOTE_ADDR: "127.0.0.1",
      HTTPS: "off",
      HTTP_ACCEPT: "text/html",
      AUTH_TYPE: "Basic",
      AUTH_PASSWORD: "***",
      ALL_RAW: expect.stringContaining("accept: text/html"),
    },
  });
  expect(HttpContext.Cookies).toEqual({ AUTH: "one", theme: "dark" });
  expect(JSON.stringify(HttpContext)).not.toContain(btoa("name:word"));
});

test("events below the minimum level are left alone", async () => {
  const warn = (logger) => logger.warning("Odd");
  expect(await loggedWith({}, warn)).not.toHaveProperty("HttpContext");
  expect(await loggedWith({ minimumLogLevel: "Warning" }, warn)).toHaveProperty("HttpContext");
});

test("a filter replaces or drops an item in any letter case, and its value shows nowhere else", async () => {
  const data = await filteredBy({
    queryFilters: [{ name: "CODE", replaceWith: "" }],
    formFilters: [{ name: "pwd", replaceWith: "not kept" }, { name: "pin" }],
    cookieFilters: [{ name: "auth", replaceWith: "" }],
    headerFilters: [{ name: "Accept", replaceWith: "***" }],
    serverVarFilters: [{ name: "ALL_HTTP", replaceWith: "***" }],
  });
  expect([data.QueryString, data.Form, data.Cookies]).toEqual([
    { tag: ["a", "b"] },
    { Pwd: "not kept", amount: "5" },
    { theme: "dark" },
  ]);
  expect([data.RequestHeaders.accept, data.ServerVariables.ALL_HTTP]).toEqual(["***", "***"]);
  expect(JSON.stringify(data)).not.toMatch(/\b(one|two|three|four)\b|text\/html/);
});

test("an empty name drops the whole collection, wherever it stands", async () => {
  const all = [
    { name: "accept", replaceWith: "***" },
    { name: "", replaceWith: "" },
  ];
  const data = await filteredBy({ headerFilters: all, cookieFilters: [{ name: "", nameIsRegex: true }] });
  expect([data.RequestHeaders, data.Cookies]).toEqual([{}, {}]);
  expect(Object.keys(data.ServerVariables).filter((name) => /^(HTTP|AUTH)_/.test(name))).toEqual([]);
});

test("a name may be a regular expression", async () => {
  const data = await filteredBy({
    serverVarFilters: [{ name: "AUTH_U.*", replaceWith: "", nameIsRegex: true }],
    cookieFilters: [{ name: /th/gi, replaceWith: "#" }],
    queryFilters: [{ name: "t.*", replaceWith: "#" }],
  });
  expect(Object.keys(data.ServerVariables).filter((name) => name.startsWith("AUTH"))).toEqual([
    "AUTH_TYPE",
    "AUTH_PASSWORD",
  ]);
  expect([data.Cookies, data.QueryString.tag]).toEqual([{ AUTH: "#", theme: "#" }, ["a", "b"]]);
});

test("an error brings its matching data and the full stack trace", async () => {
  const cause = Object.assign(new Error("inner"), { RedisHost: "cache", RedisKey: "hidden by outer" });
  const error = Object.assign(new TypeError("outer", { cause }), { data: { RedisKey: "k", Other: 1 } });
  const filterSettings = { appendFullStackTrace: true, dataIncludePattern: "^Redis" };
  const { HttpContext } = await loggedWith({ filterSettings }, function loggingPlace(logger) {
    logger.error(error, "Failed");
  });
  expect(HttpContext.CustomData).toEqual({ RedisKey: "k", RedisHost: "cache" });
  expect(HttpContext).toMatchObject({ ExceptionType: "TypeError", ExceptionMessage: "outer" });
  expect(HttpContext.ExceptionDetail).toMatch(/^TypeError: outer.*Error: inner.*Full Trace:.*loggingPlace/s);
});

test("the snapshot can be logged directly, and there is none outside a request", async () => {
  const { Data } = await loggedWith({}, (logger) =>
    logger.information("Now {@Data}", httpContextData({ error: new Error("why") })),
  );
  expect(Data).toMatchObject({ Url: "/pay", Form: { amount: "5" }, ExceptionMessage: "why" });
  expect(httpContextData()).toBeUndefined();
});

test.each([
  [{ formFilter: [] }, '"formFilter" is not a key of filterSettings'],
  [{ formFilters: [{ Name: "a" }] }, '"Name" is not a key of formFilters[0]'],
  [{ formFilters: [{ name: null }] }, "formFilters[0].name must be a string"],
  [
    { cookieFilters: [{ name: "(", nameIsRegex: true }] },
    "cookieFilters[0].name is not a regular expression",
  ],
])("refuses %j", (filterSettings, message) => {
  expect(() => withHttpContextData({ filterSettings })).toThrow(message);
});

test("whatever surrounds a filtered item, its value is gone and no key reaches a prototype", () => {
  const noise = fc.oneof(fc.string(), fc.constantFrom("__proto__=x", "%", "constructor[a]=1"));
  const drop = [{ name: "pin" }];
  const filterSettings = { queryFilters: drop, formFilters: drop, cookieFilters: drop };
  fc.assert(
    fc.property(noise, noise, (before, after) => {
      const pairs = `${before}&PIN=classified&${after}`;
      const headers = { ...HEADERS, cookie: `${before}; pin=classified;${after}` };
      const data = httpContextData({ request: { url: `/?${pairs}`, headers, body: pairs }, filterSettings });
      expect(JSON.stringify(data)).not.toContain("classified");
      expect(Object.getPrototypeOf(data.QueryString)).toBe(Object.prototype);
    }),
  );
});
