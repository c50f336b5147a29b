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
const SHORT_STRING = 1024;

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
  let snapshot: Snapshot | undefined;
  const values = new Array<Value>(names.length);
  for (let i = 0; i < names.length; i++) {
    const member = readMember(members, names[i]);
    if (isTakenAsItIs(member, settings)) {
      values[i] = member;
    } else {
      snapshot ??= new Snapshot(settings);
      values[i] = snapshot.capture(member, mode);
    }
  }
  return inherit(names, values, inherited);
}

export function bindProperty(
  name: string,
  value: unknown,
  mode: CaptureMode,
  inherited: BoundProperties,
  settings: CaptureSettings,
): BoundProperties {
  const captured = isTakenAsItIs(value, settings) ? value : new Snapshot(settings).capture(value, mode);
  return inherit([interned(name)], [captured], inherited);
}

/** Ids and names are most of what a child is given, and need no snapshot. */
function isTakenAsItIs(value: unknown, settings: CaptureSettings): value is string | number {
  const length = typeof value === "string" ? value.length : typeof value === "number" ? 0 : Infinity;
  return length <= SHORT_STRING && length <= settings.maximumStringLength && settings.maximumDepth > 0;
}

function inherit(names: string[], values: Value[], inherited: BoundProperties): BoundProperties {
  detachValues(values);
  const count = names.length;
  if (count === 0) return inherited;
  // Made at their full length: growing a short list reserves room for 17 more.
  const allNames = new Array<string>(count + inherited.names.length);
  const allValues = new Array<Value>(allNames.length);
  let { source } = inherited;
  let end = 0;
  for (; end < count; end++) {
    allNames[end] = names[end];
    allValues[end] = values[end];
    if (names[end] === "SourceContext") source = stringOf(values[end]) ?? source;
  }
  const many = count > FEW_NAMES ? new Set(names) : undefined;
  for (let i = 0; i < inherited.names.length; i++) {
    const name = inherited.names[i];
    if (many === undefined ? names.includes(name) : many.has(name)) continue;
    allNames[end] = name;
    allValues[end++] = inherited.values[i];
  }
  if (end < allNames.length) allNames.length = allValues.length = end;
  return { names: allNames, values: allValues, source };
}
