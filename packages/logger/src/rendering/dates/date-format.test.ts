import { CultureInfo } from "@hushlog/logger";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyFormat } from "../../../../../tests/support/events.js";

const WHEN = new Date("2025-11-09T17:45:03.120Z");
const format = (pattern, offset, date = WHEN) => CultureInfo.InvariantCulture.format(date, pattern, offset);

test.each([
  [undefined, "11/09/2025 17:45:03", "11/09/2025 23:15:03 +05:30"],
  ["d", "11/09/2025", "11/09/2025"],
  ["F", "Sunday, 09 November 2025 17:45:03", "Sunday, 09 November 2025 23:15:03"],
  ["M", "November 09", "November 09"],
  ["o", "2025-11-09T17:45:03.1200000Z", "2025-11-09T23:15:03.1200000+05:30"],
  ["R", "Sun, 09 Nov 2025 17:45:03 GMT", "Sun, 09 Nov 2025 17:45:03 GMT"],
  ["s", "2025-11-09T17:45:03", "2025-11-09T23:15:03"],
  ["u", "2025-11-09 17:45:03Z", "2025-11-09 17:45:03Z"],
  ["h:mm tt t", "5:45 PM P", "11:15 PM P"],
  ["z zz zzz K", "+0 +00 +00:00 Z", "+5 +05 +05:30 +05:30"],
  ["%d", "9", "9"],
  ["y yy yyyyy g", "25 25 02025 A.D.", "25 25 02025 A.D."],
  ["H\\h 'm\\'s' \"d\"", "17h m's d", "23h m's d"],
])("the format %s gives %s in UTC and %s at +05:30", (pattern, inUtc, atOffset) => {
  expect([format(pattern), format(pattern, 330)]).toEqual([inUtc, atOffset]);
});

test("F drops closing zeros, and the point when nothing is left", () => {
  expect(format("ss.FFFF ss.fffff")).toBe("03.12 03.12000");
  expect(format("ss.FFF|", undefined, new Date(3000))).toBe("03|");
});

test.each(["x", "HH'", "ffffffff", "HH\\", "%%"])("the invalid format %s is ignored", (pattern) => {
  expect(format(pattern)).toBe("11/09/2025 17:45:03");
});

test("any date under any format gives text", () => {
  fc.assert(
    fc.property(fc.date({ noInvalidDate: true }), anyFormat, (date, pattern) => {
      expect(format(pattern, undefined, date)).not.toMatch(/undefined|NaN/);
    }),
    { numRuns: 1000 },
  );
});
