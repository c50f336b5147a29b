const MOST_REMEMBERED = 6;

/** What derivers have made of one shape, template or set of frames, as a short list, latest first. */
export interface Derived {
  readonly deriver: object;
  readonly result: unknown;
  next: Derived | undefined;
}

export function recall(deriver: object, latest: Derived | undefined): Derived | undefined {
  let known = latest;
  while (known !== undefined && known.deriver !== deriver) known = known.next;
  return known;
}

/** Reloads bring new derivers without end, so the oldest is forgotten. */
export function remember(deriver: object, result: unknown, earlier: Derived | undefined): Derived {
  const latest = { deriver, result, next: earlier };
  let last: Derived | undefined = latest;
  for (let count = 1; count < MOST_REMEMBERED; count++) last = last?.next;
  if (last !== undefined) last.next = undefined;
  return latest;
}
