import { setImmediate } from "node:timers/promises";
import {
  fromLogContext,
  LogContext,
  LoggerConfiguration,
  loggerSink,
  SelfLog,
  toMaximumStringLength,
  withProperty,
} from "@hushlog/logger";
import {
  enterSensitiveArea,
  maskingCounts,
  withSensitiveDataMasking,
  withSensitiveDataMaskingInArea,
} from "@hushlog/masking";
import { describe, expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";

const MASK = "***MASKED***";
const CARD = "4111111111111111";
const TOKEN = "q7Zk2Vb9Xm4Rt6Lw8Nc3Hd5F";

const masking = (options) =>
  recordingLogger((c) => c.enrich(fromLogContext(), withSensitiveDataMasking(options)));

function logOne(...call) {
  const { logger, parsed, events } = masking();
  logger.information(...call);
  const { "@t": _, ...members } = parsed[0];
  return { members, message: events[0].renderMessage(), event: events[0] };
}

describe("templates", () => {
  test.each([
    ["password={Value}", ["plain"], { Value: MASK }],
    ["Password: {A} for {B}", ["plain", "ann"], { A: MASK, B: "ann" }],
    ["token={0}&page={1}", [{ a: 1 }, 2], { 0: MASK, 1: 2 }],
    ['{{"apiKey":"{Value}","n":{N}}}', ["plain", 1], { Value: MASK, N: 1 }],
    ["<password>{Value}</password>", ["plain"], { Value: MASK }],
    ["Sent Bearer {Value}", ["abc"], { Value: MASK }],
    ["Sent Basic {Value}", ["YW5uOmh1bnRlcjI="], { Value: MASK }],
    ["Authorization: {Scheme} {Value}", ["Bearer", TOKEN], { Scheme: MASK, Value: MASK }],
    ["Authorization: Bearer {Value}\n", ["abc"], { Value: MASK }],
    ["Cookie: sid={Value}", ["plain"], { Value: MASK }],
    ["postgres://{A}:{B}@{Host}/shop", ["app", "plain", "db"], { A: MASK, B: MASK, Host: "db" }],
    ["run --password {Value} -v", ["plain"], { Value: MASK }],
    ["Charged card {Value}", ["9004415517857691"], { Value: MASK }],
    ["Invalid token: {Value}", [TOKEN], { Value: MASK }],
    ["Invalid token: {Value}", ["signature mismatch"], { Value: "signature mismatch" }],
    ["Revoked token {TokenId} after {Elapsed:0.000} ms", [TOKEN, 1], { TokenId: TOKEN, Elapsed: 1 }],
    ["Password reset for {User}", ["ann42"], { User: "ann42" }],
    ["Used tokens={N}", [512], { N: 512 }],
    ["Got {Token:l} and {Password,10}", ["a", "b"], { Token: MASK, Password: MASK }],
  ])(
    "keeps the holes of %s, and masks those that stand where a secret does",
    (template, args, properties) => {
      const { "@r": _, ...members } = logOne(template, ...args).members;
      expect(members).toEqual({ "@mt": template, ...properties });
    },
  );

  test.each([
    ["password=abc{Rest} ok", ["def"], `password=${MASK}"${MASK}" ok`],
    [`${CARD}{Unit}`, [1], `${MASK}1`],
    ["{password:hunter2}", [], `{password:${MASK}}`],
    ["{user:ann,password:hunter2}", [], `{user:ann,password:${MASK}}`],
    [`{${CARD}}`, [], `{${MASK}}`],
    ['Sent {"a":{"b":1},"token":{"c":"x"}} {N}', [1], `Sent {"a":{"b":1},"token":"${MASK}"} 1`],
  ])("masks the text of %s", (template, args, message) => {
    expect(logOne(template, ...args).message).toBe(message);
  });

  test("never lets a mask value open a hole", () => {
    const { logger, events } = masking({ maskValue: "{Hidden}" });
    logger.information("To ann@example.com: {Hidden}", 1);
    expect(events[0].renderMessage()).toBe("To {Hidden}: 1");
  });
});

describe("errors", () => {
  test("masks the message, the stack, the members and the causes, and keeps the frames", () => {
    const error = Object.assign(new Error('Bad body {"password":"hunt', { cause: { token: TOKEN } }), {
      card: CARD,
    });
    const logged = logOne(error, "Failed").event.error;
    expect(logged).toMatchObject({ cause: { token: MASK }, properties: { card: MASK } });
    expect(logged.stack).toBe(error.stack.replace("hunt", MASK));
    expect(error.message).toContain("hunt");
  });

  test("masks a stack that holds an earlier message, and a message that became the template", () => {
    const error = new Error("No mailbox for ann@example.com");
    error.stack = String(error.stack);
    error.message = "Failed for bo@example.com";
    expect(JSON.stringify(logOne(error).members)).not.toMatch(/ann@|bo@/);
  });
});

describe("the pipeline", () => {
  test("masks what later enrichers and sub-loggers add", () => {
    const seen = [];
    const configureLogger = (c) =>
      c
        .enrich(withProperty("Contact", "ann@example.com"))
        .writeTo({ emit: (event) => seen.push(event.properties) });
    const logger = new LoggerConfiguration()
      .enrich(
        withSensitiveDataMasking(),
        withProperty("Password", "x"),
        withProperty("Late", "y"),
        withProperty("bo@example.com", 1),
      )
      .writeTo(loggerSink({ configureLogger }))
      .createLogger();
    logger.information("secret={Late}");
    expect(seen[0]).toMatchObject({ Password: MASK, Late: MASK, Contact: MASK, [MASK]: 1 });
  });

  test("leaves a shared context value unmasked for a logger without masking", () => {
    const [masked, plain] = [masking(), recordingLogger((c) => c.enrich(fromLogContext()))];
    LogContext.run({ User: { password: "x" } }, () => {
      for (const { logger } of [masked, plain, masked]) logger.information("Hi");
    });
    expect(masked.parsed.map((line) => line.User.password)).toEqual([MASK, MASK]);
    expect(plain.parsed[0].User.password).toBe("x");
  });

  test("masks no value twice, but lets a second stage find what the first did not look for", () => {
    const first = {
      operators: [{ name: "EmailAddress", format: "L1@" }],
      maskProperties: [{ name: "Token", options: { showLast: 2 } }],
    };
    const { logger, parsed } = recordingLogger((c) =>
      c.enrich(withSensitiveDataMasking(first), withSensitiveDataMasking()),
    );
    logger.information("{Token} {Text}", "abcdef", `ann@example.com ${CARD}`);
    expect(parsed[0]).toMatchObject({ Token: "****ef", Text: `a**@example.com ${MASK}` });
  });

  test("keeps the value of each key that masking made equal, in objects, maps and the event itself", () => {
    const byAddress = { "ann@example.com": 1, [MASK]: 2, "bo@example.com": 3 };
    const masked = { [`${MASK} (2)`]: 1, [MASK]: 2, [`${MASK} (3)`]: 3 };
    const { members } = logOne("{@A} {@B}", byAddress, new Map(Object.entries(byAddress)), byAddress);
    expect(members).toEqual({ "@mt": "{@A} {@B}", A: masked, B: masked, ...masked });
  });

  test("masks a class's name, a URL object and a map's numeric key", () => {
    const instance = new { "ann@example.com": class {} }["ann@example.com"]();
    const { members } = logOne(
      "{@A} {B} {C}",
      instance,
      new URL("https://a.example/?token=x"),
      new Map([
        [Number(CARD), 1],
        [7, 2],
      ]),
    );
    expect(members).toMatchObject({
      A: { $type: MASK },
      B: `https://a.example/?token=${MASK}`,
      C: { [MASK]: 1, 7: 2 },
    });
  });
});

describe("a string over the length limit", () => {
  const cutAt = (limit, text) => {
    const { logger, parsed } = recordingLogger((c) =>
      c.destructure(toMaximumStringLength(limit)).enrich(withSensitiveDataMasking()),
    );
    logger.information("{@Text}", text);
    return parsed[0].Text;
  };

  test("never shows half a secret, wherever the cut falls", () => {
    const text = `paid ${CARD} by ann.lee@example.com and that is all`;
    for (let limit = 2; limit < text.length; limit++) {
      expect(cutAt(limit, text)).not.toMatch(/4|ann|lee/);
      expect(cutAt(limit, text).length).toBeLessThanOrEqual(limit);
    }
  });

  test("does not draw in the far end of what masking can read", () => {
    for (let length = 16_395; length < 16_415; length++) {
      expect(cutAt(40, `password=${"x".repeat(length)} ${CARD} end`)).not.toContain("4");
    }
  });
});

describe("a sensitive area", () => {
  const inArea = () => {
    const { logger, parsed } = recordingLogger((c) => c.enrich(withSensitiveDataMaskingInArea()));
    const child = logger.forContext("Password", "x");
    return () => {
      child.information("Hi");
      return parsed.at(-1).Password === MASK;
    };
  };

  test("lasts until its own scope ends, however areas nest", () => {
    const masks = inArea();
    const outer = enterSensitiveArea();
    enterSensitiveArea().dispose();
    expect(masks()).toBe(true);
    const inner = enterSensitiveArea();
    outer.dispose();
    expect(masks()).toBe(true);
    inner.dispose();
    expect(masks()).toBe(false);
  });

  test("reaches work that outlives it, and no other work", async () => {
    const masks = inArea();
    const other = setImmediate().then(masks);
    const area = enterSensitiveArea();
    const started = setImmediate().then(masks);
    area.dispose();
    expect([masks(), await started, await other]).toEqual([false, true, false]);
  });
});

describe("a failing operator", () => {
  test.each([
    ["throws", (text) => JSON.parse(text)],
    ["returns nothing", () => {}],
    ["is async", async () => Promise.reject(new Error("late"))],
  ])("that %s hides the whole text, and no diagnostic quotes it", (_how, fail) => {
    const diagnostics = [];
    SelfLog.enable((line) => diagnostics.push(line));
    onTestFinished(() => SelfLog.disable());
    const { logger, parsed, lines } = masking({
      operators: [{ mask: (text) => (text.includes("boom") ? fail(text) : text) }],
    });
    logger.information(new Error("boom 1"), "{@Data} {N}", { note: "boom 2", "boom 3": 3, other: "fine" }, 4);
    logger.information("boom 5 {Name}", "x");
    expect(parsed[0]).toMatchObject({ Data: { note: MASK, [MASK]: 3, other: "fine" }, N: 4 });
    expect(diagnostics.length).toBeGreaterThan(0);
    expect([...lines, ...diagnostics].join()).not.toContain("boom");
  });

  test("that logs does not unmask the event that it was called for", () => {
    let isBusy = false;
    const noisy = (text) => {
      if (!isBusy) {
        isBusy = true;
        logger.information("Saw {Password}", "x");
        isBusy = false;
      }
      return text;
    };
    const { logger, lines } = masking({ operators: ["Defaults", { mask: noisy }] });
    logger.information("ann@example.com {@A} b", { "ann@example.com": 1, b: 2 });
    expect(lines.join()).not.toContain("ann@");
  });
});

describe("counts", () => {
  test("say what was masked, by operator and masked template", () => {
    maskingCounts({ reset: true });
    const { logger } = masking({ maskProperties: ["Member"] });
    for (const id of [1, 2])
      logger.information(
        "To ann@example.com {Password} {Cards}",
        id,
        [CARD, Number(CARD)].map(String).join(" or "),
      );
    logger.information("Joined {Member}", "m");
    logger.information("Nothing {Here}", "m");
    const template = `To ${MASK} {Password} {Cards}`;
    expect(maskingCounts({ reset: true })).toEqual([
      { operator: "CreditCard", template, count: 4 },
      { operator: "EmailAddress", template, count: 2 },
      { operator: "SecretKeys", template, count: 2 },
      { operator: "MaskProperties", template: "Joined {Member}", count: 1 },
    ]);
    expect(maskingCounts()).toEqual([]);
  });

  test("stay bounded when no two templates are alike", () => {
    maskingCounts({ reset: true });
    const { logger } = masking();
    for (let i = 0; i < 1200; i++) logger.information(`Try ${i} {Password}`, "x");
    const counts = maskingCounts({ reset: true });
    expect([counts.length, counts[0]]).toEqual([
      1001,
      { operator: "SecretKeys", template: "(other)", count: 200 },
    ]);
  });
});
