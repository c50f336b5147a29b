import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runNode, temporaryApp } from "../support/apps.js";
import { repositoryRoot } from "../support/folders.js";
import { parseLines } from "../support/logging.js";

const APP = `
import { createRequire } from "node:module";
import {
  annotate, CompactJsonFormatter, CreditCardMask, defineCensor, LargeData, LogAsSensitive, Logged,
  LoggerConfiguration, NotLogged, Redacted, SensitiveData, SocialSecurityMask, stringifyCensored,
} from "hushlog";

const Reversed = defineCensor((text, options?: { suffix: string }) => [...text].reverse().join("") + (options?.suffix ?? ""));

class Person {
  id = 1;
  @Redacted({ showFirst: 3, showLast: 3 }) name = "Jonathan Doe";
  @NotLogged password = "hunter2";
  @SensitiveData() private born = new Date(0);
  @SocialSecurityMask ssn?: string;
  _card = "4111 1111 1111 1111";
  @CreditCardMask() get card() { return this._card; }
  @Reversed({ suffix: "!" }) accessor word = "abc";
}

class Customer extends Person {
  @Redacted() override name = "Jane Roe";
  @LargeData({ threshold: 3 }) @Redacted photo = "12345";
  @LogAsSensitive town = "Oslo";
}

class Request {
  @Logged id = 2;
  @Logged() @Redacted({ showLast: 1 }) user = "ada";
  forgotten = "secret";
}

class Foreign { constructor(public key: string, public open: number) {} }
annotate(Foreign, { key: [Redacted, LargeData()] });

// The separate packages are a second copy of the library.
const load = createRequire(import.meta.url);
const other: typeof import("hushlog") = { ...load("@hushlog/logger"), ...load("@hushlog/masking") };
const formatter = new CompactJsonFormatter();
const sink = { emit: (event: Parameters<typeof formatter.format>[0]) => void process.stdout.write(formatter.format(event)) };
const values = [Object.assign(new Person(), { ssn: "123-45-6789" }), new Request(), new Foreign("k", 3)];
new LoggerConfiguration().writeTo(sink).createLogger().information("{@Values}", values);
new other.LoggerConfiguration().writeTo(sink).createLogger().information("{@Values}", values);
console.log(stringifyCensored(new Customer()));
console.log(other.stringifyCensored(new Customer(), { only: [Redacted] }));
console.log(JSON.stringify(new Request()));

const refusals = [
  () => { class A { /** @ts-ignore */\n@NotLogged static key = 1; } },
  () => { class A { /** @ts-ignore */\n@Redacted() method() {} } },
  () => { /** @ts-ignore */\n@Logged class A {} },
].map((define) => { try { define(); } catch (fault) { return (fault as Error).message; } });
console.log(JSON.stringify(refusals));
`;

const PRIVATE_MEMBERS = `
import { Logged, Redacted, stringifyCensored } from "hushlog";
class Vault { @Logged @Redacted({ showLast: 1 }) #code = "4321"; #other = 1; open = 2; }
console.log(stringifyCensored(new Vault()));
`;

async function compileAndRun(source, options) {
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: "es2022",
    module: "nodenext",
    types: ["node"],
  };
  const cwd = temporaryApp(
    { "app.ts": source, "tsconfig.json": { compilerOptions: { ...compilerOptions, ...options } } },
    ["@types/node", "@hushlog"],
  );
  const compiled = await runNode([join(repositoryRoot, "node_modules/typescript/bin/tsc"), "-p", "."], {
    cwd,
  });
  expect(compiled).toMatchObject({ stdout: "", code: 0 });
  const { stdout, stderr } = await runNode(["app.js"], { cwd });
  expect(stderr).toBe("");
  return parseLines(stdout);
}

describe("compiled by tsc", () => {
  test.each([
    ["standard decorators", {}],
    ["legacy decorators", { experimentalDecorators: true }],
    [
      "legacy decorators, with assigned fields",
      { experimentalDecorators: true, useDefineForClassFields: false },
    ],
  ])("%s censor members, in either copy of the library", async (_, options) => {
    const [own, other, customer, onlyRedacted, plain, refusals] = await compileAndRun(APP, options);
    const common = { id: 1, born: "****", card: "XXXXXXXXXXXX1111", word: "cba!" };
    expect(own.Values).toEqual([
      { ...common, name: "Jon***REDACTED***Doe", ssn: "XXX-XX-6789", $type: "Person" },
      { id: 2, user: "***REDACTED***a", $type: "Request" },
      { key: "***REDACTED***", open: 3, $type: "Foreign" },
    ]);
    expect(other.Values).toEqual(own.Values);
    expect(customer).toEqual({
      ...common,
      name: "***REDACTED***",
      photo: "***Large Data Removed*** [Length: 14]",
      town: { __sensitiveInfo: "Oslo" },
    });
    expect(onlyRedacted).toMatchObject({
      name: "***REDACTED***",
      photo: "***REDACTED***",
      password: "hunter2",
    });
    expect(plain).toEqual({ id: 2, user: "ada", forgotten: "secret" });
    expect(refusals).toEqual(Array(3).fill(expect.stringContaining("marks a field or a getter")));
  });

  test("a standard decorator opts a #private member in", async () => {
    expect(await compileAndRun(PRIVATE_MEMBERS, {})).toEqual([{ "#code": "***REDACTED***1" }]);
  });
});
