import fc from "fast-check";
import { expect, test } from "vitest";
import { ConnectionString } from "./connection-string.js";

test("a quoted value comes back whole, whatever it holds", () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), fc.constantFrom('"', "'"), (value, quote) => {
      const quoted = quote + value.replaceAll(quote, quote + quote) + quote;
      const keys = new ConnectionString(` ;Pass word = ${quoted} ;; HOST=a b `);
      expect([keys.text("Password"), keys.text("Host")]).toEqual([value, "a b"]);
    }),
  );
});

test("any text is read, or refused without being quoted", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."a=;'\" ") }), (text) => {
      try {
        new ConnectionString(text);
      } catch (fault) {
        expect(fault.message).toMatch(
          /^connectionString must be key=value pairs, and is not at character \d+\.$/,
        );
      }
    }),
  );
});

test("of a key's several names, the last one written counts", () => {
  expect(new ConnectionString("UID=a;User ID=b=c").text("UID", "User ID")).toBe("b=c");
});
