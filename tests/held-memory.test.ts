import { expect, test } from "vitest";
import { runNode, temporaryApp } from "./support/apps.js";

// Each case is given 100 short slices of strings of 300 KB, and so holds 30 MB if it keeps their parents.
const APP = `
import { once } from "node:events";
import { createServer } from "node:http";
import { Writable } from "node:stream";
import * as h from "hushlog";

const never = () => new Promise(() => {});
const nowhere = { emit() {} };
const withFallback = (configureSink) => h.fallbackChainSink({ configureSink, configureFallback: nowhere });
const everyKind = (log, cut) => {
  log.debug("{Text} {@Deep}", cut(), { list: [cut()], map: new Map([[cut(), cut()]]) });
  log.debug(Object.assign(new Error(cut(), { cause: cut() }), { name: cut(), body: cut() }));
  log.debug(Object.assign(new Error("m"), { stack: cut() }), cut());
};
const server = createServer();
await once(server.listen(0, "127.0.0.1"), "listening");
const kept = [];
const cases = {
  batching: [() => h.batchingSink({ emitBatch: never }), everyKind],
  remote: [() => withFallback(h.seqSink({ serverUrl: "http://127.0.0.1:" + server.address().port })), everyKind],
  promises: [() => withFallback({ emit: never }), everyKind],
  stream: [() => withFallback(new Writable({ write() {} })), everyKind],
  buffered: [() => withFallback(h.fileSink({ path: "a.log", buffered: true, outputTemplate: "." })), everyKind],
  async: [() => h.asyncSink({ configure: nowhere }), everyKind],
  hold: [() => h.holdUntilErrorSink({ configure: nowhere, groupBy: "Text" }), everyKind],
  inMemory: [h.inMemorySink, everyKind],
  repeats: [
    () => h.repeatLimitSink({ configure: nowhere, limit: 1 }),
    (log, cut) => { const error = new Error(cut()); log.debug(error); log.debug(error); },
  ],
  templates: [() => nowhere, (log, cut) => { const text = cut(); log.debug(cut()); log.debug(text); log.debug(text); }],
  names: [() => nowhere, (log, cut) => log.forContext(cut(), 1).debug("{@Pair}", { name: cut(30), value: 1 })],
  children: [() => nowhere, (log, cut) => kept.push(log.forContext(cut()).child({ a: [cut()] }), h.Log.forContext("A", cut()))],
  maskingCounts: [() => nowhere, (log, cut) => log.debug(new Error(cut(80, "ada@example.com ")))],
  cutText: [h.inMemorySink, (log, cut) => log.debug("{@Long}", cut(200)), h.toMaximumStringLength(100)],
};

let serial = 0;
const cut = (length = 60, start = "") => Buffer.alloc(3e5, start + "upload_" + serial++ + "_").toString().slice(0, length);
const heap = () => (gc(), process.memoryUsage().heapUsed / 1e6);
const held = {};
for (const [name, [sink, use, ...limits]] of Object.entries(cases)) {
  const log = new h.LoggerConfiguration().minimumLevel("Debug").destructure(...limits)
    .enrich(h.withSensitiveDataMasking()).writeTo(sink()).createLogger();
  kept.push(log);
  for (let i = 0; i < 20; i++) use(log, cut);
  const before = heap();
  for (let i = 0; i < 100; i++) use(log, cut);
  held[name] = heap() - before;
}
console.log(JSON.stringify(held));
process.exit();`;

test("nothing that is held or cached keeps the large parent of a sliced string", async () => {
  const { stdout, stderr } = await runNode(["--expose-gc", "app.js"], {
    cwd: temporaryApp({ "app.js": APP }),
  });
  expect(stdout, stderr).toContain("cutText");
  expect(Object.entries(JSON.parse(stdout)).filter(([, megabytes]) => megabytes > 5)).toEqual([]);
});
