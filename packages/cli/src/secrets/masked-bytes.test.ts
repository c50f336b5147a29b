import { createSecretFinder } from "@hushlog/masking/internal";
import fc from "fast-check";
import { beforeEach, expect, test, vi } from "vitest";
import { PAUSE, readLiveBlocks } from "../input/blocks.js";
import { maskBlocks } from "./masked-bytes.js";

const MASK = "***MASKED***";
const BODY = "MIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQC7VJTUt9Us8cKj";
const KEY = ["RSA PRIVATE", "KEY-----"].join(" ");

let finder = createSecretFinder();
beforeEach(() => {
  vi.stubEnv("VAULT_PASSWORD", "correct horse: battery 9");
  finder = createSecretFinder();
});

/** Each must be hidden whole, wherever a pause cuts it. */
const SECRETS = [
  "ada.lovelace@example.com",
  "4111 1111 1111 1111",
  "card=4111-1111-1111-1111",
  "GB82 WEST 1234 5698 7654 32",
  "password=Sloe5wharf",
  'password: "open sésame 😀 now"',
  "the password is Rowan9jetty",
  "Authorization: Bearer Fig3quay.Plum7dock",
  "Cookie: sid=Fig3quay; theme=Plum7dock",
  "postgres://worker:Quince7harbour@db.internal/jobs",
  ["ghp", "R4nd0mT0k3nR4nd0mT0k3nR4nd0mT0k3n1234"].join("_"),
  ["eyJhbGciOiJIUzI1NiJ9", "eyJzdWIiOiIxMjM0In0", "c2lnbmF0dXJlMTIzNDU2"].join("."),
  "correct horse: battery 9",
  "\x1b[35mpassword\x1b[39m: \x1b[32m'hunter2 x'\x1b[39m",
  "4111 \x1b[1m1111 1111\x1b[0m 1111",
];
const LINES = [
  `-----BEGIN ${KEY}\n${BODY}\n${BODY}\nc2hvcnQ=\n-----END ${KEY}`,
  '{"msg":"tried Sloe5wharf twice","value":"x y","name":"password","pwd":"Sloe5wharf"}',
];

/** What has come out after each step, which is a write or a pause. */
async function outputsOf(steps, limits) {
  const [outputs, seen] = [[], []];
  async function* chunks() {
    for (const step of steps) {
      yield step === PAUSE ? step : Buffer.from(step);
      seen.push(Buffer.concat(outputs).toString());
    }
  }
  for await (const bytes of maskBlocks(readLiveBlocks(chunks(), limits), finder)) outputs.push(bytes);
  const bytes = Buffer.concat(outputs);
  return { seen, bytes, text: bytes.toString() };
}

function cut(bytes, cuts) {
  const places = cuts
    .map(([place, pauses]) => [place % (bytes.length + 1), pauses])
    .sort(([a], [b]) => a - b);
  return [...places, [bytes.length]].flatMap(([end, pauses], index) => [
    bytes.subarray(places[index - 1]?.[0] ?? 0, end),
    ...(pauses ? [PAUSE] : []),
  ]);
}

const cuts = fc.array(fc.tuple(fc.nat(2000), fc.boolean()), { maxLength: 30, size: "max" });

test.each([...SECRETS, ...LINES])("%j is masked alike with a pause after every byte", async (secret) => {
  const bytes = Buffer.from(LINES.includes(secret) ? `${secret}\n` : `Got ${secret} today\n`);
  const { text } = await outputsOf([bytes]);
  expect(text).toContain(MASK);
  expect((await outputsOf([...bytes].flatMap((byte) => [[byte], PAUSE]))).text).toBe(text);
});

test("output is masked alike wherever writes and pauses split it", async () => {
  const words = fc.constantFrom("", "Ready? ", "café ", "[12:00] sent ", "\t");
  const sentence = fc.tuple(words, fc.constantFrom(...SECRETS, "nothing"), fc.constantFrom("", " (done)"));
  const line = fc.oneof(
    sentence.map((parts) => parts.join("")),
    fc.constantFrom(...LINES),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(line), fc.constantFrom("\n", "\r\n"), cuts, async (lines, newline, places) => {
      const bytes = Buffer.from(lines.join(newline));
      expect((await outputsOf(cut(bytes, places))).text).toBe((await outputsOf([bytes])).text);
    }),
    { numRuns: 300 },
  );
});

test("bytes without a secret pass as they are, be they text or not", async () => {
  const byte = fc.constantFrom(0, 10, 13, 27, 32, 0x1f, 0x8b, 0x61, 0xc3, 0xa9, 0xf0, 0x9f, 0x98, 0xff);
  const limits = fc.constantFrom(undefined, { bytes: 8, values: 8 });
  await fc.assert(
    fc.asyncProperty(
      fc.array(byte, { maxLength: 60, size: "max" }),
      cuts,
      limits,
      async (list, places, limit) => {
        const bytes = Buffer.from(list);
        expect((await outputsOf(cut(bytes, places), limit)).bytes).toEqual(bytes);
      },
    ),
    { numRuns: 500 },
  );
});

test.each([
  "Password: ",
  "Password:",
  "Continue? [y/N]",
  "> ",
  "Loading...",
  "....",
  "[1/3] Building 42%",
  "Listening on http://localhost:3000 ",
  "\x1b[1mName:\x1b[0m \x1b[7G",
  '{"ready":true}',
])("the prompt %j shows whole at a pause, and not before", async (prompt) => {
  expect((await outputsOf([prompt, PAUSE])).seen).toEqual(["", prompt]);
});

test("what follows a released prompt is masked with it as context", async () => {
  const { seen } = await outputsOf(["Mail ada@example.com the password: ", PAUSE, "hun", PAUSE, "ter2\n"]);
  const prompt = `Mail ${MASK} the password: `;
  expect(seen).toEqual(["", prompt, prompt, prompt, `${prompt}${MASK}\n`]);
});

test("a huge line shows at a pause, and at its end without waiting for another", async () => {
  const filler = "lorem ipsum ".repeat(5000);
  const steps = [...Array(25).fill(filler), "ada@exa", PAUSE, "mple.com\n"];
  const { seen } = await outputsOf(steps);
  expect(seen.slice(-2).map((text) => text.replaceAll(filler, "."))).toEqual([
    ".".repeat(25),
    `${".".repeat(25)}${MASK}\n`,
  ]);
});
