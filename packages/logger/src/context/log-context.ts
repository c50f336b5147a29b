import { entriesOf, nameOf } from "../capture/summaries.js";
import { type Enricher, recordEnricher } from "../events/stages.js";
import { canEnterFlows, canFollowFlows, executionId } from "../runtime/flows.js";
import { reportOnce } from "../runtime/report.js";
import { createScope, type Scope } from "../runtime/scope.js";
import type { CaptureMode } from "../templates/parse.js";
import { createFrame, type Frame, frames, liveEntry, liveFrame, settle } from "./frames.js";

const CANNOT_FOLLOW =
  "This runtime has no AsyncLocalStorage, so the properties of LogContext.run end at the first await. Use forContext.";
const CANNOT_ENTER =
  "This runtime has no AsyncLocalStorage.enterWith, so LogContext.push and pushProperty add nothing. Use LogContext.run.";

/** Properties for every event that is logged in the current asynchronous flow. Needs `FromLogContext`. */
export const LogContext = {
  /** Adds one property until the scope is disposed. `destructure` captures it as `@` does. */
  pushProperty(name: string, value: unknown, destructure: boolean = false): Scope {
    return enter([[nameOf(name), value]], destructure ? "destructure" : "default");
  },

  /** Adds several properties until the scope is disposed. */
  push(properties: object): Scope {
    return enter(entriesOf(properties), "default");
  },

  /** Adds properties for `work` and all that it starts, and for nothing else. Prefer it for concurrent work. */
  run<Result>(properties: object, work: () => Result): Result {
    const result = frames.run(createFrame(entriesOf(properties), "default", true), work);
    if (!canFollowFlows() && result instanceof Promise) reportOnce(CANNOT_FOLLOW);
    return result;
  },
};

/** Adds the properties of `LogContext` to each event. */
export function fromLogContext(): Enricher {
  return recordEnricher((event) => {
    const frame = frames.getStore();
    if (frame === undefined) return;
    for (const candidate of frame.visible) {
      const entry = liveEntry(candidate);
      if (entry !== undefined) event.add(entry.name, event.capture(entry.value, entry.mode));
    }
  });
}

function enter(properties: readonly (readonly [string, unknown])[], mode: CaptureMode): Scope {
  if (!canEnterFlows()) {
    reportOnce(CANNOT_ENTER);
    return createScope(() => {});
  }
  const frame = createFrame(properties, mode, false);
  const asyncId = executionId();
  const turn = currentTurn();
  frames.enterWith(frame);
  return createScope(() => {
    const isOwn = isInCurrentFlow(frame);
    if (isOwn) frames.enterWith(liveFrame(frame.parent));
    // A synchronous scope stays alive for the work it started. After an `await`, the
    // caller may hold the frame too, and only killing it takes the property away there.
    frame.isDead = !(isOwn && asyncId === executionId() && turn === turns);
    if (!frame.isDead) settle(frame);
    // Work that was handed the property keeps it when the owner leaves, but not when another ends the scope.
    if (!isOwn && frame.copies !== undefined) frame.copies.isDead = true;
  });
}

function isInCurrentFlow(frame: Frame): boolean {
  let current = frames.getStore();
  while (current !== undefined && current.depth > frame.depth && !current.isRun) current = current.parent;
  return current === frame;
}

let turns = 0;
let isTurnOpen = false;

/** A number that changes once the running code has given way to microtasks. */
function currentTurn(): number {
  if (!isTurnOpen) {
    isTurnOpen = true;
    // A promise, because fake timers may hold `queueMicrotask` back.
    void Promise.resolve().then(() => {
      isTurnOpen = false;
      turns++;
    });
  }
  return turns;
}
