import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";
import { fromLogContext, LogContext, withProperty } from "@hushlog/logger";
import {
  createMasker,
  maskingCounts,
  pushSecret,
  registerSecret,
  withSensitiveDataMasking,
} from "@hushlog/masking";
import fc from "fast-check";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

const MASK = "***MASKED***";
const SECRET = "Quince7harbour42";
const ODD = `p@ss "w/ö'rd"+\\{9}&😀`;

const masking = (options) =>
  recordingLogger((c) => c.enrich(fromLogContext(), withSensitiveDataMasking(options)));
const base64 = (text, alphabet = "base64") => Buffer.from(text).toString(alphabet);

function register(value) {
  const scope = registerSecret(value);
  onTestFinished(() => scope.dispose());
  return scope;
}

afterEach(() => vi.unstubAllEnvs());

describe("the environment", () => {
  test.each([
    ["DB_PASSWORD", SECRET, SECRET],
    ["AMQP_URL", `amqp://worker:${SECRET}@mq/jobs`, SECRET],
    ["DATABASE_URL", "postgres://app:Qu%40nce%2F7harbour@db/shop", "Qu@nce/7harbour"],
    ["ConnectionStrings__Shop", `Server=db;Password=${SECRET};Encrypt=true`, SECRET],
    ["PARTNER_AUTHORIZATION", `Basic ${base64(`shop:${SECRET}`)}`, SECRET],
    ["SEARCH_TOKEN", `${SECRET}\n`, SECRET],
    ["SERVICE_API_KEY", "0f8c2a52-6d0e-4b57-9a43-5b1f7d9e2c11", "0f8c2a52-6d0e-4b57-9a43-5b1f7d9e2c11"],
  ])("what %s holds is hidden without its name", (name, value, secret) => {
    vi.stubEnv(name, value);
    expect(createMasker().maskObject([secret, `got ${secret}.`])).toEqual([MASK, `got ${MASK}.`]);
  });

  test.each([
    ["DB_PASSWORD", "postgres"],
    ["APP_SECRET", "development"],
    ["APP_SECRET", "[REDACTED]"],
    ["DB_PASSWORD", "abc123"],
    ["BUILD_ID", SECRET],
    ["GOOGLE_APPLICATION_CREDENTIALS", "/etc/shop/key.json"],
  ])("%s=%s is not learnt", (name, value) => {
    vi.stubEnv(name, value);
    expect(createMasker().maskText(`got ${value}`)).toBe(`got ${value}`);
  });

  test("the operator works alone, and is off when it is not listed", () => {
    vi.stubEnv("DB_PASSWORD", SECRET);
    const maskWith = (...operators) => createMasker({ operators }).maskText(`a@example.com ${SECRET}`);
    expect(maskWith("KnownSecrets")).toBe(`a@example.com ${MASK}`);
    expect(maskWith({ name: "KnownSecrets", maskValue: "#" })).toBe("a@example.com #");
    expect(maskWith("SecretKeys")).toBe(`a@example.com ${SECRET}`);
  });
});

describe.each([
  ["registerSecret", registerSecret],
  ["pushSecret", pushSecret],
])("%s", (_name, know) => {
  test.each([
    ["as it is", (text) => text],
    ["URL-encoded", encodeURIComponent],
    ["URL-encoded twice", (text) => encodeURIComponent(encodeURIComponent(text))],
    ["in a form", (text) => new URLSearchParams({ "": text }).toString().slice(1)],
    ["JSON-escaped", (text) => JSON.stringify(text).slice(1, -1)],
    ["JSON-escaped twice", (text) => JSON.stringify(JSON.stringify(text)).slice(3, -3)],
    ["in XML", (text) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;")],
    ["in SQL", (text) => text.replaceAll("'", "''")],
  ])("hides a value %s", (_how, write) => {
    const masker = createMasker();
    const text = `before ${write(ODD)} after`;
    const earlier = masker.maskText(text);
    using _ = know(ODD);
    expect(earlier).not.toBe(`before ${MASK} after`);
    expect(masker.maskText(text)).toBe(`before ${MASK} after`);
  });

  test("hides any value, at any place in text and in base64 of either alphabet", () => {
    const masker = createMasker({ operators: ["KnownSecrets"] });
    const secrets = fc.stringMatching(/^[!-)+-~]{6,40}$/).map((text) => `k7${text}`);
    const words = fc.stringMatching(/^[a-j ]{0,30}$/);
    fc.assert(
      fc.property(secrets, words, words, (secret, before, after) => {
        using _ = know(secret);
        expect(masker.maskText(before + secret + after)).toBe(before + MASK + after);
        for (const alphabet of ["base64", "base64url"]) {
          const masked = masker.maskText(`sent ${base64(before + secret + after, alphabet)} ok`);
          expect(masked).toMatch(/^sent \S*\*\*\*MASKED\*\*\*\S* ok$/);
        }
      }),
    );
  });

  test("hides a value that is spelt otherwise from any of its characters on", () => {
    const masker = createMasker({ operators: ["KnownSecrets"] });
    const spellings = [
      [" ", "+"],
      ["'", "''"],
      ["'", "'\\''"],
      ["\b", "\\b"],
      ["😀", "%F0%9F%98%80"],
      ["&", "&#x26;"],
      ['"', "&quot;"],
    ];
    for (const [character, spelt] of spellings) {
      for (let at = 1; at < SECRET.length; at++) {
        const [head, tail] = [SECRET.slice(0, at), SECRET.slice(at)];
        using _ = know(head + character + tail);
        expect(masker.maskText(`no ${head}${spelt}${tail}!`)).toBe(`no ${MASK}!`);
      }
    }
  });

  test("hides a value that an error has cut short, and a number", () => {
    using _ = know(SECRET + SECRET);
    using _number = know("88123456");
    const value = { a: `Received '${SECRET}Qui'...`, b: 88123456, c: 188123456, d: "Quince7harbour" };
    expect(createMasker().maskObject(value)).toEqual({ ...value, a: `Received '${MASK}'...`, b: MASK });
  });

  test("a value that is learnt late is hidden in all that was cached, and shows again when its scope ends", () => {
    const { logger, lines } = masking();
    const child = logger.forContext({ Upstream: `https://rates/${SECRET}` });
    const error = Object.assign(new Error("No"), { stack: `Error: No\n    at load (/srv/${SECRET}.js:1:1)` });
    const log = () => child.error(error, `With ${SECRET} for {@Map}`, { [SECRET]: 1 });
    for (let i = 0; i < 4; i++) log();
    const scope = know(SECRET);
    log();
    scope.dispose();
    log();
    expect(lines.slice(3).map((line) => line.split(SECRET).length - 1)).toEqual([4, 0, 4]);
  });

  test("a value with braces is hidden in a template, whose own holes stay", () => {
    const { logger, parsed } = masking();
    using _ = know("ab{cd}ef12");
    logger.information("For {User} with ab{cd}ef12", "kit");
    expect(parsed[0]).toMatchObject({ "@mt": `For {User} with ${MASK}`, User: "kit" });
  });

  test("neither a known value nor another secret leaves a part of the other", () => {
    using _ = know("amber fox 12");
    using _card = know("x4111 1111");
    const masker = createMasker({ operators: ["Defaults", /fox/] });
    expect(masker.maskText("a=1 password=amber fox 12 b=2")).toBe(`a=1 password=${MASK} b=2`);
    expect(createMasker().maskText("card x4111 1111 1111 1111")).toBe(`card ${MASK}`);
  });

  test("ExcludeProperties wins", () => {
    using _ = know(SECRET);
    const masked = createMasker({ excludeProperties: ["Kept"] }).maskObject({
      kept: [SECRET],
      other: SECRET,
    });
    expect(masked).toEqual({ kept: [SECRET], other: MASK });
  });

  test("the value cannot be reached by inspecting the process", () => {
    const stage = withSensitiveDataMasking();
    using scope = know(SECRET);
    recordingLogger((c) => c.enrich(stage)).logger.information("Used");
    const shared = Object.getOwnPropertySymbols(globalThis).filter((key) =>
      key.description?.startsWith("hushlog"),
    );
    const all = [scope, stage, Promise.resolve(), ...shared.map((key) => globalThis[key])];
    expect(inspect(all, { depth: 8, showHidden: true })).not.toContain(SECRET);
  });
});

describe("the store", () => {
  test("finds each of many values that share their start, while others come and go", () => {
    const values = Array.from({ length: 600 }, (_, i) => `shop-prod-${i}-q`);
    const masker = createMasker();
    const scopes = values.map((value) => {
      const scope = register(value);
      expect(masker.maskText(value)).toBe(MASK);
      return scope;
    });
    for (const [i, scope] of scopes.entries()) if (i % 2) scope.dispose();
    expect(masker.maskObject(values)).toEqual(values.map((value, i) => (i % 2 ? value : MASK)));
  });

  test("a value that was registered twice lasts until both scopes end", () => {
    register(SECRET);
    register(SECRET).dispose();
    expect(createMasker().maskText(SECRET)).toBe(MASK);
  });

  test("when it is full it keeps what it has", () => {
    register(SECRET);
    const scopes = Array.from({ length: 10_000 }, (_, i) => registerSecret(`filler-${i}-q`));
    for (const scope of scopes.slice(0, -1)) scope.dispose();
    expect(createMasker().maskObject([SECRET, "filler-9999-q"])).toEqual([MASK, "filler-9999-q"]);
  });

  test("registerSecret refuses an object, and pushSecret never throws", () => {
    expect(() => registerSecret({})).toThrow("needs a string");
    for (const value of [{}, null, undefined, "\ud800 lone half 1"]) pushSecret(value).dispose();
  });

  test("a text that is made to be slow is hidden whole", () => {
    register(`${"a1".repeat(2000)}b`);
    expect(createMasker().maskText("a1".repeat(50_000))).toBe(MASK);
  });

  test("a pushed value is known in its own flow alone", async () => {
    const masker = createMasker();
    const flow = async (own) => {
      await setImmediate();
      using _ = pushSecret(own);
      await setImmediate();
      return LogContext.run({}, () => masker.maskText("first-77-q second-77-q"));
    };
    const results = await Promise.all([flow("first-77-q"), flow("second-77-q")]);
    expect(results).toEqual([`${MASK} second-77-q`, `first-77-q ${MASK}`]);
    expect(masker.maskText("first-77-q")).toBe("first-77-q");
  });
});

describe("a value that is masked in one place of an event", () => {
  test("is masked in its message, properties, keys and error, and not in the next event", () => {
    const { logger, lines } = masking();
    const error = new Error(`No ${SECRET}`, { cause: new Error(base64(`kit:${SECRET}`)) });
    logger.error(error, `Tried ${SECRET} {Before} {@Form}`, SECRET, { password: SECRET, [SECRET]: 1 });
    logger.information("{Next}", SECRET);
    expect(lines[0]).not.toMatch(/Quince|UXVpbmNl|F1aW5jZ|RdWluY2/);
    expect(lines[1]).toContain(SECRET);
    expect(
      JSON.stringify(maskingCounts().filter(({ template }) => template.startsWith("Tried"))),
    ).not.toContain(SECRET);
  });

  test.each([
    ["a header", { authorization: `Bearer ${SECRET}` }],
    ["a URL", { url: `https://kit:${SECRET}@example.com/` }],
    ["a query", { url: `/a?token=${SECRET}&b=1` }],
    ["an object that is hidden whole", { credentials: { user: "kit", value: SECRET } }],
    ["a property of the user's choice", { member: SECRET }],
    ["a match of the user's pattern", { note: `code=${SECRET}!` }],
  ])("may come from %s", (_what, source) => {
    const masker = createMasker({
      maskProperties: ["member"],
      operators: ["Defaults", /code=(?<secret>\w+)/],
    });
    expect(masker.maskObject({ echo: `no ${SECRET}`, ...source }).echo).toBe(`no ${MASK}`);
  });

  test("is found at any depth, as a key, a number, escaped or in base64", () => {
    const masker = createMasker();
    const places = [
      (text) => [[`a ${text}`]],
      (text) => ({ a: { [text]: 1 } }),
      (text) => new Map([["a", text]]),
      (text) => `%${text.charCodeAt(0).toString(16)}${text.slice(1)}`,
      (text) => `sent ${base64(`k:${text}`)}`,
    ];
    fc.assert(
      fc.property(
        fc.stringMatching(/^q7[a-zA-Z0-9]{6,30}$/),
        fc.constantFrom(...places),
        (password, place) => {
          expect(inspect(masker.maskObject({ password, echo: place(password) }).echo)).toContain(MASK);
        },
      ),
    );
    expect(masker.maskObject({ password: "88123456", echo: 88123456 }).echo).toBe(MASK);
  });

  test("may come from a key, each time that it is used", () => {
    const masker = createMasker();
    const echo = () => masker.maskObject({ [`/a?token=${SECRET}`]: 1, echo: SECRET }).echo;
    expect([echo(), echo()]).toEqual([MASK, MASK]);
  });

  test("may come from a template, each time that it is used", () => {
    const { logger, parsed } = masking();
    for (let i = 0; i < 2; i++) logger.information(`Using password=${SECRET} for {Echo}`, SECRET);
    expect(parsed.map(({ Echo }) => Echo)).toEqual([MASK, MASK]);
  });

  test("is hidden whole where a key in text gave away only its first word", () => {
    const { text } = createMasker().maskObject({
      password: "amber fox 12",
      text: "no password=amber fox 12, sorry",
    });
    expect(text).not.toMatch(/amber|fox/);
  });

  test("is masked whichever of the two a later enricher adds", () => {
    const logWith = (added, properties) => {
      const { logger, lines } = recordingLogger((c) => c.enrich(withSensitiveDataMasking(), ...added));
      logger.information(properties, "Done");
      return lines[0];
    };
    expect(logWith([withProperty("Echo", SECRET)], { password: SECRET })).not.toContain(SECRET);
    const later = [withProperty("Password", SECRET), withProperty("Again", SECRET)];
    expect(logWith(later, { echo: SECRET })).not.toContain(SECRET);
  });

  test.each([
    "/api/orders/7",
    "RequestPath",
    "{RequestPath}",
    "Sign-in failed",
    "req-20481-a",
    "198.51.100.23",
  ])("cannot blank the log, though it is %s", (password) => {
    const { logger, parsed } = masking();
    const own = { RequestPath: "/api/orders/7", RequestId: "req-20481-a", ClientIp: "198.51.100.23" };
    logger.warning({ ...own, password, echo: password }, "Sign-in failed at {RequestPath}");
    expect(parsed[0]).toMatchObject({ ...own, "@mt": "Sign-in failed at {RequestPath}", echo: MASK });
  });

  test("stays in an excluded property", () => {
    const { logger, parsed } = masking({ excludeProperties: ["Kept"] });
    logger.information({ password: SECRET, kept: SECRET }, "Done");
    expect(parsed[0]).toMatchObject({ password: MASK, kept: SECRET });
  });
});
