import { once } from "node:events";
import { Agent, createServer, get } from "node:http";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fromLogContext, LogContext, toMaximumDepth } from "@hushlog/logger";
import { expect, onTestFinished, test } from "vitest";
import { runNode, temporaryApp } from "../../../../tests/support/apps.js";
import { recordingLogger } from "../../../../tests/support/logging.js";

const { logger, events } = recordingLogger((configuration) => configuration.enrich(fromLogContext()));

function visible() {
  logger.information("probe");
  return events.pop().properties;
}

test("a property lasts for its scope, and the innermost of a name wins", () => {
  {
    using _outer = LogContext.push({ A: 1, B: 1 });
    {
      using _inner = LogContext.pushProperty("A", 2);
      expect(visible()).toEqual({ A: 2, B: 1 });
    }
    expect(visible()).toEqual({ A: 1, B: 1 });
  }
  expect(visible()).toEqual({});
});

test("what a callee pushed before its first await is gone when it returns", async () => {
  using _ = LogContext.pushProperty("A", "caller");
  await (async () => {
    using _ = LogContext.push({ A: "callee", B: 1 });
    await nextTurn();
    expect(visible()).toEqual({ A: "callee", B: 1 });
  })();
  expect(visible()).toEqual({ A: "caller" });
});

test("work that a synchronous scope started keeps the property, and the caller does not", async () => {
  const work = (() => {
    using _ = LogContext.pushProperty("A", 1);
    return nextTurn().then(visible);
  })();
  expect([visible(), await work]).toEqual([{}, { A: 1 }]);
});

test("disposing from another context ends only that scope", () => {
  const scope = LogContext.run({}, () => LogContext.pushProperty("Theirs", 1));
  LogContext.run({ Mine: 1 }, () => {
    scope.dispose();
    expect(visible()).toEqual({ Mine: 1 });
  });
});

test("disposing the outer scope first ends both, and repeats do nothing", () => {
  const outer = LogContext.pushProperty("Outer", 1);
  const inner = LogContext.pushProperty("Inner", 1);
  outer.dispose();
  inner.dispose();
  expect(visible()).toEqual({});
  using _ = LogContext.pushProperty("Later", 1);
  outer.dispose();
  expect(visible()).toEqual({ Later: 1 });
});

test("run returns its function's result, isolates siblings and reaches work that outlives it", async () => {
  const seen = [1, 2].map((id) => LogContext.run({ Id: id }, () => nextTurn().then(visible)));
  expect([visible(), ...(await Promise.all(seen))]).toEqual([{}, { Id: 1 }, { Id: 2 }]);
});

test("ten thousand siblings that push one name each see their own value", async () => {
  const ids = Array.from({ length: 10_000 }, (_, id) => id);
  const seen = ids.map(async (id) => {
    using _ = LogContext.pushProperty("Id", id);
    await null;
    return visible().Id;
  });
  expect(await Promise.all(seen)).toEqual(ids);
  expect(visible()).toEqual({});
});

test("a scope left open does not reach the next request on a keep-alive socket", async () => {
  const inherited = [];
  const server = createServer((request, response) => {
    inherited.push(visible());
    LogContext.pushProperty("Url", request.url);
    response.end();
  }).listen(0, "127.0.0.1");
  const agent = new Agent({ keepAlive: true, maxSockets: 2 });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, "listening");
  const target = { host: "127.0.0.1", port: server.address().port, agent };
  const ask = async (_, id) => (await once(get({ ...target, path: `/${id}` }), "response"))[0].resume();
  await Promise.all(Array.from({ length: 50 }, ask));
  expect(inherited).toEqual(new Array(50).fill({}));
});

test("each pipeline captures a pushed value with its own limits", () => {
  const shallow = recordingLogger((it) => it.enrich(fromLogContext()).destructure(toMaximumDepth(1)));
  using _ = LogContext.pushProperty("A", { b: 1 }, true);
  shallow.logger.information("m");
  expect([shallow.events[0].properties, visible()]).toEqual([{ A: { b: null } }, { A: { b: 1 } }]);
});

test("ended scopes are not kept in memory", async () => {
  const cwd = temporaryApp({
    "app.js": `
      import { LogContext } from "hushlog";
      const values = [];
      async function step() {
        const value = {};
        values.push(new WeakRef(value));
        const scope = LogContext.pushProperty("Value", value);
        await null;
        scope.dispose();
      }
      for (let i = 0; i < 100_000; i++) await step();
      await new Promise(setImmediate);
      gc();
      console.log(values.filter((value) => value.deref()).length);`,
  });
  const { stdout, stderr } = await runNode(["--expose-gc", "app.js"], { cwd });
  expect(Number.parseInt(stdout, 10), stderr).toBeLessThanOrEqual(2);
});

test.each([
  ["run", "LogContext.run({ Job: job }, proceed);"],
  ["a scope", 'const scope = LogContext.pushProperty("Job", job); proceed(); scope.dispose();'],
])("a job that schedules the next inside %s keeps no earlier job in memory", async (_, body) => {
  const cwd = temporaryApp({
    "app.js": `
      import { LogContext } from "hushlog";
      const jobs = [];
      function work() {
        const job = {};
        jobs.push(new WeakRef(job));
        const proceed = () => setImmediate(jobs.length < 2000 ? work : count);
        ${body}
      }
      function count() {
        gc();
        console.log(jobs.filter((job) => job.deref()).length);
      }
      LogContext.run({ Worker: 1 }, work);`,
  });
  const { stdout, stderr } = await runNode(["--expose-gc", "app.js"], { cwd });
  expect(Number.parseInt(stdout, 10), stderr).toBeLessThan(10);
});

test("a push of many names hides those that it repeats, until it is disposed", async () => {
  const named = (from, to, value) =>
    Object.fromEntries(Array.from({ length: to - from }, (_, i) => [`K${from + i}`, value]));
  using _ = LogContext.push(named(0, 40, "outer"));
  await (async () => {
    using _ = LogContext.push(named(20, 60, "inner"));
    await null;
    expect(visible()).toEqual({ ...named(0, 20, "outer"), ...named(20, 60, "inner") });
  })();
  expect(visible()).toEqual(named(0, 40, "outer"));
});
