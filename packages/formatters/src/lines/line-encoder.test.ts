import { plugin } from "@hushlog/formatters";
import { withSensitiveDataMasking } from "@hushlog/masking";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { anyCall, anyValue, eventOf } from "../../../../tests/support/events.js";
import { recordingLogger } from "../../../../tests/support/logging.js";

const create = (name, args = {}) => plugin.formatters[name].create(args);
const ALL = Object.keys(plugin.formatters);
const JSON_FORMATS = ALL.filter((name) => name !== "Pretty" && name !== "Logfmt");
const countOf = (text, part) => text.split(part).length - 1;

function maskedEvent(...call) {
  const { logger, events } = recordingLogger((configuration) =>
    configuration.enrich(withSensitiveDataMasking()),
  );
  logger.error(...call);
  return events[0];
}

/** The keys of a JSON object, repeated ones too. */
function topKeys(line) {
  const keys = [];
  let depth = 0;
  for (const [token, text] of line.matchAll(/("(?:[^"\\]|\\.)*"):?|[{}[\]]/g)) {
    if (text === undefined) depth += "{[".includes(token) ? 1 : -1;
    else if (depth === 1 && token.endsWith(":")) keys.push(JSON.parse(text));
  }
  return keys;
}

describe.each(ALL)("%s", (name) => {
  const formatter = create(name);

  test.each(["err", "error"])("writes an error once that is also the property %s, masked", (key) => {
    const error = Object.assign(new Error("no card 4111 1111 1111 1111", { cause: "the-cause" }), {
      code: "E_MINE",
    });
    error.stack = `Error: ${error.message}\n    at theFrame (/srv/app.js:1:1)`;
    const line = formatter.format(maskedEvent({ before: 1, [key]: error, after: 2 }, "Failed"));
    for (const part of ["theFrame", "the-cause", "E_MINE", "before", "after"])
      expect(countOf(line, part), part).toBe(1);
    expect(line).not.toContain("4111");
  });

  test("keeps an err that is another error", () => {
    const line = formatter.format(
      eventOf(new Error("first one"), "Failed", { err: new Error("second one") }),
    );
    expect(line).toContain("first one");
    expect(line).toContain("second one");
  });

  test.each(["msg", "message"])("does not repeat a %s that is the message", (key) => {
    const line = formatter.format(eventOf({ [key]: "the-text", id: 7 }));
    expect(countOf(line, "the-text")).toBe(countOf(formatter.format(eventOf("the-text")), "the-text"));
  });
});

describe.each(JSON_FORMATS)("%s", (name) => {
  const formatter = create(name, { inlineFields: true });

  test("writes any call as one line of JSON", () => {
    fc.assert(
      fc.property(anyCall, (call) => {
        const line = formatter.format(eventOf(...call));
        expect(line.indexOf("\n")).toBe(line.length - 1);
        expect(Object.keys(JSON.parse(line))).toEqual(expect.arrayContaining(topKeys(line)));
      }),
    );
  });

  test("lets no property take over one of its members, and loses none", () => {
    const request = {
      RequestMethod: "GET",
      RequestPath: "/",
      StatusCode: 200,
      Elapsed: 1,
      SourceContext: "web",
    };
    const trace = { traceId: "ab".repeat(16), spanId: "cd".repeat(8) };
    const error = new Error("no");
    const timestamp = new Date(0);
    const lineWith = (fields) =>
      formatter.format({
        ...eventOf(error, { ...request, ...fields }, "Done").toJSON(),
        ...trace,
        timestamp,
      });
    const { labels, metadata, ...own } = JSON.parse(lineWith({}));
    const names = Object.keys(own).filter((key) => !(key in request));
    const anyName = fc.constantFrom(...names, ...names.map((key) => `fields.${key}`));
    fc.assert(
      fc.property(fc.uniqueArray(anyName, { maxLength: 8 }), (keys) => {
        const line = lineWith(Object.fromEntries(keys.map((key, index) => [key, `mine-${index}!`])));
        expect(JSON.parse(line)).toMatchObject(own);
        expect(topKeys(line)).toEqual([...new Set(topKeys(line))]);
        for (const index of keys.keys()) expect(countOf(line, `mine-${index}!`)).toBe(1);
      }),
    );
  });
});

describe("a line over its limit", () => {
  test.each(["Gcp", "Aws", "Datadog"])("is cut by %s to 250,000 bytes, and keeps what is short", (name) => {
    const fields = {
      id: 7,
      body: "é".repeat(200_000),
      rows: Array(3000).fill({ note: "x".repeat(50) }),
      last: true,
    };
    const line = create(name).format(eventOf(new Error("no"), fields, "Got {body}"));
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(250_000);
    expect(JSON.parse(line)).toMatchObject({
      message: expect.stringMatching(/^Got é+…$/),
      body: expect.stringMatching(/^é{10000,}…$/),
      rows: expect.stringMatching(/^\[\{"note":"x/),
      id: 7,
      last: true,
      truncatedFromBytes: expect.any(Number),
    });
    expect(line).toContain("Error: no");
  });

  test.each(["Json", "Gcp", "Aws", "Datadog", "Ecs", "Logfmt"])("always fits in %s", (name) => {
    const formatter = create(name, { maximumBytes: 2048 });
    const long = fc
      .tuple(fc.constantFrom("a", "\0", "🚚", "\n"), fc.nat(3000))
      .map(([text, count]) => text.repeat(count));
    fc.assert(
      fc.property(fc.dictionary(long, fc.oneof(long, anyValue)), long, fc.nat(400), (fields, text, count) => {
        const many = Object.fromEntries(Array.from({ length: count }, (_, index) => [`key${index}`, index]));
        const error = Object.assign(new Error(text), { name: text });
        const line = formatter.format(eventOf(error, { ...fields, ...many }, "{A} {A}", text));
        expect(Buffer.byteLength(line)).toBeLessThanOrEqual(2048);
      }),
      { numRuns: 30 },
    );
  });

  test("a limit that no line could meet is refused", () => {
    expect(() => create("Gcp", { maximumBytes: 100 })).toThrow(
      "maximumBytes must be a number of at least 2048",
    );
  });
});
