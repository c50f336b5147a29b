import { expect, test, vi } from "vitest";
import { retryAfterOf } from "./reply.js";

test.each([
  ["120", 120_000],
  ["Wed, 04 Mar 2026 05:06:37 GMT", 30_000],
  ["Wed, 04 Mar 2026 05:00:00 GMT", undefined],
  ["0", undefined],
  ["-5", undefined],
  ["soon", undefined],
  [undefined, undefined],
])("reads Retry-After %s as %s ms", (value, wait) => {
  vi.spyOn(Date, "now").mockReturnValue(Date.parse("2026-03-04T05:06:07Z"));
  expect(retryAfterOf({ headers: { "retry-after": value } })).toBe(wait);
});
