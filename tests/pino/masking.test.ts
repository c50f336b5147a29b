import { LOGGED_MEMBERS } from "@hushlog/logger/internal/capture";
import { registerSecret } from "hushlog";
import { describe, expect, test } from "vitest";
import { BARE, recording } from "./recording.js";

const MASK = "***MASKED***";
const PASSWORD = "correct horse battery";
const CARD = ["4111", "1111", "1111", "1111"].join("");

function failure(message) {
  return Object.assign(new Error(message), { config: { password: PASSWORD } });
}

describe.each([
  ["by default", {}],
  ["with masking options", { masking: { maskProperties: ["other"] } }],
  ["under nestedKey", { nestedKey: "payload" }],
])("%s, no secret is written from", (_, options) => {
  test.each([
    ["a field", (log) => log.info({ user: { password: PASSWORD } }, "Hi")],
    ["the message", (log) => log.info(`Charged ${CARD}`)],
    ["a mark after a secret's name", (log) => log.info("Login password=%s", PASSWORD)],
    ["an object in a mark", (log) => log.info("Got %j", { password: PASSWORD })],
    ["a number in a mark", (log) => log.info("Got %d", CARD)],
    ["a binding", (log) => log.child({ password: PASSWORD }).info("Hi")],
    [
      "a binding that a field repeats",
      (log) => log.child({ password: PASSWORD }).info({ password: PASSWORD }),
    ],
    ["an error", (log) => log.error(failure(`Card ${CARD} was declined`))],
    ["an error's cause", (log) => log.error({ err: new Error("No", { cause: failure(CARD) }) }, "Hi %s", 1)],
    ["text that repeats a hidden field", (log) => log.info({ password: PASSWORD }, `Tried ${PASSWORD}`)],
    ["a stack that repeats a hidden field", (log) => log.error({ err: failure(PASSWORD) }, "Failed")],
    ["an object as the message", (log) => log.info({}, { password: PASSWORD })],
  ])("%s", (_, call) => {
    const { log, lines, parsed } = recording(options);
    // Frames that come again take a shorter way.
    for (let i = 0; i < 3; i++) call(log);
    expect(parsed()).toHaveLength(3);
    for (const line of lines) {
      expect(line).toContain(MASK);
      expect(line).not.toMatch(/horse|battery|41111111/);
    }
  });
});

test("base, a mixin and what serializers and formatters return are masked", () => {
  const { log, parsed } = recording({
    timestamp: false,
    base: { apiKey: PASSWORD },
    mixin: () => ({ secret: PASSWORD }),
    serializers: { user: (user) => ({ password: user.p }) },
    formatters: { log: (fields) => ({ ...fields, card: CARD }) },
  });
  log.info({ user: { p: PASSWORD } });
  expect(parsed()).toEqual([{ level: 30, apiKey: MASK, secret: MASK, user: { password: MASK }, card: MASK }]);
});

test("the app's own rules reach fields, marks and a stack", () => {
  const { log, parsed } = recording({ ...BARE, masking: { maskProperties: ["nick", "stack"] } });
  log.info({ nick: "Al", err: new Error("No") }, "Saw %o", { nick: "Bo" });
  expect(parsed()).toMatchObject([{ nick: MASK, err: { stack: MASK }, msg: `Saw {"nick":"${MASK}"}` }]);
});

test("a registered secret is hidden in a child that was made before it", () => {
  const { log, parsed } = recording(BARE);
  const child = log.child({ note: "tangerine-42" });
  const scope = registerSecret("tangerine-42");
  child.info("is tangerine-42");
  scope.dispose();
  expect(parsed()).toEqual([{ level: 30, note: MASK, msg: `is ${MASK}` }]);
});

test("annotations apply before toJSON and toString, and bytes are summed up", () => {
  class Member {
    nick = "Al";
    toJSON = () => this.nick;
    toString = () => this.nick;
    [LOGGED_MEMBERS]() {
      return { id: 7 };
    }
  }
  const { log, parsed } = recording(BARE);
  log.info({ member: new Member(), key: Buffer.from("abc") }, "Saw %s", new Member());
  log.info(new Member());
  expect(parsed()).toEqual([
    { level: 30, member: { id: 7 }, key: "[Buffer: 3 bytes]", msg: 'Saw {"id":7}' },
    { level: 30, id: 7 },
  ]);
});

test("redact keeps its own censor, and leaves the caller's objects as they were", () => {
  const user = Object.freeze({ password: PASSWORD, tags: Object.freeze([Object.freeze({ id: 1 })]) });
  const { log, parsed } = recording({ ...BARE, redact: ["user.password", "user.tags[*].id"] });
  log.info({ user });
  expect(parsed()).toEqual([{ level: 30, user: { password: "[Redacted]", tags: [{ id: "[Redacted]" }] } }]);
});

test("redact paths that begin alike or overlap all apply, in their order", () => {
  const paths = ["a.x", "a.b.y", "a.b", "c", "a.*", "a.b.y"];
  const censor = (value, path) => `${path.join("/")}(${JSON.stringify(value).replaceAll('"', "")})`;
  const { log, parsed } = recording({ ...BARE, redact: { paths, censor } });
  const fields = { a: { x: 1, b: { y: 2 } }, c: 3 };
  log.info(fields);
  expect(parsed()).toEqual([{ level: 30, a: { x: "a/x(a/x(1))", b: "a/b(a/b({y:a/b/y(2)}))" }, c: "c(3)" }]);
  expect(fields).toEqual({ a: { x: 1, b: { y: 2 } }, c: 3 });
});

test("a key named __proto__ stays a key through a mixin and redact", () => {
  const { log, parsed } = recording({ ...BARE, mixin: () => ({ id: 1 }), redact: ["*.__proto__"] });
  log.info(JSON.parse('{"__proto__":{"a":1},"body":{"__proto__":{"b":2}}}'));
  expect(JSON.stringify(parsed())).toBe(
    '[{"level":30,"id":1,"__proto__":{"a":1},"body":{"__proto__":"[Redacted]"}}]',
  );
});

test("a getter that throws beside a redacted member costs only its own value", () => {
  const { log, parsed } = recording({ ...BARE, redact: ["user.name"] });
  const user = {
    name: "Ann",
    get age() {
      throw new Error("no");
    },
  };
  log.info({ user }, "Hi");
  expect(parsed()).toEqual([{ level: 30, user: { name: "[Redacted]", age: expect.any(String) }, msg: "Hi" }]);
});

test("masking: false writes values as they are, and bindings() always gives them so", () => {
  const { log, parsed } = recording({ ...BARE, masking: false });
  log.info({ password: PASSWORD });
  expect(parsed()).toEqual([{ level: 30, password: PASSWORD }]);
  expect(recording().log.child({ password: PASSWORD }).bindings()).toEqual({ password: PASSWORD });
});
