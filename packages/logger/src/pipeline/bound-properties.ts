import { annotatedMembers } from "../capture/annotations.js";
import type { CaptureSettings } from "../capture/settings.js";
import { Snapshot } from "../capture/snapshot.js";
import { readMember } from "../capture/summaries.js";
import { interned } from "../runtime/detached.js";
import type { CaptureMode } from "../templates/parse.js";
import { detachValues } from "../values/detach-values.js";
import { stringOf, type Value } from "../values/values.js";

/** What a child logger adds to each event: latest first, one for each name. */
export interface BoundProperties {
  readonly names: readonly string[];
  readonly values: readonly Value[];
  /** The text of `SourceContext`. */
  readonly source: string | undefined;
}

export const NO_PROPERTIES: BoundProperties = { names: [], values: [], source: undefined };

/** Up to this many names, searching the list is cheaper than making a set. */
const FEW_NAMES = 16;

/** Captures the fields of `owner` now, and puts them before those of `inherited`. */
export function bindProperties(
  owner: object,
  mode: CaptureMode,
  inherited: BoundProperties,
  settings: CaptureSettings,
): BoundProperties {
  let members: object;
  let names: string[];
  try {
    members = annotatedMembers(owner) ?? owner;
    names = Object.keys(members);
  } catch {
    return inherited;
  }
  const snapshot = new Snapshot(settings);
  const values = names.map((name) => snapshot.capture(readMember(members, name), mode));
  return inherit(names, values, inherited);
}

export function bindProperty(
  name: string,
  value: unknown,
  mode: CaptureMode,
  inherited: BoundProperties,
  settings: CaptureSettings,
): BoundProperties {
  return inherit([interned(name)], [new Snapshot(settings).capture(value, mode)], inherited);
}

function inherit(names: string[], values: Value[], inherited: BoundProperties): BoundProperties {
  detachValues(values);
  const sourceAt = names.indexOf("SourceContext");
  const source = (sourceAt < 0 ? undefined : stringOf(values[sourceAt])) ?? inherited.source;
  const count = names.length;
  if (count === 0) return inherited;
  const many = count > FEW_NAMES ? new Set(names) : undefined;
  for (let i = 0; i < inherited.names.length; i++) {
    const name = inherited.names[i];
    if (many === undefined ? names.lastIndexOf(name, count - 1) >= 0 : many.has(name)) continue;
    names.push(name);
    values.push(inherited.values[i]);
  }
  return { names, values, source };
}
