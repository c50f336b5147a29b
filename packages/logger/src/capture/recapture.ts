// The way back from what plugins see, plain copies, to captured values.
import { toPlainValue, typeTagOf } from "../values/plain-values.js";
import { Dictionary, isScalar, isSequence, type Scalar, Structure, type Value } from "../values/values.js";
import { type CaptureSettings, DEFAULT_CAPTURE } from "./settings.js";
import { Snapshot } from "./snapshot.js";

/** For values that have been through capture once, under limits that are no longer known. */
const UNLIMITED: CaptureSettings = {
  ...DEFAULT_CAPTURE,
  maximumDepth: Infinity,
  maximumStringLength: Infinity,
  maximumCollectionCount: Infinity,
  maximumErrorSize: Infinity,
};

/** Captures as `@` does, and keeps the type tags that plain copies carry. */
export function recapture(value: unknown, settings: CaptureSettings = UNLIMITED): Value {
  const tryDestructure = (object: object): Value | undefined => {
    const typeTag = typeTagOf(object);
    if (typeTag === undefined) return undefined;
    const members = snapshot.capture({ ...object }, "destructure");
    return isStructure(members) ? new Structure(members.shape, members.values, typeTag) : members;
  };
  const snapshot = new Snapshot({ ...settings, policies: [{ tryDestructure }, ...settings.policies] });
  return snapshot.capture(value, typeof value === "string" ? "default" : "destructure");
}

/**
 * `next`, with each part that reads the same as in `earlier` taken from there. A plain copy does not show
 * that a string is a mask already, or a number's trailing zeros. Returns `earlier` itself if nothing differs.
 */
export function keepUnchanged(next: Value, earlier: Value | undefined): Value {
  if (earlier === undefined) return next;
  if (isScalar(next) || isScalar(earlier)) return readsTheSame(next, earlier) ? earlier : next;
  if (isSequence(next) || isSequence(earlier)) {
    if (!isSequence(next) || !isSequence(earlier)) return next;
    const items = next.map((item, index) => keepUnchanged(item, earlier[index]));
    return areSame(items, earlier) ? earlier : items;
  }
  if (next.kind === "structure" && earlier.kind === "structure") {
    const members = new Map(earlier.entries());
    const { keys } = next.shape;
    const values = keys.map((key, index) => keepUnchanged(next.values[index], members.get(key)));
    const isSame = keys.length === members.size && keys.every((key, at) => values[at] === members.get(key));
    return isSame ? earlier : new Structure(next.shape, values, next.typeTag ?? earlier.typeTag);
  }
  if (next.kind !== "dictionary" || earlier.kind !== "dictionary") return next;
  const keys = keepUnchanged(next.keys, earlier.keys) as Scalar[];
  const values = keepUnchanged(next.values, earlier.values) as Value[];
  return keys === earlier.keys && values === earlier.values ? earlier : new Dictionary(keys, values);
}

function readsTheSame(a: Value, b: Value): boolean {
  if (!isScalar(a) || !isScalar(b)) return false;
  const [first, second] = [toPlainValue(a), toPlainValue(b)];
  return first instanceof Date && second instanceof Date ? +first === +second : Object.is(first, second);
}

function areSame(a: readonly Value[], b: readonly Value[]): boolean {
  return a.length === b.length && a.every((value, index) => value === b[index]);
}

function isStructure(value: Value): value is Structure {
  return (value as Structure | null)?.kind === "structure";
}
