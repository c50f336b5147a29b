import { CheckBudget } from "./check-budget.js";

// With too little stack left, V8 refuses to compile a function, and aborts the process if it has to compile
// a regular expression. So an event is not begun there.

/** 48 KB as arguments: V8 wants 40 to compile. */
const PROBE_SLOTS = 6144;

let slots: undefined[] | undefined;
const budgets: CheckBudget[] = [];

/** Set after an overflow. A field, because where it is set there may be no room for a call. */
export const stack = { wasShort: false };

/** Throws a `RangeError` near the end of the stack. It takes some microseconds. */
export function expectStackRoom(): void {
  slots ??= new Array(PROBE_SLOTS).fill(undefined);
  Reflect.apply(Function.prototype, undefined, slots);
  stack.wasShort = false;
}

/** The same for every event of a quiet level, and for one a millisecond of a busy one. */
export function sampleStackRoom(rank: number, time: number): void {
  budgets[rank] ??= new CheckBudget();
  if (budgets[rank].take(time)) expectStackRoom();
}
