import type { AsyncLocalStorage } from "node:async_hooks";
import { builtin, nodeProcess } from "./host.js";

/** In place of `AsyncLocalStorage`. Without one, a value lasts for the synchronous part of `run`. */
export interface FlowStorage<Value> {
  getStore(): Value | undefined;
  run<Result, Args extends unknown[]>(value: Value, work: (...args: Args) => Result, ...args: Args): Result;
  /** Does nothing unless `canEnterFlows()`. Whoever hides data with it must then fail closed. */
  enterWith(value: Value): void;
}

/** In place of `AsyncResource`: the values of every storage at one moment. */
export interface FlowSnapshot {
  runInAsyncScope<Result, Args extends unknown[]>(
    work: (...args: Args) => Result,
    self: undefined,
    ...args: Args
  ): Result;
}

const hooks = builtin("node:async_hooks");

// Next.js's edge runtime has it as a global.
const Storage =
  hooks?.AsyncLocalStorage ??
  (globalThis as { AsyncLocalStorage?: typeof AsyncLocalStorage }).AsyncLocalStorage;

/** Whether the value of `run` is still there after an `await`. */
export const canFollowFlows: boolean = Storage !== undefined;

let canEnter: boolean | undefined;

/** Whether `enterWith` works. workerd has the method, but it throws. */
export function canEnterFlows(): boolean {
  canEnter ??= nodeProcess !== undefined || tryToEnter();
  return canEnter;
}

function tryToEnter(): boolean {
  try {
    if (Storage !== undefined) new Storage().enterWith(undefined);
    return canFollowFlows;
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
  if (Storage !== undefined) {
    const storage = new Storage<Value>();
    return canEnterFlows() ? storage : Object.assign(storage, { enterWith() {} });
  }
  const storage: FlowStorage<Value> = {
    getStore: () => synchronousValues?.get(storage) as Value | undefined,
    run: (value, work, ...args) =>
      runWith(new Map(synchronousValues).set(storage, value), () => work(...args)),
    enterWith() {},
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
