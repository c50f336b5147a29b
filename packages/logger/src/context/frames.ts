import { createFlowStorage, type FlowStorage } from "../runtime/flows.js";
import { nodeProcess } from "../runtime/host.js";
import { sharedState } from "../runtime/shared-state.js";
import type { CaptureMode } from "../templates/parse.js";
import { isolateRequests } from "./isolate-requests.js";
import type { RequestContext } from "./request-context.js";

/** How long an entry is visible. */
interface Lifetime {
  /** Disposed after an `await`: other tasks may still hold the entry, and must not see it. */
  isDead: boolean;
}

/** What one `push` or `run` added to the context. */
export interface Frame extends Lifetime {
  /** Where disposing leads back to. Only an open scope keeps it, or a chain of jobs would keep every frame. */
  parent: Frame | undefined;
  /** Counts every ancestor there ever was, so that it only grows along a chain. */
  readonly depth: number;
  /** Made by `run`, which restores the context by itself. */
  readonly isRun: boolean;
  /** The lifetime of the copies that `handedOn` made of its entries. */
  copies: Lifetime | undefined;
  /** One entry for each name, latest first, so that reading never walks the chain. */
  readonly visible: Entry[];
  readonly request: RequestContext | undefined;
  /** The first frame of `request`. */
  readonly isRequest: boolean;
  /** The secrets that were pushed, latest first. */
  held: readonly HeldValues[] | undefined;
}

export interface HeldValues extends Lifetime {
  read(): readonly string[];
}

export interface Entry {
  readonly name: string;
  readonly value: unknown;
  readonly mode: CaptureMode;
  /** The frame itself only while its scope can still be disposed. */
  frame: Lifetime | Frame;
  shadowed: Entry | undefined;
}

const FOR_EVER: Lifetime = { isDead: false };
/** Up to here, searching a list is quicker than building a map. */
const FEW_NAMES = 8;

// Entering a store slows every `await` on Node 20, so nothing is entered before the first push.
export const frames: FlowStorage<Frame | undefined> = sharedState("context", () => {
  const storage = createFlowStorage<Frame | undefined>();
  if (nodeProcess !== undefined) isolateRequests(storage);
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
  if (request === undefined) parent?.request?.notePush?.();
  const depth = parent === undefined ? 0 : parent.depth + 1;
  const frame: Frame = {
    parent: isRun ? undefined : parent,
    depth,
    isRun,
    isDead: false,
    copies: undefined,
    visible: [],
    request: request ?? parent?.request,
    isRequest: request !== undefined,
    held: parent?.held,
  };
  const { visible } = frame;
  const lifetime = isRun ? FOR_EVER : frame;
  for (const [name, value] of properties) {
    visible.push({ name, value, mode, frame: lifetime, shadowed: undefined });
  }
  if (parent === undefined) return frame;
  // Skipping the dead here lets them go, when scopes overlap without end.
  parent.parent = liveFrame(parent.parent);
  const places =
    properties.length > FEW_NAMES ? new Map(properties.map(([name], i) => [name, i])) : undefined;
  for (const candidate of parent.visible) {
    const inherited = liveEntry(candidate);
    if (inherited === undefined) continue;
    inherited.shadowed = liveEntry(inherited.shadowed);
    const index = places
      ? (places.get(inherited.name) ?? -1)
      : properties.findIndex(([name]) => name === inherited.name);
    if (index < 0) visible.push(inherited);
    else if (!isRun) visible[index].shadowed = inherited;
  }
  return frame;
}

/** For a scope that has ended and stays alive for the work it started: what it hid can never show again. */
export function settle(frame: Frame): void {
  frame.parent = undefined;
  for (const entry of frame.visible) {
    if (entry.frame !== frame) break;
    entry.frame = FOR_EVER;
    entry.shadowed = undefined;
  }
}

/** The current frame, or a copy of it that keeps its properties when their owners leave their scopes. */
export function handedOn(): Frame | undefined {
  const current = frames.getStore();
  if (!current?.visible.some(isOwned)) return current;
  const frame = createFrame([], "default", true);
  frame.visible.forEach((entry, i) => {
    if (!isOwned(entry)) return;
    const owner = entry.frame as Frame;
    owner.copies ??= { isDead: false };
    frame.visible[i] = { ...entry, frame: owner.copies };
  });
  return frame;
}

function isOwned(entry: Entry): boolean {
  return "visible" in entry.frame;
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
