import fc from "fast-check";
import ours from "hushlog/pino";
import theirs from "pino";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { recording } from "./recording.js";

beforeEach(() => void vi.useFakeTimers({ now: 1_772_600_767_089, toFake: ["Date"] }));
afterEach(() => void vi.useRealTimers());

const maybe = (arbitrary) => fc.oneof(fc.constant(undefined), arbitrary);
const some = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });

const KEYS = [
  "a",
  "b",
  "id",
  "order",
  "err",
  "error",
  "msg",
  "message",
  "level",
  "time",
  "name",
  "pid",
  "0",
  "x-y",
  'q"é',
];
const key = fc.constantFrom(...KEYS);
const PIECES = [
  "Paid",
  " ",
  " ",
  "order",
  "{",
  "}",
  "{Id}",
  "{{",
  "é😀",
  "\n",
  "\t",
  '"',
  "\\",
  "7",
  "\u0001",
  "%",
];
const MARKS = ["%s", "%d", "%i", "%f", "%j", "%o", "%O", "%%", "%x"];
const textOf = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((all) => all.join(""));
const text = textOf(PIECES);
const format = textOf([...PIECES, ...MARKS, ...MARKS]);

class Order {
  id = 7;
  b = { a: "inner" };
  get total() {
    return 3;
  }
}
class PaymentError extends Error {}

const scalar = fc.oneof(
  text,
  fc.integer(),
  fc.boolean(),
  fc.constantFrom(null, Number.NaN, Infinity, -0, 0.1, -1.5e-7, 1e21, 19.99),
);
const oddity = fc.constantFrom(
  new Date(86_400_000),
  new Date(Number.NaN),
  new Map([["a", 1]]),
  new Set([1]),
  /ab/g,
  new Order(),
  { toJSON: () => ({ shown: true }) },
  { left: undefined, out() {}, too: Symbol("s") },
  [undefined, () => {}],
);
const { value, error } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    oddity,
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
  ),
  error: fc
    .tuple(
      fc.constantFrom(Error, TypeError, PaymentError),
      text,
      some({ code: text, type: text, detail: scalar }),
      fc.oneof({ maxDepth: 2 }, fc.constant(undefined), some({ cause: fc.oneof(text, tie("error")) })),
      fc.oneof(
        { maxDepth: 2 },
        fc.constant(undefined),
        some({ inner: tie("error"), errors: fc.array(tie("error"), { maxLength: 2 }) }),
      ),
    )
    .map(([Type, message, members, cause, inner]) => Object.assign(new Type(message, cause), members, inner)),
}));
const fields = fc.dictionary(key, fc.oneof(value, value, error, fc.constant(undefined)), {
  maxKeys: 4,
  noNullPrototype: true,
});
const values = fc.array(
  fc.oneof(
    value,
    fc.constant(undefined),
    fc.constant(function named() {}),
  ),
  { maxLength: 3 },
);

const args = fc.oneof(
  fc.tuple(fc.oneof(fields, error, value)),
  fc.tuple(fc.oneof(fields, error), fc.oneof(format, value)),
  fc.tuple(format, values).map(([first, rest]) => [first, ...rest]),
  fc
    .tuple(fc.oneof(fields, error, fc.constantFrom(null, undefined)), format, values)
    .map(([first, second, rest]) => [first, second, ...rest]),
  fc.constant([]),
);

const LEVELS = ["trace", "debug", "info", "warn", "error", "fatal"];
const level = fc.constantFrom(...LEVELS, "trace", "trace", "silent");
const serializers = some({
  order: fc.constant((order) => ({ kind: typeof order })),
  id: fc.constant(() => undefined),
  err: fc.constant((err) => err?.code ?? "failed"),
  msg: fc.constant((message) => (typeof message === "string" ? message.toUpperCase() : "other")),
});
// No two overlap, and no censor reads its path: there the two differ, as docs/pino.md says.
const paths = fc.constantFrom(
  ["a"],
  ["order.id", "name"],
  ["b.a", 'order["x-y"]'],
  ["*.id"],
  ["order[*].a"],
  ["b.*"],
  ["err.code"],
  ["order[0]"],
);
const redact = fc.oneof(
  paths,
  fc.record({ paths, censor: fc.constantFrom("gone", (found) => typeof found) }),
  fc.record({ paths, remove: fc.constant(true) }),
);

const options = some({
  level,
  name: text,
  enabled: fc.constantFrom(true, true, true, false),
  base: fc.oneof(fc.constantFrom(null, undefined), fields),
  timestamp: fc.constantFrom(true, false, undefined, "isoTime", "unixTime", "epochTime", () => ',"at":"now"'),
  messageKey: fc.constant("message"),
  errorKey: fc.constant("error"),
  nestedKey: fc.constantFrom("payload", "a"),
  msgPrefix: fc.constantFrom("[api] ", ""),
  customLevels: fc.constant({ notice: 35 }),
  levelComparison: fc.constantFrom("ASC", (current, expected) => current >= expected - 10),
  formatters: some({
    level: fc.constant((label, number) => ({ severity: label, n: number })),
    bindings: fc.constant((bindings) => ({ ...bindings, node: 1 })),
    log: fc.constant((logged) => ({ ...logged, shaped: true })),
  }),
  serializers,
  mixin: fc.constant((_, number) => ({ a: number, mixed: true })),
  mixinMergeStrategy: fc.constant((given, mixed) => ({ ...given, ...mixed })),
  redact,
});

const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ method: fc.constantFrom(...LEVELS, "notice"), args }) },
  fc.record({
    child: fields,
    options: maybe(some({ level, msgPrefix: fc.constant("[db] "), serializers, redact })),
  }),
  fc.record({ setLevel: level, onRoot: fc.boolean() }),
  fc.record({ setBindings: fields }),
);

function run(pino, given, steps) {
  const timestamp = pino.stdTimeFunctions[given.timestamp];
  const { log: root, lines } = recording({ ...given, ...(timestamp && { timestamp }) }, pino);
  let log = root;
  for (const each of steps) {
    if (each.method) log[each.method]?.(...each.args);
    else if (each.child) log = log.child(each.child, each.options);
    else if (each.setLevel) (each.onRoot ? root : log).level = each.setLevel;
    else log.setBindings(each.setBindings);
  }
  return {
    lines,
    level: log.level,
    bindings: log.bindings(),
    enabled: LEVELS.map((name) => log.isLevelEnabled(name)),
  };
}

test("random calls and options give the bytes that pino gives", () => {
  let lineCount = 0;
  fc.assert(
    fc.property(options, fc.array(step, { minLength: 1, maxLength: 8 }), (given, steps) => {
      const expected = run(theirs, given, steps);
      lineCount += expected.lines.length;
      expect(run(ours, given, steps)).toEqual(expected);
    }),
    { numRuns: Number(process.env.TEST_RUNS ?? 600) },
  );
  expect(lineCount).toBeGreaterThan(500);
});
