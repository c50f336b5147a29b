import type { AsyncLocalStorage } from "node:async_hooks";
import { builtin, isWorkerd, nodeProcess } from "./host.js";

/** In place of `AsyncLocalStorage`. Without one, a value lasts for the synchronous part of `run`. */
export interface FlowStorage<Value> {
  getStore(): Value | undefined;
  run<Result, Args extends unknown[]>(value: Value, work: (...args: Args) => Result, ...args: Args): Result;
  /** Does nothing unless `canEnterFlows()`. Whoever hides data with it must then fail closed. */
  enterWith(value: Value): void;
  /** Lets the runtime stop following this storage. */
  disable(): void;
}

/** In place of `AsyncResource`: the values of every storage at one moment. */
export interface FlowSnapshot {
  runInAsyncScope<Result, Args extends unknown[]>(
    work: (...args: Args) => Result,
    self: undefined,
    ...args: Args
  ): Result;
}

let hooks = builtin("node:async_hooks");

// Next.js's edge runtime has it as a global.
let Storage =
  hooks?.AsyncLocalStorage ??
  (globalThis as { AsyncLocalStorage?: typeof AsyncLocalStorage }).AsyncLocalStorage;

// With `nodejs_als` alone, workerd has the module but no `process` to ask for it. It arrives before any request.
if (Storage === undefined && isWorkerd) {
  import(/* webpackIgnore: true */ /* @vite-ignore */ ["node", "async_hooks"].join(":")).then(
    (found) => {
      hooks = found;
      Storage = found.AsyncLocalStorage;
    },
    () => {},
  );
}

/** Whether the value of `run` is still there after an `await`. */
export function canFollowFlows(): boolean {
  return Storage !== undefined;
}

let canEnter: boolean | undefined;

/** Whether `enterWith` works. workerd has the method, but it throws. */
export function canEnterFlows(): boolean {
  canEnter ??= nodeProcess !== undefined || tryToEnter();
  return canEnter;
}

function tryToEnter(): boolean {
  try {
    if (Storage !== undefined) new Storage().enterWith(undefined);
    return canFollowFlows();
  } catch {
    return false;
  }
}

/** The value of each storage, where the runtime keeps none. Replaced, never changed. */
let synchronousValues: ReadonlyMap<object, unknown> | undefined;

function runWith<Result>(values: typeof synchronousValues, work: () => Result): Result {
  const outer = synchronousValues;
  synchronousValues = values;
  try {
    return work();
  } finally {
    synchronousValues = outer;
  }
}

export function createFlowStorage<Value>(): FlowStorage<Value> {
  if (Storage !== undefined && canEnterFlows()) return new Storage<Value>();
  let real: AsyncLocalStorage<Value> | undefined;
  const storage: FlowStorage<Value> = {
    getStore: () => real?.getStore() ?? (synchronousValues?.get(storage) as Value | undefined),
    run(value, work, ...args) {
      real ??= Storage && new Storage();
      if (real !== undefined) return real.run(value, work, ...args);
      return runWith(new Map(synchronousValues).set(storage, value), () => work(...args));
    },
    enterWith() {},
    disable() {},
  };
  return storage;
}

export function snapshotFlow(): FlowSnapshot {
  if (hooks !== undefined) return new hooks.AsyncResource("hushlog");
  const values = synchronousValues;
  const run: <Result>(work: () => Result) => Result =
    Storage?.snapshot?.() ?? ((work) => runWith(values, work));
  return { runInAsyncScope: (work, _self, ...args) => run(() => work(...args)) };
}

/** Tells one callback of the event loop from the next, where the runtime can. */
export function executionId(): number {
  return hooks?.executionAsyncId?.() ?? 0;
}
