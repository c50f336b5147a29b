import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { recordingLogger } from "../../../../tests/support/logging.js";
import {
  annotate,
  CreditCardMask,
  defineCensor,
  LargeData,
  Logged,
  NotLogged,
  Redacted,
  SensitiveData,
  SocialSecurityMask,
  usingAttributes,
} from "../index.js";

function logged(value, template = "{@Value}") {
  const { logger, parsed } = recordingLogger((configuration) => configuration.destructure(usingAttributes()));
  logger.information(template, value);
  return parsed[0].Value;
}

function censored(annotation, member) {
  class Holder {
    member = member;
  }
  annotate(Holder, { member: annotation });
  return logged(new Holder()).member;
}

describe("a censor", () => {
  test.each([
    [Redacted({ showFirst: 3, showLast: 3 }), "Jonathan Doe", "Jon***REDACTED***Doe"],
    [Redacted({ showFirst: 3, showLast: 3 }), "Jonath", "***REDACTED***"],
    [Redacted({ showLast: 2 }), 123456, "***REDACTED***56"],
    [Redacted({ showFirst: 1, showLast: 1, mask: "…" }), "😀ab😁", "😀…😁"],
    [Redacted({ showFirst: 2 }), { toString: () => "secret" }, "***REDACTED***"],
    [Redacted, "", "***REDACTED***"],
    [Redacted, null, "***REDACTED***"],
    [SensitiveData, new Date(0), "****"],
    [SensitiveData({ mask: "[gone]" }), ["a"], "[gone]"],
    [LargeData, "x".repeat(1024), "x".repeat(1024)],
    [LargeData, "x".repeat(1025), "***Large Data Removed*** [Length: 1025]"],
    [LargeData({ threshold: 4 }), Buffer.alloc(5), "***Large Data Removed*** [Length: 5]"],
    [LargeData({ threshold: 4 }), new Set([1n, 2n]), "***Large Data Removed*** [Length: 5]"],
    [LargeData({ threshold: 9 }), { a: 1 }, { a: 1 }],
    [CreditCardMask, "123456 7890 123456", "XXXXXXXXXXXX3456"],
    [CreditCardMask, "123 456 789 012 3456", "XXXXXXXXXXXX3456"],
    [CreditCardMask({ maskCharacter: "$&" }), 378282246310005, `${"$&".repeat(11)}0005`],
    [CreditCardMask, "Visa 4111-1111-1111-1111, cvv 123", "Visa XXXXXXXXXXXX1111, cvv XXX"],
    [CreditCardMask, "4111.1111.1111.1111", "XXXXXXXXXXXXXXXX"],
    [CreditCardMask, ["4111111111111111", null, {}], ["XXXXXXXXXXXX1111", null, "***REDACTED***"]],
    [CreditCardMask, "", ""],
    [SocialSecurityMask, "123-45-0774", "XXX-XX-0774"],
    [SocialSecurityMask({ digitsToShow: 5, maskCharacter: "*" }), 123456789, "***-*5-6789"],
    [SocialSecurityMask, "12345678", "XXX-XX-XXXX"],
    [SocialSecurityMask, " ", ""],
    [
      [Redacted({ showLast: 1 }), LargeData({ threshold: 5 })],
      "abc",
      "***Large Data Removed*** [Length: 15]",
    ],
  ])("gives its documented text (%#)", (annotation, value, expected) => {
    expect(censored(annotation, value)).toEqual(expected);
  });

  test("shows the ends asked for and never the whole value", () => {
    const length = fc.nat(6);
    fc.assert(
      fc.property(fc.string({ unit: "binary" }), length, length, (text, showFirst, showLast) => {
        const characters = Array.from(text);
        const expected =
          characters.length > showFirst + showLast
            ? [...characters.slice(0, showFirst), "#", ...characters.slice(characters.length - showLast)]
            : ["#"];
        expect(censored(Redacted({ showFirst, showLast, mask: "#" }), text)).toBe(expected.join(""));
      }),
    );
  });

  test("shows at most four digits of any one number as a card or an SSN", () => {
    const numbers = fc.stringMatching(/^[\d -]{0,23}$/);
    fc.assert(
      fc.property(numbers, fc.constantFrom(CreditCardMask, SocialSecurityMask), (text, annotation) => {
        expect(censored(annotation, text).replace(/\D/g, "").length).toBeLessThanOrEqual(4);
      }),
    );
  });

  test("of your own gets the text and its options, and fails closed", () => {
    const Initials = defineCensor((text, options) => text.replace(/(\w)\w* ?/g, `$1${options?.after ?? ""}`));
    const Broken = defineCensor((text) => JSON.parse(text));
    expect(censored(Initials, "Ada Lovelace")).toBe("AL");
    expect(censored(Initials({ after: "." }), "Ada Lovelace")).toBe("A.L.");
    expect(
      censored(
        defineCensor(() => null),
        "secret",
      ),
    ).toBeNull();
    expect(
      censored(
        defineCensor(() => null),
        ["a", "b"],
      ),
    ).toEqual([null, null]);
    expect(censored(Broken, "secret")).toBe("***REDACTED***");
    expect(censored(Broken, '{"a":"secret"}')).toBe("***REDACTED***");
  });

  test("refuses a wrong option at once", () => {
    expect(() => Redacted({ ShowFirst: 3 })).toThrow('Redacted has no option "ShowFirst"');
    expect(() => Redacted({ showFirst: -1 })).toThrow("showFirst must be a whole number");
    expect(() => LargeData(100)).toThrow("It takes { threshold }");
    expect(() => SocialSecurityMask({ digitsToShow: 9 })).toThrow("from 0 to 8");
    expect(() => annotate(class A {}, { b: "Redacted" })).toThrow("A.b needs an annotation");
    expect(() => annotate(Object, { b: Redacted })).toThrow("annotate needs a class");
  });
});

describe("an annotated class", () => {
  class User {
    id = 7;
    password = "hunter2";
    toJSON = undefined;
    toString() {
      return this.password;
    }
  }
  annotate(User, { password: NotLogged, toJSON: NotLogged, absent: Redacted });

  test("is censored in every kind of hole, at any depth, and stays unchanged", () => {
    const user = new User();
    const expected = { id: 7, $type: "User" };
    expect(logged(user, "{Value}")).toEqual(expected);
    expect(JSON.parse(logged(user, "{$Value}"))).toEqual(expected);
    expect(logged({ all: new Map([["a", [user]]]) })).toEqual({ all: { a: [expected] } });
    expect(JSON.stringify(user)).toBe('{"id":7,"password":"hunter2"}');
  });

  test("passes its annotations on, also those added after a subclass was logged", () => {
    class Base {
      a = "aaaa";
      b = "bbbb";
    }
    class Derived extends Base {}
    annotate(Base, { a: Redacted({ showLast: 2 }) });
    annotate(Derived, { a: Redacted({ showFirst: 1 }) });
    expect(logged(new Derived())).toMatchObject({ a: "a***REDACTED***", b: "bbbb" });
    annotate(Base, { b: SensitiveData });
    expect(logged(new Derived())).toMatchObject({ a: "a***REDACTED***", b: "****" });
    expect(logged(new Base())).toMatchObject({ a: "***REDACTED***aa", b: "****" });
  });

  test("shows only opted-in members, getters too, even in a subclass", () => {
    class Request {
      id = 1;
      name = "Ada";
      ssn = "123456789";
      get size() {
        return 2;
      }
    }
    annotate(Request, { id: Logged, size: Logged, name: Redacted, ssn: [Logged, SocialSecurityMask] });
    class Later extends Request {
      added = "secret";
    }
    expect(logged(new Later())).toEqual({ id: 1, size: 2, ssn: "XXX-XX-6789", $type: "Later" });
  });

  test("hides the field behind an annotated getter, and a getter that throws", () => {
    class Account {
      _pin = "1234";
      get pin() {
        return this._pin;
      }
      get broken() {
        throw new Error("no");
      }
    }
    annotate(Account, { pin: SensitiveData, broken: LargeData });
    expect(logged(new Account())).toEqual({ pin: "****", broken: "***REDACTED***", $type: "Account" });
  });

  test("is censored as an error too, its message included", () => {
    class LoginError extends Error {
      password = "hunter2";
      code = 401;
    }
    annotate(LoginError, { password: NotLogged, message: NotLogged });
    const { logger, parsed } = recordingLogger();
    logger.error(new LoginError("swordfish is wrong"), "Failed");
    expect(parsed[0]["@x"]).toMatch(/^Error: \*\*\*REDACTED\*\*\*\n\s+at .*\{"code":401\}$/s);
  });

  test("hides an error's cause and stack when told to, and keeps its message under opt-in", () => {
    class HttpError extends Error {
      status = 500;
      body = "secret";
    }
    annotate(HttpError, { status: Logged });
    class QuietError extends Error {}
    annotate(QuietError, { cause: NotLogged, stack: Redacted });
    const { logger, parsed, lines } = recordingLogger();
    for (const Failure of [HttpError, QuietError]) {
      const error = new Failure("Refused", { cause: "secret" });
      logger.error(error, "{@Nested}", { error });
    }
    expect(lines.join("")).not.toContain("secret");
    expect(parsed[0]["@x"]).toMatch(/Refused\n\s+at .*\{"status":500\}$/s);
    expect(parsed[1].Nested.error).toMatchObject({ message: "Refused", stack: "***REDACTED***" });
  });

  test("is censored when its members become a logger's properties", () => {
    const { logger, events } = recordingLogger();
    logger.forContext(new User()).information("Hello");
    expect(events[0].properties).toEqual({ id: 7 });
  });
});
