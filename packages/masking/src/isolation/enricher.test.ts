import { fromLogContext, withProperty } from "@hushlog/logger";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";
import {
  annotate,
  applyRetention,
  asSensitive,
  asSensitiveByTransforming,
  hasNonSensitiveProperties,
  hasSensitiveProperties,
  LogAsSensitive,
  markAsReviewedRegardingSensitiveInformation,
  NotLogged,
  SensitiveLogContext,
  withSensitiveInformation,
  withSensitiveInformationIsolation,
} from "../index.js";

class Person {
  id = 1;
  name = "Ada";
  toString() {
    return "Ada, 1";
  }
}

function isolating(...policies) {
  const recording = recordingLogger((configuration) =>
    configuration
      .destructure(...policies)
      .enrich(
        withSensitiveInformationIsolation({ blacklistedPropertyNames: ["ClientIp"] }),
        fromLogContext(),
      ),
  );
  const last = () =>
    Object.fromEntries(Object.entries(recording.parsed.at(-1)).filter(([key]) => key[0] !== "@"));
  return { ...recording, last };
}

describe("isolation", () => {
  test("leaves an event without sensitive data as it is", () => {
    const { logger, last } = isolating();
    logger.information("{@Order}", { id: 1, items: [], note: {} });
    expect(last()).toEqual({ Order: { id: 1, items: [], note: {} } });
  });

  test("moves blacklisted names, in any spelling and at any depth, and keeps their path", () => {
    const { logger, last } = isolating();
    logger.information("{ClientIp} {@Order}", "10.0.0.1", {
      id: 1,
      buyers: [{ first_name: "Ada", age: 36 }, { city: null }],
      extra: new Map([
        ["email", "e"],
        ["n", 2],
      ]),
    });
    expect(last()).toEqual({
      Order: { id: 1, buyers: [{ age: 36 }], extra: { n: 2 } },
      __sensitiveInfo: {
        ClientIp: "10.0.0.1",
        Order: { buyers: [{ first_name: "Ada" }, { city: null }], extra: { email: "e" } },
      },
    });
  });

  test("runs after an enricher that is listed later, and keeps the value out of the message", () => {
    const { logger, events } = recordingLogger((configuration) =>
      configuration.enrich(withSensitiveInformationIsolation(), withProperty("City", "Oslo")),
    );
    logger.information("Hello {FirstName}", "Ada");
    expect(events[0].properties).toEqual({ __sensitiveInfo: { FirstName: "Ada", City: "Oslo" } });
    expect(events[0].renderMessage()).toBe("Hello {FirstName}");
  });

  test("adds to what an earlier isolation moved", () => {
    const { logger, events } = recordingLogger((configuration) =>
      configuration.enrich(
        withSensitiveInformationIsolation(),
        withSensitiveInformationIsolation({ blacklistedPropertyNames: ["b"] }),
      ),
    );
    logger.information("{@V}", { city: "Oslo", b: 2, c: 3 });
    expect(events[0].properties).toEqual({ V: { c: 3 }, __sensitiveInfo: { V: { city: "Oslo", b: 2 } } });
  });

  test("takes sensitive members out of an error and its cause", () => {
    const { logger, parsed, last } = isolating();
    const cause = Object.assign(new Error("inner"), { city: "Oslo" });
    logger.error(Object.assign(new Error("outer", { cause }), { email: "e", code: 5 }), "Failed");
    expect(parsed[0]["@x"]).toMatch(/properties: \{"code":5\}\n {2}cause: Error: inner/);
    expect(parsed[0]["@x"]).not.toContain("Oslo");
    expect(last()).toEqual({ __sensitiveInfo: { Exception: { email: "e", cause: { city: "Oslo" } } } });
  });

  test("moves what a logger or the context marks, whole", () => {
    const { logger, last } = isolating(hasSensitiveProperties(Person, "name"));
    using _ = SensitiveLogContext.pushProperty("B", [new Person()]);
    using _more = SensitiveLogContext.push({ C: 3 });
    SensitiveLogContext.run({ D: null }, () =>
      withSensitiveInformation(logger, "A", "a").information("{Plain}", 1),
    );
    expect(last()).toEqual({
      Plain: 1,
      __sensitiveInfo: { A: "a", B: [{ id: 1, name: "Ada", $type: "Person" }], C: 3, D: null },
    });
  });

  test("never leaves a blacklisted value outside, wherever it lies", () => {
    const { logger, last } = isolating();
    const wrappers = fc.constantFrom(
      (inner) => [0, inner],
      (inner) => ({ inner, other: 1 }),
      (inner) => new Map([[1, inner]]),
      (inner) => new Set([inner]),
    );
    fc.assert(
      fc.property(fc.array(wrappers, { maxLength: 7 }), (path) => {
        logger.information(
          "{@V}",
          path.reduce((value, wrap) => wrap(value), { Email: "needle" }),
        );
        const { __sensitiveInfo, ...rest } = last();
        expect(JSON.stringify(__sensitiveInfo)).toContain("needle");
        expect(JSON.stringify(rest)).not.toContain("needle");
      }),
    );
  });

  test("refuses a blacklist that is not a list of names", () => {
    expect(() => withSensitiveInformationIsolation("Name")).toThrow("blacklistedPropertyNames");
    expect(() => withSensitiveInformationIsolation({ blacklistedPropertyNames: [null] })).toThrow(
      "blacklistedPropertyNames",
    );
  });
});

describe("a policy", () => {
  const whole = { id: 1, name: "Ada", $type: "Person" };
  const [id, name] = [
    { id: 1, $type: "Person" },
    { name: "Ada", $type: "Person" },
  ];

  test.each([
    ["asSensitive", asSensitive(Person), ["x"], [whole]],
    ["asSensitive as text", asSensitive(Person, { stringify: true }), ["x"], ["Ada, 1"]],
    [
      "asSensitiveByTransforming",
      asSensitiveByTransforming(Person, (person) => ({ n: person.name })),
      ["x"],
      [{ n: "Ada" }],
    ],
    ["hasSensitiveProperties", hasSensitiveProperties(Person, "Name"), ["x", id], [name]],
    ["hasNonSensitiveProperties", hasNonSensitiveProperties(Person, "id"), ["x", id], [name]],
  ])("%s marks instances, with or without @", (_, policy, safe, sensitive) => {
    const { logger, last } = isolating(policy);
    logger.information("{@A} {B}", ["x", new Person()], ["x", new Person()]);
    expect(last()).toEqual({ A: safe, B: safe, __sensitiveInfo: { A: sensitive, B: sensitive } });
  });

  test("holds when the value is turned into text, or is a map's key", () => {
    const { logger, last } = isolating(hasSensitiveProperties(Person, "name"));
    logger.information("{$A} {B}", new Person(), new Map([[new Person(), 1]]));
    expect(Object.keys(last())).toEqual(["__sensitiveInfo"]);
  });

  test("works on a built-in class, and respects toJSON", () => {
    class Login {
      password = "hunter2";
      toJSON = () => ({ user: "ada" });
    }
    const { logger, last } = isolating(asSensitive(URL), asSensitive(Login));
    logger.information("{A} {@B}", new URL("https://example.com/a"), new Login());
    expect(last()).toEqual({
      __sensitiveInfo: { A: "https://example.com/a", B: { user: "ada", $type: "Login" } },
    });
  });

  test("marks an annotated class too, and never shows what its annotations hide", () => {
    class Member extends Person {}
    annotate(Member, { name: NotLogged });
    const policies = [
      asSensitive(Member, { stringify: true }),
      asSensitiveByTransforming(Member, (member) => member.name),
      hasSensitiveProperties(Member, "id"),
    ];
    for (const policy of policies) {
      const { logger, last } = isolating(policy);
      logger.information("{@M}", new Member());
      expect(last()).toEqual({ __sensitiveInfo: { M: { id: 1, $type: "Member" } } });
    }
  });

  test("is not needed for a member annotated LogAsSensitive", () => {
    class Patient extends Person {
      key = "k";
    }
    annotate(Patient, { name: LogAsSensitive, key: NotLogged });
    const { logger, last } = isolating();
    logger.information("{@P}", new Patient());
    expect(last()).toEqual({
      P: { id: 1, $type: "Patient" },
      __sensitiveInfo: { P: { name: "Ada", $type: "Patient" } },
    });
  });
});

describe("retention", () => {
  function logBoth({ logger, events, parsed }) {
    const marked = withSensitiveInformation(logger, "Name", "Ada");
    markAsReviewedRegardingSensitiveInformation(marked).information("Reviewed {Id}", 1);
    marked.information("Not reviewed");
    return { events, parsed };
  }

  test.each([
    ["with", isolating],
    ["without", recordingLogger],
  ])("strips a reviewed event and removes any other, %s the enricher", (_, makeLogger) => {
    const { events, parsed } = logBoth(makeLogger());
    expect(applyRetention(events[0]).properties).toEqual({ Id: 1, __sensitiveInfoHasBeenReviewed: true });
    expect(applyRetention(parsed[0])).toMatchObject({ Id: 1, "@mt": "Reviewed {Id}" });
    expect(JSON.stringify(applyRetention(parsed[0]))).not.toContain("Ada");
    expect([applyRetention(events[1]), applyRetention(parsed[1])]).toEqual([undefined, undefined]);
    expect(JSON.stringify([events[0], parsed[0]]).match(/Ada/g)).toHaveLength(2);
  });

  test("leaves a young event alone, and needs a time to tell", () => {
    const event = {
      Timestamp: "2026-01-01T00:00:00+01:00",
      Properties: { __sensitiveInfoHasBeenReviewed: true, __sensitiveInfo: 1 },
    };
    const at = (now) => applyRetention(event, { olderThan: "1.00:00:00", now: new Date(now) });
    expect(at("2026-01-01T23:00:00Z")).toBe(event);
    expect(at("2026-01-01T23:00:01Z").Properties).toEqual({ __sensitiveInfoHasBeenReviewed: true });
    expect(() => applyRetention({ "@t": "1" }, { olderThan: 1 })).toThrow("no ISO 8601 time");
  });
});
