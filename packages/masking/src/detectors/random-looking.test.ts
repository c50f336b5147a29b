import { createMasker } from "@hushlog/masking";
import fc from "fast-check";
import { expect, test } from "vitest";

const masker = createMasker({ operators: ["RandomLooking"] });
const MASK = "***MASKED***";

test.each(["hex", "base64", "base64url"])("hides nearly all of 500 random keys in %s", (encoding) => {
  const keys = fc.sample(fc.noBias(fc.uint8Array({ minLength: 24, maxLength: 24 })), {
    numRuns: 500,
    seed: 1,
  });
  const shown = keys
    .map((bytes) => Buffer.from(bytes).toString(encoding))
    .filter((key) => masker.maskText(`got ${key} back`).includes(key.slice(10, 22)));
  expect(shown.length).toBeLessThan(10);
});

test.each([
  "GET https://rates.example.com/v6/«3aqGHBZ6pvcxrApJUKRiB1RV»/latest/EUR 200",
  "access=«DUABUJOK7UOEXQHVTT3A7DJU6TMUFERF»&n=1",
  "key_«k3j9x0q2m8v7c1z5b4n6w2e8»",
  "0f8c2a52-6d0e-4b57-9a43-5b1f7d9e2c11",
  "/orders/0f8c2a52-6d0e-4b57-9a43-5b1f7d9e2c11/items",
  "AbstractSingletonProxyFactoryBean convertUtf8ToBase64String XMLHttpRequestEventTarget",
  "/srv/app/node_modules/express/lib/router/index.js",
  "ERR_HTTP2_INVALID_CONNECTION_HEADERS internationalization",
  "backup-2026-03-04T05-06-07-production 17734984126350741201234",
])("masks only the random part, if any, of %j", (marked) => {
  expect(masker.maskText(marked.replace(/[«»]/g, ""))).toBe(marked.replace(/«[^»]*»/g, MASK));
});
