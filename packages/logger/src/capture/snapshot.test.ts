import { once } from "node:events";
import { createServer, get } from "node:http";
import { PassThrough } from "node:stream";
import { runInNewContext } from "node:vm";
import {
  asScalar,
  byTransforming,
  toMaximumCollectionCount,
  toMaximumDepth,
  toMaximumStringLength,
} from "@hushlog/logger";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

function captured(value, hole = "{@V}", ...destructuring) {
  const { logger, parsed } = recordingLogger((configuration) => configuration.destructure(...destructuring));
  logger.information(hole, value);
  return parsed[0].V;
}

class Money {
  constructor(amount) {
    this.amount = amount;
  }
  toString() {
    return `${this.amount} EUR`;
  }
}

describe("JavaScript's values", () => {
  test.each([
    ["undefined", undefined, null],
    ["NaN", Number.NaN, "NaN"],
    ["a symbol", Symbol("s"), "Symbol(s)"],
    ["a function", function pay() {}, "[Function: pay]"],
    ["a Date", new Date(0), "1970-01-01T00:00:00.0000000Z"],
    ["an invalid Date", new Date(Number.NaN), "Invalid Date"],
    ["a URL", new URL("https://example.com/a?b=1"), "https://example.com/a?b=1"],
    ["a RegExp", /a+/g, "/a+/g"],
    ["a Map", new Map([[1, { a: 1 }]]), { 1: { a: 1 } }],
    ["a Set", new Set([1, "a"]), [1, "a"]],
    ["URLSearchParams", new URLSearchParams("a=1&b=2&a=3"), { a: ["1", "3"], b: "2" }],
    ["Headers", new Headers({ Accept: "*/*" }), { accept: "*/*" }],
    ["a Buffer", Buffer.from("key"), "[Buffer: 3 bytes]"],
    ["a typed array", new Float64Array(2), "[Float64Array: 16 bytes]"],
    ["a boxed string", Object("text"), "text"],
    ["toJSON", { hidden: 1, toJSON: () => ({ shown: 2 }) }, { shown: 2 }],
    ["a null-prototype object", Object.assign(Object.create(null), { a: 1 }), { a: 1 }],
    ["a class instance", new Money(5), { amount: 5, $type: "Money" }],
    ["a stream", new PassThrough(), { $type: "PassThrough" }],
    ["a promise", Promise.resolve(1), { $type: "Promise" }],
  ])("%s is captured", (_name, value, expected) => {
    expect(captured(value)).toEqual(expected);
  });

  test("a bigint keeps every digit", () => {
    const { logger, lines } = recordingLogger();
    logger.information("{V}", 2n ** 70n);
    expect(lines[0]).toContain('"V":1180591620717411303424}');
  });

  test("a key named __proto__ stays a key", () => {
    const { logger, events, lines } = recordingLogger();
    logger.information("{@V}", JSON.parse('{"__proto__":{"admin":true}}'));
    expect(lines[0]).toContain('"V":{"__proto__":{"admin":true}}');
    expect(events[0].properties.V.admin).toBeUndefined();
  });

  test("values of another realm are known for what they are", () => {
    const value = runInNewContext('({ d: new Date(0), m: new Map([["k", [1]]]), e: new TypeError("bad") })');
    expect(captured(value)).toEqual({
      d: "1970-01-01T00:00:00.0000000Z",
      m: { k: [1] },
      e: { message: "bad", stack: expect.stringContaining("TypeError: bad"), $type: "TypeError" },
    });
  });

  test("a getter that throws costs one member", () => {
    const value = {
      get broken() {
        throw new Error("no");
      },
      fine: 1,
    };
    expect(captured(value)).toEqual({ broken: "[Unreadable]", fine: 1 });
  });

  test("an HTTP exchange is summarised, without its socket and its pool", async () => {
    const server = createServer((_request, response) => response.end()).listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    const request = get({ host: "127.0.0.1", port: server.address().port, path: "/pay", agent: false });
    const [response] = await once(request, "response");
    expect(captured({ request, response: response.resume(), agent: request.agent })).toEqual({
      request: { method: "GET", host: "127.0.0.1", path: "/pay", $type: "ClientRequest" },
      response: { statusCode: 200, $type: "IncomingMessage" },
      agent: { $type: "Agent" },
    });
  });
});

describe("operators", () => {
  test("without @, a class's own toString is used and a plain object is a structure", () => {
    expect(captured(new Money(5), "{V}")).toBe("5 EUR");
    expect(captured({ a: 1 }, "{V}")).toEqual({ a: 1 });
  });

  test("$ makes text of anything", () => {
    expect([1.5, new Money(5), { a: [1] }].map((value) => captured(value, "{$V}"))).toEqual([
      "1.5",
      "5 EUR",
      '{"a":[1]}',
    ]);
  });

  test("$ uses an object literal's own toString", () => {
    expect(captured({ toString: () => "own" }, "{$V}")).toBe("own");
  });

  test("a policy replaces instances of its class", () => {
    const policy = byTransforming(Money, (money) => ({ cents: money.amount * 100 }));
    expect(captured([new Money(5)], "{@V}", policy)).toEqual([{ cents: 500 }]);
    expect(captured(new Money(5), "{@V}", asScalar(Money))).toBe("5 EUR");
  });

  test("a policy that throws or returns nothing does not show the object", () => {
    const failing = byTransforming(Money, () => JSON.parse("{"));
    const empty = byTransforming(Money, () => undefined);
    expect([captured(new Money(5), "{@V}", failing), captured(new Money(5), "{@V}", empty)]).toEqual([
      "[Unreadable]",
      null,
    ]);
  });
});

describe("limits", () => {
  test("a cycle ends, and a repeated object is not one", () => {
    const shared = { n: 1 };
    const value = { a: shared, b: shared };
    value.self = [value];
    expect(captured(value)).toEqual({ a: { n: 1 }, b: { n: 1 }, self: ["[Circular]"] });
  });

  test("depth, length and count can be lowered", () => {
    expect(captured({ a: { b: 1 } }, "{@V}", toMaximumDepth(2))).toEqual({ a: { b: null } });
    expect(captured("abcdef", "{@V}", toMaximumStringLength(4))).toBe("abc…");
    expect(captured("ab😀cd", "{@V}", toMaximumStringLength(4))).toBe("ab…");
    expect(captured(new Set([1, 2, 3]), "{@V}", toMaximumCollectionCount(2))).toEqual([1, 2]);
  });

  test("strings and collections are bounded by default", () => {
    expect(captured("x".repeat(300_000), "{V}")).toHaveLength(256 * 1024);
    expect(captured(new Array(2 ** 31))).toHaveLength(10_000);
  });

  test("a small graph that unfolds to billions of values stops at the event's budget", () => {
    let value = "leaf";
    for (let depth = 0; depth < 9; depth++) value = new Array(50).fill(value);
    const text = JSON.stringify(captured(value));
    expect(text).toContain("[Truncated]");
    expect(text.length).toBeLessThan(8 * 1024 * 1024);
  });

  test("a limit that makes no sense is refused at once", () => {
    expect(() => toMaximumStringLength(1)).toThrow(/at least 2/);
  });
});

test("an event keeps what the object held at the call", () => {
  const { logger, events } = recordingLogger();
  const order = { items: [1] };
  logger.information("{@Order}", order);
  order.items.push(2);
  events[0].properties.Order.items.push(3);
  expect(events[0].properties).toEqual({ Order: { items: [1] } });
});

test("JSON data is written back as it was", () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 5, stringUnit: "grapheme" }), (json) => {
      expect(captured(JSON.parse(json))).toEqual(JSON.parse(json));
    }),
  );
});

test("no arguments make a call throw or lose its event", () => {
  const { proxy: revoked, revoke } = Proxy.revocable({}, {});
  revoke();
  const fail = () => JSON.parse("{");
  const hostile = [
    revoked,
    new Proxy({}, { ownKeys: fail }),
    new Proxy({}, { get: fail, has: fail }),
    new Proxy(new Money(1), { has: fail }),
    new Proxy(new Error("e"), { get: fail, ownKeys: fail }),
    Object.assign(new Error("e"), { errors: revoked, cause: revoked }),
    Object.create(Map.prototype),
    Object.create(Date.prototype),
    { toJSON: fail },
    Object.assign(new Money(1), { toString: fail }),
  ];
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withDate: true,
    maxDepth: 2,
  });
  const argument = fc.oneof(
    fc.nat(hostile.length - 1).map((index) => () => hostile[index]),
    fc.oneof(fc.constantFrom("{A} {@B} {$C}", "{1} {0}", "plain"), anything).map((value) => () => value),
  );
  fc.assert(
    fc.property(fc.array(argument, { maxLength: 5 }), (makers) => {
      const { logger, parsed } = recordingLogger();
      const call = makers.map((make) => make());
      logger.forContext(...call.slice(0, 2)).error(...call);
      expect(parsed).toHaveLength(1);
    }),
    { numRuns: 1000 },
  );
});
