import { AsyncLocalStorage } from "node:async_hooks";
import type { Scope } from "@hushlog/logger";
import { createScope, sharedState } from "@hushlog/logger/internal/runtime";

interface Area {
  readonly outer: Area | undefined;
  /** The outer area was disposed from inside this one, and so ends when this one does. */
  endsOuter: boolean;
}

const areas = (): AsyncLocalStorage<Area | undefined> =>
  sharedState("sensitiveArea", () => new AsyncLocalStorage());

/**
 * Turns on masking whose mode is `InArea`, until the scope is disposed. Work that is started inside the
 * area stays in it, even if it outlives the scope.
 */
export function enterSensitiveArea(): Scope {
  const storage = areas();
  const area: Area = { outer: storage.getStore(), endsOuter: false };
  storage.enterWith(area);
  return createScope(() => {
    let inner = storage.getStore();
    if (inner === area) {
      while (inner.endsOuter) inner = inner.outer as Area;
      storage.enterWith(inner.outer);
      return;
    }
    // Disposed out of order, or from other work, whose own area must go on.
    while (inner !== undefined && inner.outer !== area) inner = inner.outer;
    if (inner !== undefined) inner.endsOuter = true;
  });
}

export function isInSensitiveArea(): boolean {
  return areas().getStore() !== undefined;
}
