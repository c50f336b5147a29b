const MOST_LISTED = 6;

/** What derivers have made of one shape, template or set of frames, as a short list, latest first. */
export interface Derived {
  readonly deriver: object;
  readonly result: unknown;
  next: Derived | undefined;
  /** Those that the list has no room for. Slower to read, and gone when their deriver is. */
  overflow: WeakMap<object, Derived> | undefined;
}

export function recall(deriver: object, latest: Derived | undefined): Derived | undefined {
  // Most have two, a masker and a formatter, and so little code is inlined.
  if (latest === undefined || latest.deriver === deriver) return latest;
  const { next } = latest;
  return next !== undefined && next.deriver === deriver ? next : search(deriver, latest);
}

function search(deriver: object, latest: Derived): Derived | undefined {
  let known = latest.next;
  while (known !== undefined && known.deriver !== deriver) known = known.next;
  return known ?? latest.overflow?.get(deriver);
}

/** Reloads bring new derivers without end, so the list holds on to the latest few only. */
export function remember(deriver: object, result: unknown, earlier: Derived | undefined): Derived {
  const latest: Derived = { deriver, result, next: earlier, overflow: earlier?.overflow };
  let last: Derived | undefined = latest;
  for (let count = 1; count < MOST_LISTED; count++) last = last?.next;
  if (last?.next !== undefined) {
    latest.overflow ??= new WeakMap();
    latest.overflow.set(last.next.deriver, last.next);
    last.next = undefined;
  }
  return latest;
}
