import { Writable } from "node:stream";
import { maskFormat } from "hushlog/winston";
import { describe, expect, test } from "vitest";
import winston from "winston";

const { combine, errors, json, prettyPrint, printf, simple, splat } = winston.format;
const MASK = "***MASKED***";
const SECRETS = /ada@|Sloe5|Rowan9|Kit|4111|Fig3|"0":/;

function linesOf(formats, calls) {
  const lines = [];
  const stream = new Writable({
    write(line, _encoding, done) {
      lines.push(String(line).trimEnd());
      done();
    },
  });
  const transports = [new winston.transports.Stream({ stream })];
  calls(winston.createLogger({ format: combine(...formats), defaultMeta: { service: "shop" }, transports }));
  return lines;
}

function leak(log) {
  const failure = () =>
    new TypeError("No account for ada@example.com", { cause: new Error("pwd=Sloe5wharf") });
  log.child({ authorization: "Bearer Rowan9jetty" }).info("Mail to ada@example.com", { nickname: "Kit" });
  log.info("Login with password=%s for %s", "Fig3quay", "bo", { card: 4111111111111111 });
  log.info("Login with password: %j", "Fig3quay");
  log.info("Saved %o", { password: "Sloe5wharf" });
  log.info("Tried Sloe5wharf", { password: "Sloe5wharf" });
  log.info({ message: { password: "Sloe5wharf" } });
  log.error(failure());
  log.error("Failed:", failure());
  log.error("Failed", { error: Object.assign(failure(), { token: "Rowan9jetty" }) });
  log.log({ level: "error", message: failure() });
}

const PLACES = { first: 0, "after errors": 1, "after splat": 2, last: 3 };
const FINISHERS = {
  json,
  simple,
  prettyPrint,
  printf: () => printf((info) => `${info.message} ${info.stack}`),
};

describe.each(Object.keys(PLACES))("placed %s", (place) => {
  const chain = (finisher) => [errors({ stack: true, cause: true }), splat(), finisher()];
  const masking = (finisher) =>
    chain(finisher).toSpliced(PLACES[place], 0, maskFormat({ maskProperties: ["nickname"] }));

  test.each(Object.keys(FINISHERS))("it leaves no secret in the output of %s", (name) => {
    const lines = linesOf(masking(FINISHERS[name]), leak);
    expect(lines).toHaveLength(10);
    expect(lines.filter((line) => SECRETS.test(line))).toEqual([]);
  });

  test("JSON stays valid, with the rest of each event", () => {
    const events = linesOf(masking(json), leak).map((line) => JSON.parse(line));
    expect(events[0]).toEqual({
      level: "info",
      service: "shop",
      message: `Mail to ${MASK}`,
      authorization: MASK,
      nickname: MASK,
    });
    expect(events[1]).toMatchObject({ message: `Login with password=${MASK} for bo`, card: MASK });
    expect(events[6].stack).toMatch(/^TypeError: No account for \*+MASKED\*+\n +at /);
  });

  test("calls without secrets give winston's own lines", () => {
    const error = Object.assign(new RangeError("Too far"), { code: 7 });
    const calls = (log) => {
      log.info("Paid %s %d%%", "bo", 5, { at: new Date(0), none: undefined, list: [1, null], run() {} });
      log.child({ id: 1 }).warn("Slow", { error, big: 5n, own: { toJSON: () => "own" } });
      log.error("Failed:", error);
      log.log({ level: "error", message: error });
      log.error(error);
    };
    const expected = linesOf(chain(json), calls);
    delete error.level;
    delete error.service;
    expect(linesOf(masking(json), calls)).toEqual(expected);
  });
});

test("the caller's objects keep their secrets", () => {
  const event = { level: "info", message: "For ada@example.com", user: { password: "Sloe5wharf" } };
  linesOf([maskFormat(), json()], (log) => log.log(event));
  expect(event).toMatchObject({ message: "For ada@example.com", user: { password: "Sloe5wharf" } });
});

test("a cycle or a getter that throws loses no line", () => {
  const meta = {
    user: {
      get name() {
        throw new Error("no");
      },
    },
  };
  meta.user.self = meta.user;
  expect(linesOf([maskFormat(), json()], (log) => log.info("Odd", meta))).toEqual([
    expect.stringContaining('"self":"[Circular]"'),
  ]);
});

test("options that are not valid are refused at once", () => {
  expect(() => maskFormat({ operators: ["Emial"] })).toThrow(/Emial/);
});
