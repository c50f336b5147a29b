import { AsyncResource } from "node:async_hooks";
import { EventEmitter, once } from "node:events";
import { pipeline } from "node:stream/promises";
import { setImmediate as nextTurn } from "node:timers/promises";
import { LogContext } from "hushlog";

// A way pushes `User`, then calls `wanted()` where a user would want it and `unwanted()` where its scope is over.
// `limit` is the row of docs/context.md that says why it is lost, in every framework or `only` in one.

const push = ({ id }) => LogContext.pushProperty("User", id);
const run = ({ id }, work) => LogContext.run({ User: id }, work);

/** Calls back from the context of its own start, as a connection pool does. */
const inPool = AsyncResource.bind((callback) => setImmediate(callback));

const pooled = (work, bind = (callback) => callback) =>
  new Promise((resolve) => inPool(bind(() => resolve(work()))));

const readBody = ({ request, wanted }, add = "on") =>
  new Promise((resolve) => request.on("data", wanted)[add]("end", () => resolve(wanted())));

async function route({ wanted }) {
  wanted();
  await nextTurn();
  wanted();
}

const FASTIFY_HOOK = {
  limit: "An async Fastify hook disposes its scope, or pushes after an `await`",
  only: "Fastify",
};

const IN_HANDLERS = {
  "before an await, disposed": {
    async handle(it) {
      {
        using _ = push(it);
        await route(it);
      }
      it.unwanted();
    },
  },
  "after an await, disposed": {
    async handle(it) {
      await nextTurn();
      {
        using _ = push(it);
        await route(it);
      }
      it.unwanted();
    },
  },
  "before an await, left open": {
    async handle(it) {
      push(it);
      await route(it);
    },
  },
  "after an await, left open": {
    async handle(it) {
      await nextTurn();
      LogContext.push({ User: it.id });
      await route(it);
    },
  },
  "with run": { handle: (it) => run(it, () => route(it)).then(it.unwanted) },
  "in a callee": {
    async handle(it) {
      await (async () => {
        using _ = push(it);
        await route(it);
      })();
      it.unwanted();
    },
  },
  "in a synchronous scope that starts work": {
    handle(it) {
      using _ = push(it);
      return route(it);
    },
  },
  "with run, for work that outlives it": {
    async handle(it) {
      const { work } = await run(it, async () => ({ work: nextTurn().then(it.wanted) }));
      await work;
    },
  },
  "in an async scope, for work that outlives it": {
    limit: "Work that nobody awaits outlives an async function's scope",
    async handle(it) {
      const { work } = await (async () => {
        using _ = push(it);
        await null;
        return { work: nextTurn().then(it.wanted) };
      })();
      await work;
    },
  },
  "in a callee after its await, for the caller": {
    limit: "A function pushes after an `await`, for its caller",
    async handle(it) {
      await (async () => {
        await nextTurn();
        push(it);
      })();
      it.wanted();
    },
  },
  "for the request's listeners, left open": {
    handle(it) {
      push(it);
      return readBody(it);
    },
  },
  "for the request's listeners, after an await": {
    async handle(it) {
      await null;
      using _ = push(it);
      await readBody(it, "once");
    },
  },
  "for the request's listeners, with run": { handle: (it) => run(it, () => readBody(it, "prependListener")) },
  "for the request's listeners, in a synchronous scope": {
    handle(it) {
      using _ = push(it);
      return readBody(it, "prependOnceListener");
    },
  },
  "for a stream that reads the request": {
    async handle(it) {
      using _ = push(it);
      await pipeline(it.request, async (chunks) => {
        for await (const _chunk of chunks) it.wanted();
      });
      it.wanted();
    },
  },
  "for the response's listeners, left open": {
    handle(it) {
      push(it);
      it.response.on("finish", it.wanted).once("close", it.wanted);
    },
  },
  "for the response's listeners, with run": {
    handle: (it) => void run(it, () => it.response.addListener("finish", it.wanted).on("close", it.wanted)),
  },
  "for the response's listeners, in an async scope": {
    limit: "Work that nobody awaits outlives an async function's scope",
    async handle(it) {
      using _ = push(it);
      it.response.on("finish", it.wanted);
      await nextTurn();
    },
  },
  "in a listener": {
    handle: (it) =>
      new Promise((resolve) =>
        it.request.resume().on("end", () => {
          push(it);
          resolve(route(it));
        }),
      ),
  },
  "after the listener was added": {
    limit: "A listener was added before the push",
    async handle(it) {
      it.request.on("outside", it.wanted);
      using _ = push(it);
      await pooled(() => it.request.emit("outside"));
    },
  },
  "for a listener on a shared emitter": {
    limit: "A pool, a queue or a shared emitter calls back",
    async handle(it) {
      using _ = push(it);
      const shared = new EventEmitter().on("news", it.wanted);
      await Promise.all([once(shared, "news"), pooled(() => shared.emit("news"))]);
    },
  },
  "for a pool's callback": {
    limit: "A pool, a queue or a shared emitter calls back",
    handle: (it) => run(it, () => pooled(it.wanted)),
  },
  "for a pool's bound callback": { handle: (it) => run(it, () => pooled(it.wanted, AsyncResource.bind)) },
};

const MIDDLEWARE = {
  "with run": { use: (it, next) => run(it, next) },
  "left open": {
    use(it, next) {
      push(it);
      return next();
    },
  },
  "in a synchronous scope": {
    use(it, next) {
      using _ = push(it);
      return next();
    },
  },
  "with run, in a promise's callback": { use: (it, next) => nextTurn().then(() => run(it, next)) },
  "before an await, left open": {
    async use(it, next) {
      push(it);
      await next();
    },
  },
  "before an await, disposed": {
    ...FASTIFY_HOOK,
    async use(it, next) {
      {
        using _ = push(it);
        await next();
      }
      it.unwanted();
    },
  },
  "after an await, disposed": {
    ...FASTIFY_HOOK,
    async use(it, next) {
      await nextTurn();
      using _ = push(it);
      await next();
    },
  },
  "after an await, left open": {
    ...FASTIFY_HOOK,
    async use(it, next) {
      await nextTurn();
      push(it);
      await next();
    },
  },
  "in a callee that has returned": {
    async use(it, next) {
      await (async () => {
        using _ = push(it);
        await route(it);
      })();
      await next();
    },
    handle: (it) => it.unwanted(),
  },
};

export const WAYS = [
  ...Object.entries(IN_HANDLERS).map(([name, way]) => ({ name: `a handler, ${name}`, ...way })),
  ...Object.entries(MIDDLEWARE).map(([name, way]) => ({
    name: `middleware, ${name}`,
    handle: route,
    ...way,
  })),
];
