import fc from "fast-check";
import { createMasker, pushSecret } from "hushlog";
import pino from "pino";
import { expect, test, vi } from "vitest";

const MASK = "***MASKED***";

function pinoWith(streamWrite) {
  const lines = [];
  const options = { base: undefined, timestamp: false, hooks: { streamWrite } };
  return { log: pino(options, { write: (line) => lines.push(line) }), lines };
}

test("masks pino's message, child bindings, errors and named properties", () => {
  const { log, lines } = pinoWith(createMasker({ maskProperties: ["nickname"] }).maskLine);
  const err = new Error("No account for ada@example.com", { cause: new Error("password=Sloe5wharf") });
  log
    .child({ headers: { authorization: "Bearer Rowan9jetty" } })
    .error(
      { err, user: { nickname: "Kit", card: 4111111111111111, id: 7 } },
      "Login with password=%s",
      "Fig3quay",
    );
  expect(lines[0]).not.toMatch(/ada@|Sloe5|Rowan9|Kit|4111|Fig3/);
  expect(lines[0]).toMatch(/\}\n$/);
  expect(JSON.parse(lines[0])).toMatchObject({
    level: 50,
    headers: { authorization: MASK },
    err: { type: "Error", stack: expect.stringContaining("pino-hook.test.ts") },
    user: { nickname: MASK, card: MASK, id: 7 },
    msg: `Login with password=${MASK}`,
  });
});

test("hides the secrets of the environment, of the flow and of the same line", () => {
  vi.stubEnv("VENDOR_API_KEY", "Quince7harbour");
  const { log, lines } = pinoWith(createMasker().maskLine);
  vi.unstubAllEnvs();
  const scope = pushSecret("Rowan9jetty");
  log.info({ password: "Sloe5wharf" }, "Quince7harbour, Rowan9jetty, Sloe5wharf");
  scope.dispose();
  log.info("Rowan9jetty");
  expect(lines.map((line) => JSON.parse(line).msg)).toEqual([`${MASK}, ${MASK}, ${MASK}`, "Rowan9jetty"]);
});

test("any line stays one line of valid JSON, and loses its secret", () => {
  const { log, lines } = pinoWith(createMasker().maskLine);
  const awkward = fc.string({
    unit: fc.constantFrom('"', "\\", "\n", "{", " ", "é", "\x1b[1m", "token=", "'"),
  });
  fc.assert(
    fc.property(fc.jsonValue(), awkward, awkward, (data, before, after) => {
      log.info({ data, password: `${before}zq9${after}` }, `${before} zq9@example.com ${after}`);
      expect(lines.at(-1)).toMatch(/^[^\n]+\n$/);
      expect(JSON.stringify(JSON.parse(lines.at(-1)))).not.toContain("zq9");
    }),
    { numRuns: 300 },
  );
});

test.each([
  ['{"id": 12345678901234567890,  "a":1.0}\r\n', '{"id": 12345678901234567890,  "a":1.0}\r\n'],
  ['{"pwd":1}\n{"nickname":["a"]}\n', `{"pwd":"${MASK}"}\n{"nickname":"${MASK}"}\n`],
  ['info: saved {"nickname":"Kit"}', `info: saved {"nickname":"${MASK}"}`],
  ["\x1b[35mpassword\x1b[39m: hunter2\n", `\x1b[35mpassword\x1b[39m: ${MASK}\n`],
  ['password="cut off\n', `password="${MASK}\n`],
  ["{ id: 7, nickname: 'K, it', 'nickname': 5 }", `{ id: 7, nickname: '${MASK}', 'nickname': ${MASK} }`],
  ["{\n  nickname: Name { a: [ '}' ] },\n  id: 7\n}", `{\n  nickname: Name ${MASK},\n  id: 7\n}`],
  ["", ""],
])("only the secrets of %j change", (line, masked) => {
  expect(createMasker({ maskProperties: ["nickname"] }).maskLine(line)).toBe(masked);
});
