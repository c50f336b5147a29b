import { createFlowStorage, type FlowStorage } from "../runtime/flows.js";
import { builtin, nodeProcess } from "../runtime/host.js";
import { sharedState } from "../runtime/shared-state.js";
import type { CaptureMode } from "../templates/parse.js";
import type { RequestContext } from "./request-context.js";

/** What one `push` or `run` added to the context. */
export interface Frame {
  parent: Frame | undefined;
  /** Counts every ancestor there ever was, so that it only grows along a chain. */
  readonly depth: number;
  /** Made by `run`, which restores the context by itself. */
  readonly isRun: boolean;
  /** Disposed after an `await`: other tasks may still hold the frame, and must not see it. */
  isDead: boolean;
  /** One entry for each name, latest first, so that reading never walks the chain. */
  readonly visible: Entry[];
  readonly request: RequestContext | undefined;
}

export interface Entry {
  readonly name: string;
  readonly value: unknown;
  readonly mode: CaptureMode;
  readonly frame: Frame;
  shadowed: Entry | undefined;
}

// Entering a store slows every `await` on Node 20, so nothing is entered before the first push.
export const frames: FlowStorage<Frame | undefined> = sharedState("context", () => {
  const storage = createFlowStorage<Frame | undefined>();
  if (nodeProcess !== undefined) isolateKeepAliveRequests(storage);
  return storage;
});

/** A frame on top of the current one, or of its nearest live ancestor. */
export function createFrame(
  properties: readonly (readonly [string, unknown])[],
  mode: CaptureMode,
  isRun: boolean,
  request?: RequestContext,
): Frame {
  const parent = liveFrame(frames.getStore());
  const depth = parent === undefined ? 0 : parent.depth + 1;
  const frame: Frame = {
    parent,
    depth,
    isRun,
    isDead: false,
    visible: [],
    request: request ?? parent?.request,
  };
  const { visible } = frame;
  for (const [name, value] of properties) visible.push({ name, value, mode, frame, shadowed: undefined });
  if (parent === undefined) return frame;
  // Skipping the dead here lets them go, when scopes overlap without end.
  parent.parent = liveFrame(parent.parent);
  for (const candidate of parent.visible) {
    const inherited = liveEntry(candidate);
    if (inherited === undefined) continue;
    inherited.shadowed = liveEntry(inherited.shadowed);
    const index = properties.findIndex(([name]) => name === inherited.name);
    if (index < 0) visible.push(inherited);
    else visible[index].shadowed = inherited;
  }
  return frame;
}

export function liveFrame(frame: Frame | undefined): Frame | undefined {
  let live = frame;
  while (live?.isDead) live = live.parent;
  for (let dead = frame; dead !== live && dead !== undefined; ) {
    const next: Frame | undefined = dead.parent;
    dead.parent = live;
    dead = next;
  }
  return live;
}

export function liveEntry(entry: Entry | undefined): Entry | undefined {
  let live = entry;
  while (live?.frame.isDead) live = live.shadowed;
  if (entry !== live && entry !== undefined) entry.shadowed = live;
  return live;
}

/** On Node 20 the requests of one socket share a store, so a scope left open would reach the next. */
function isolateKeepAliveRequests(storage: FlowStorage<Frame | undefined>): void {
  const firstFrames = new WeakMap<object, Frame | undefined>();
  builtin("node:diagnostics_channel")?.subscribe("http.server.request.start", (message) => {
    const { socket } = message as { socket: object };
    const current = storage.getStore();
    if (!firstFrames.has(socket)) firstFrames.set(socket, current);
    else if (firstFrames.get(socket) !== current) storage.enterWith(firstFrames.get(socket));
  });
}
