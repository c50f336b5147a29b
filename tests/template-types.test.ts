import { expect, test } from "vitest";
import { typeChecked } from "./support/type-check.js";

const COMPILES = [
  'Log.information("plain")',
  'Log.information("{A} {@B} {$C}", 1, 2, 3)',
  'Log.information("{A}", 1, new Error("surplus"))',
  'Log.information("{{A}} is escaped")',
  "Log.information('{\"a\": 1} { spaced } {} {a-b} {1x} {A,wide} {unclosed')",
  'Log.information("{0} {0} {1}", 1, 2)',
  "Log.information(text)",
  "Log.information(text, 1, 2)",
  "Log.information(text, ...list)",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: source text for the compiler
  "Log.information(`${text} {${text}}`)",
  'Log.information(flag ? "{A}" : "{B}", 1)',
  "Log.error(caught)",
  "Log.error(untyped)",
  "Log.error(untyped, 1, 2)",
  "Log.error(text as string | Error)",
  'Log.error(caught, "{A}", 1)',
  'Log.error(undefined, "no error")',
  'Log.error(new Error("e"), text)',
  'Log.info({ A: 1 }, "{A}")',
  'Log.write("Debug", "{A}", 1)',
  'Log.write("Debug", caught, "{A}", 1)',
  '(<E extends Error>(error: E) => Log.error(error, "failed"))(new Error())',
  '(<E extends Error>(error: E) => Log.error(error, "{A} failed", 1))(new Error())',
  "Promise.reject(new Error()).catch(Log.error)",
  'Log.error({ err: caught }, "Failed")',
  'Log.error("Failed", { error: caught })',
  'Log.info({ msg: "sent" })',
  'Log.info(new Date(), "Saved")',
  'Log.info(list, "Saved %s", text)',
  'Log.info("Failed:", text, list)',
  'Log.error("thrown", "Order {Id} failed", 7)',
  'Log.write("warn", "{A}", 1)',
  'Log.child({ a: 1 }, { level: "debug" }).forContext("db").child({}).isEnabled("INFO")',
  'Log.level = process.env.LOG_LEVEL ?? "info"',
  'new LoggerConfiguration().minimumLevel("silent").override("db", "warn").createLogger().level = "trace"',
  'const level: LogLevel = new LevelSwitch("info").minimumLevel',
  "Log.logger = own",
  "const narrowed: Logger = Log.child({})",
  "const plain: Logger = { ...own, isEnabled: (level: LogLevel) => flag, forContext: () => own }",
];

const REFUSED = [
  'Log.information("{A}")',
  'Log.information("{A} {B}", 1)',
  'Log.information("{A} {B}", "text")',
  'Log.information("{A} {A}", 1)',
  'Log.information("{@A,-5:0.00} {$B.C:HH:mm}", 1)',
  'Log.information("{{{A}}}")',
  'Log.information("{0} {2}", 1, 2)',
  'Log.error(caught, "{A}")',
  'Log.error(new Error("e"), "{A}")',
  'Log.info({ A: 1 }, "{B}")',
  'Log.forContext("db").warn("{A}")',
  'Log.write("Debug", "{A} {B}", "text")',
  'Log.child({}).info("{A}")',
  'Log.write("loud", "text")',
];

test("a literal template that lacks an argument does not compile, and all else does", async () => {
  const lines = [
    'import { LevelSwitch, Log, type Logger, LoggerConfiguration, type LogLevel } from "hushlog";',
    "declare const own: Logger;",
    "declare const text: string, list: unknown[], flag: boolean, caught: unknown, untyped: any;",
    ...COMPILES,
    ...REFUSED,
  ];
  // Each semicolon has a line of its own, so that a refused line reads as it is listed.
  const { refused, stdout } = await typeChecked(lines.join("\n;\n"));
  expect(refused, stdout).toEqual(REFUSED);
});
