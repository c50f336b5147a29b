import type { Scope } from "@hushlog/logger";
import {
  canEnterFlows,
  createFlowStorage,
  createScope,
  type FlowStorage,
  reportOnce,
  sharedState,
} from "@hushlog/logger/internal/runtime";

interface Area {
  readonly outer: Area | undefined;
  /** The outer area was disposed from inside this one, and so ends when this one does. */
  endsOuter: boolean;
}

let isEverywhere = false;

const areas = (): FlowStorage<Area | undefined> => sharedState("sensitiveArea", () => createFlowStorage());

/**
 * Turns on masking whose mode is `InArea`, until the scope is disposed. Work that is started inside the
 * area stays in it, even if it outlives the scope.
 */
export function enterSensitiveArea(): Scope {
  if (!canEnterFlows()) {
    // Nothing tells which work was started inside the area, so all of it is taken to be.
    isEverywhere = true;
    reportOnce(
      "This runtime has no AsyncLocalStorage.enterWith, so a sensitive area, once entered, covers every later event.",
    );
    return createScope(() => {});
  }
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
  return isEverywhere || areas().getStore() !== undefined;
}
