import { canEnterFlows } from "../runtime/flows.js";
import { createScope, type Scope } from "../runtime/scope.js";
import { sharedState } from "../runtime/shared-state.js";
import { type Frame, frames, type HeldValues } from "./frames.js";
import { LogContext } from "./log-context.js";

// What the process holds that may be secret, for masking to learn from. It lies in closures, which no
// inspection of the shared state or of a promise's context can open.

const MOST_CONFIGURATIONS = 16;
const MOST_PUSHES = 1000;

interface Held {
  /** How many configurations were ever read. */
  count: number;
  readonly configurations: (() => unknown)[];
}

const held: Held = sharedState("held", () => ({ count: 0, configurations: [] }));

/** `read` returns the settings as plain data. Only the latest few configurations are kept. */
export function holdConfiguration(read: () => unknown): void {
  held.count++;
  if (held.configurations.push(read) > MOST_CONFIGURATIONS) held.configurations.shift();
}

export function configurationCount(): number {
  return held.count;
}

/** The configurations that were read since there were `count` of them. */
export function configurationsSince(count: number): unknown[] {
  return count === held.count ? [] : held.configurations.slice(count - held.count).map((read) => read());
}

/** Holds values for as long as a pushed property would last. Undefined where the runtime cannot push. */
export function holdInFlow(values: readonly string[]): Scope | undefined {
  if (!canEnterFlows()) return undefined;
  const scope = LogContext.push({});
  const frame = frames.getStore() as Frame;
  const own: HeldValues = { isDead: false, read: () => values };
  frame.held = [own, ...(frame.held ?? []).filter(({ isDead }) => !isDead).slice(0, MOST_PUSHES - 1)];
  return createScope(() => {
    scope.dispose();
    own.isDead = frame.isDead;
  });
}

/** The current request, and what was pushed in the current flow, some of which may have ended. */
export function currentFlow(): Pick<Frame, "request" | "held"> | undefined {
  return frames.getStore();
}
